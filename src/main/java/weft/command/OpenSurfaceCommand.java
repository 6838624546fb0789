package weft.command;

import java.io.File;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.support.Internal;

/** Opens a file of any format that Weft reads. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Open Surface",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description =
        "Opens X3P, SUR, SDF, GSF or a text matrix, with heights in metres and unmeasured points as NaN. It also opens TIFF and OME-Zarr.")
public final class OpenSurfaceCommand extends WeftCommand {
  @Parameter(label = "File", description = "The file to open.")
  @Nullable File path;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Internal
  @Override
  public void execute(Monitor monitor) {
    result = Formats.read(Objects.requireNonNull(path).toPath());
  }
}
