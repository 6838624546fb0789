package weft.command;

import java.io.File;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.support.Internal;

/** Saves the current image in any format that Weft writes. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Save Surface",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description = "Saves the image as X3P, GSF, TIFF or text, with its spacing, units and holes.")
public final class SaveSurfaceCommand extends ToolCommand {
  @Parameter(
      label = "File",
      style = "save",
      description =
          "The file to write, in place of any that is there. Its extension chooses the format: x3p, gsf, tif, txt or csv.")
  @Nullable File path;

  @Internal
  @Override
  public void check() {
    if (path != null) {
      Formats.checkWritable("path", path.toPath());
    }
  }

  @Override
  void work(Monitor monitor) {
    Formats.write(image(), Objects.requireNonNull(path).toPath());
  }
}
