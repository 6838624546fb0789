package weft.io.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import weft.image.Block;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.PixelSink;
import weft.image.Plane;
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

  /** What the unfinished or finished output at this place was started with, if it says. */
  Optional<String> state() throws IOException;

  /** Whether an output was begun here and not finished. */
  boolean isUnfinished();

  /** Starts afresh, and records {@code state}, a JSON object. */
  void begin(String state) throws IOException;

  /** The parts of each stage. A stage needs all of the one before. */
  List<Lattice> stages();

  /** Writes a part, whole or not at all, unless it is there already. Thread-safe. */
  void fill(int stage, long index, Source source) throws IOException;

  /** Makes the output valid, once every part is there. */
  void finish() throws IOException;

  /** The source that copies an image. */
  static Source copying(Image image) {
    return (part, missing, sink) -> {
      Box box = part.core();
      part.planes().stream()
          .filter(missing)
          .forEach(
              plane ->
                  sink.write(
                      plane,
                      box.x(),
                      box.y(),
                      image.read(plane, box.x(), box.y(), box.width(), box.height())));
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
}
