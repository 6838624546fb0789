package weft.io.common;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import weft.image.Block;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.Pixels;
import weft.image.Plane;
import weft.kernel.Monitor;

/**
 * Pixels in a hidden file, with a ledger that holds the job's stamp and a checksum of each part
 * that is done. As it stands it keeps a step's result for the next; a subclass makes it an output.
 */
public class PartFile implements Destination {
  private final RawPlanes planes;
  private final Path ledger;
  private final Lattice parts;

  /** The pixels are to lie at {@link #pixelsOf} the same place. */
  protected PartFile(Path place, RawPlanes planes, Lattice parts) {
    this.planes = planes;
    this.ledger = Drafts.hidden(place, "done");
    this.parts = parts;
  }

  /** A store for an image like {@code model}, in hidden files named after a place. */
  public static PartFile at(Path place, Image model, Lattice parts) {
    return new PartFile(
        place, new RawPlanes(pixelsOf(place), model.shape(), model.pixelType(), 1, 0), parts);
  }

  protected static Path pixelsOf(Path place) {
    return Drafts.hidden(place, "pixels");
  }

  /** Where a subclass may pack the pixels, once they are all there. */
  protected static Path packedOf(Path place) {
    return Drafts.hidden(place, "packed");
  }

  /** The hidden files of a place, the ledger first. */
  public static List<Path> filesOf(Path place) {
    return List.of(Drafts.hidden(place, "done"), pixelsOf(place), packedOf(place));
  }

  /** Deletes the hidden files of a place. */
  public static void discard(Path place) throws IOException {
    for (Path file : filesOf(place)) {
      Files.deleteIfExists(file);
    }
  }

  @Override
  public final void begin(String state) throws IOException {
    Files.deleteIfExists(ledger);
    Files.deleteIfExists(planes.path());
    Destination.requireRoom(planes.path(), (double) planes.end());
    planes.allocate();
    Files.write(ledger, ByteBuffer.allocate(Long.BYTES).putLong(stamp(state)).array());
  }

  @Override
  public final OptionalLong resume(String state, Monitor monitor) throws IOException {
    if (!Files.exists(ledger) || !Files.exists(planes.path())) {
      return OptionalLong.empty();
    }
    try (RandomAccessFile done = new RandomAccessFile(ledger.toFile(), "rw")) {
      if (entry(done, -1) != stamp(state)) {
        return OptionalLong.empty();
      }
      planes.allocate();
      long damaged = 0;
      for (long index = 0; index < parts.count(); index++) {
        monitor.checkCancelled();
        long recorded = entry(done, index);
        if (recorded != 0 && recorded != checksum(parts.block(index))) {
          enter(done, index, 0);
          damaged++;
        }
      }
      return OptionalLong.of(damaged);
    }
  }

  @Override
  public final List<Lattice> stages() {
    return List.of(parts);
  }

  @Override
  public final void fill(int stage, long index, Source source) throws IOException {
    if (!Files.exists(ledger)) {
      throw Destination.notHere();
    }
    try (RandomAccessFile done = new RandomAccessFile(ledger.toFile(), "rw")) {
      if (entry(done, index) == 0) {
        long[] sum = {1};
        source.compute(
            parts.block(index),
            plane -> true,
            (plane, x, y, rows) -> {
              try {
                sum[0] += planes.store(plane, x, y, rows);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
        enter(done, index, sum[0]);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public final Pixels pixels() {
    return planes;
  }

  /** Refuses to go on unless every part is there. */
  @Override
  public void finish(Metadata metadata) throws IOException {
    boolean whole = Files.size(planes.path()) >= planes.end();
    try (RandomAccessFile done = new RandomAccessFile(ledger.toFile(), "r")) {
      for (long index = 0; whole && index < parts.count(); index++) {
        whole = entry(done, index) != 0;
      }
    }
    if (!whole) {
      throw Destination.incomplete();
    }
  }

  /** It starts at 1, since 0 in the ledger means "not done". */
  private long checksum(Block part) throws IOException {
    long sum = 1;
    for (Plane plane : part.planes()) {
      sum += planes.checksum(plane, part.core());
    }
    return sum;
  }

  private static long stamp(String state) {
    return UUID.nameUUIDFromBytes(state.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
  }

  /** A part's entry, or with -1 the stamp; 0 past the end. */
  private static long entry(RandomAccessFile done, long index) throws IOException {
    byte[] bytes = new byte[Long.BYTES];
    done.seek((index + 1) * Long.BYTES);
    return done.read(bytes) == Long.BYTES ? ByteBuffer.wrap(bytes).getLong() : 0;
  }

  private static void enter(RandomAccessFile done, long index, long value) throws IOException {
    done.seek((index + 1) * Long.BYTES);
    done.write(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
  }
}
