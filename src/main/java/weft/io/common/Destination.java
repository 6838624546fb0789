package weft.io.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import weft.image.Block;
import weft.image.Box;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.PixelSink;
import weft.image.Pixels;
import weft.image.Plane;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.support.Text;

/**
 * An output that is written part by part, in any order, and can be taken up again after any
 * interruption. Its first stage is the image itself; later ones are a pyramid's levels.
 */
public interface Destination {
  /** Computes a part of the first stage. */
  interface Source {
    /** Writes at least the planes that are missing, each once and as the part's whole rectangle. */
    void compute(Block part, Predicate<Plane> missing, PixelSink sink);
  }

  /** Starts afresh, and records {@code state}, a JSON object. */
  void begin(String state) throws IOException;

  /**
   * Takes up what a run with this very state left here, and discards any part that is damaged.
   *
   * @return how many parts were discarded; empty if there is nothing to take up
   */
  OptionalLong resume(String state, Monitor monitor) throws IOException;

  /** The parts of each stage. A stage needs all of the one before. */
  List<Lattice> stages();

  /** Writes a part, whole or not at all, unless it is there already. Thread-safe. */
  void fill(int stage, long index, Source source) throws IOException;

  /** The first stage's values, once all its parts are there. */
  Pixels pixels();

  /** Makes the output valid, with this metadata, once every part is there. */
  void finish(Metadata metadata) throws IOException;

  /** The source that computes those of a part's blocks that are missing. They lie along z. */
  static Source pulling(Blocks blocks, Monitor monitor) {
    int depth = blocks.lattice().size().depth();
    return (part, missing, sink) -> {
      Box box = part.core();
      for (int z = 0; z < box.depth(); z += depth) {
        Block block =
            part.withCore(
                new Box(box.x(), box.y(), box.z() + z, box.width(), box.height(), depth)
                    .intersect(box));
        if (block.planes().stream().anyMatch(missing)) {
          blocks.compute(
              block,
              sink,
              monitor.part((double) z / box.depth(), (double) block.core().depth() / box.depth()));
        }
      }
    };
  }

  /** Refuses at once what the disk cannot hold. */
  static void requireRoom(Path output, double bytes) throws IOException {
    long free = Drafts.folderOf(output).toFile().getUsableSpace();
    if (free > 0 && bytes > free) {
      throw new BadFile(
          "it needs at least "
              + Text.bytes(bytes)
              + ", but the disk has "
              + Text.bytes((double) free)
              + " free. Write it elsewhere.");
    }
  }

  /** The error of a worker that does not find the output. */
  static BadFile notHere() {
    return new BadFile(
        "the output that is being written is not here. Every worker must see the same folder under the same path.");
  }

  /** The error for parts that went missing while the run lasted. */
  static BadFile incomplete() {
    return new BadFile(
        "some parts that were written are not there. Run the command again with --resume.");
  }
}
