package weft.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.image.Metadata;
import weft.kernel.Monitor;
import weft.pipeline.Link;
import weft.pipeline.Outcome;
import weft.pipeline.Runner;
import weft.pipeline.Sink;
import weft.pipeline.Spreader;
import weft.pipeline.Step;
import weft.support.Internal;
import weft.support.Text;
import weft.support.Version;
import weft.support.WeftException;

/** A command on the current image, or on each file of a command line. */
@Internal
public abstract class ImageCommand extends WeftCommand {
  /** How the line of a result's info starts that names its input. */
  public static final String SOURCE = "Weft source: ";

  @Parameter private @Nullable Image image;

  ImageCommand() {}

  public final void setImage(Image input) {
    image = input;
    convertLengths(input.metadata().scale());
  }

  /** The input. */
  public final Image image() {
    if (image == null) {
      throw new WeftException("There is no image. Open one first.");
    }
    return image;
  }

  /** What the command does, as links of a chain. */
  public abstract List<Step> steps();

  /** Runs the command alone on its image, and closes the sink. */
  final Outcome run(Sink sink, Monitor monitor) {
    try (sink) {
      Image given = image();
      Image input =
          Descriptor.of(getClass()).gives(Image.class)
              ? given.with(given.metadata().withNote(SOURCE + Text.oneLine(given.title())))
              : given;
      return new Runner(source -> input, Link.of(steps(), "", 0, 1), sink, monitor)
          .run(Spreader.onThreads(threads()));
    }
  }

  /** The input's metadata for a result: a new title, and a note of the version and the call. */
  final Metadata resultMetadata(String suffix) {
    return image()
        .metadata()
        .withSelectionNoted()
        .withTitleSuffix(suffix)
        .withNote("Weft version: " + Version.current() + "\nWeft macro: " + macroLine());
  }
}
