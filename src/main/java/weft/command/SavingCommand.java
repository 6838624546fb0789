package weft.command;

import java.io.File;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.io.Formats;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.support.Internal;

/** Saves the current image in any format that Weft writes. Its subclasses are its two labels. */
@Internal
public abstract class SavingCommand extends ToolCommand {
  @Parameter(
      label = "File",
      style = "save",
      description =
          "The file to write, in place of any that is there. Its extension chooses the format: tif, ome.tif, zarr, png, x3p, sur, gsf, txt or csv.")
  @Nullable File path;

  @Parameter(label = "Compress", description = Target.COMPRESS_HELP)
  boolean compress;

  SavingCommand() {}

  @Override
  public final void check() {
    if (path != null) {
      Formats.checkWritable("path", path.toPath());
    }
  }

  @Override
  final void work(Monitor monitor) {
    new Target(Objects.requireNonNull(path).toPath(), OmeZarr.V0_4, compress)
        .write(image(), monitor::warn);
  }
}
