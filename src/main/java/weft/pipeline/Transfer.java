package weft.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.io.common.BadFile;
import weft.io.common.Destination;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.support.WeftException;

/**
 * An image on its way to its destination, part by part. Any thread or machine can fill any part.
 */
public final class Transfer {
  /** A chunk is held as bytes, shuffled, packed, and cut to its length. */
  private static final int PACKING_COPIES = 4;

  private final Image image;
  private final Blocks blocks;
  private final Destination destination;
  private final @Nullable Path output;

  /** {@code output} is the file that an error is to name. */
  Transfer(Image image, Destination destination, @Nullable Path output) {
    this.image = image;
    this.blocks = Blocks.of(image);
    this.destination = destination;
    this.output = output;
  }

  /** How many parts each stage has. A stage needs all of the one before. */
  public List<Long> stages() {
    return destination.stages().stream().map(Lattice::count).toList();
  }

  /** Computes and stores one part, unless it is there already. */
  public void fill(int stage, long part, Monitor monitor) {
    try {
      destination.fill(stage, part, Destination.pulling(blocks, monitor));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** To compute a part, and to store a plane of it. */
  double bytesPerPart() {
    Box core = blocks.lattice().size();
    return blocks.bytesPerBlock()
        + (double) PACKING_COPIES * image.pixelType().bytes() * core.width() * core.height();
  }

  /** The image as it was stored, once every part is filled. */
  Image stored() {
    return image.with(image.pixelType(), destination.pixels(), image.metadata());
  }

  /** Makes the output appear, with the run's warnings in its info. */
  Image finish(Collection<String> warnings) {
    Metadata metadata = image.metadata();
    for (String warning : warnings) {
      metadata = metadata.withNote("Weft warning: " + warning);
    }
    try {
      destination.finish(metadata);
    } catch (IOException e) {
      throw failure(e);
    }
    return stored().with(metadata);
  }

  private WeftException failure(IOException cause) {
    if (output == null) {
      return new WeftException(
          "A step's result cannot be kept in the folder for temporary files: "
              + BadFile.problem(cause)
              + " Make room there, or write the result to a .tif or a .zarr.",
          cause);
    }
    return cause instanceof BadFile
        ? BadFile.named(output, cause)
        : new WeftException(
            output
                + ": "
                + BadFile.problem(cause)
                + " What is written is kept: mend the cause, and run again with --resume.",
            cause);
  }
}
