package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.image.Metadata;
import weft.support.Internal;
import weft.support.Version;
import weft.support.WeftException;

/** A command on the current image, or on each file of a command line. */
@Internal
public abstract class ImageCommand extends WeftCommand {
  @Parameter private @Nullable Image image;

  ImageCommand() {}

  public final void setImage(Image input) {
    image = input;
  }

  /** The input. */
  public final Image image() {
    if (image == null) {
      throw new WeftException("There is no image. Open one first.");
    }
    return image;
  }

  /** The input's metadata for a result: a new title, and a note of the version and the call. */
  final Metadata resultMetadata(String suffix) {
    return image()
        .metadata()
        .withSelection(null)
        .withTitleSuffix(suffix)
        .withNote("Weft version: " + Version.current() + "\nWeft macro: " + macroLine());
  }
}
