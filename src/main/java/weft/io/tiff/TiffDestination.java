package weft.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Lattice;
import weft.io.common.Destination;
import weft.io.common.Drafts;

/**
 * A TIFF under a hidden name, which gets its own when it is finished. A second hidden file holds
 * the job's state, and a third one byte for each part, set once its pixels are written.
 */
public final class TiffDestination implements Destination {
  private final Path path;
  private final Image model;
  private final boolean ome;
  private final Lattice parts;
  private @Nullable TiffWriter writer;

  public TiffDestination(Path path, Image model, boolean ome, Lattice parts) {
    this.path = path;
    this.model = model;
    this.ome = ome;
    this.parts = parts;
  }

  @Override
  public Optional<String> state() throws IOException {
    return isUnfinished() ? Optional.of(Files.readString(hidden("job"))) : Optional.empty();
  }

  @Override
  public boolean isUnfinished() {
    return isUnfinished(path);
  }

  /** Whether a TIFF was begun under this name and not finished. */
  public static boolean isUnfinished(Path path) {
    return Stream.of("job", "pixels", "done").allMatch(kind -> Files.exists(hidden(path, kind)));
  }

  @Override
  public void begin(String state) throws IOException {
    Files.deleteIfExists(hidden("job"));
    Files.deleteIfExists(hidden("pixels"));
    Destination.requireRoom(path, model.shape().valueCount() * model.pixelType().bytes());
    Files.write(hidden("done"), new byte[0]);
    writer();
    Drafts.write(hidden("job"), state.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public List<Lattice> stages() {
    return List.of(parts);
  }

  @Override
  public void fill(int stage, long index, Source source) throws IOException {
    try (RandomAccessFile done = new RandomAccessFile(hidden("done").toFile(), "rw")) {
      done.seek(index);
      if (done.read() != 1) {
        source.compute(parts.block(index), plane -> true, writer());
        done.seek(index);
        done.write(1);
      }
    }
  }

  @Override
  public void finish() throws IOException {
    Files.move(hidden("pixels"), path, StandardCopyOption.ATOMIC_MOVE);
    Files.delete(hidden("job"));
    Files.delete(hidden("done"));
  }

  private synchronized TiffWriter writer() throws IOException {
    if (writer == null) {
      writer = new TiffWriter(hidden("pixels"), model, ome);
    }
    return writer;
  }

  private Path hidden(String kind) {
    return hidden(path, kind);
  }

  private static Path hidden(Path path, String kind) {
    return path.resolveSibling("." + path.getFileName() + "." + kind + Drafts.SUFFIX);
  }
}
