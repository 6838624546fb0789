package weft.io.common;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A file or store as a {@link Format} gets it: its first bytes, and a place for its warnings. */
public final class InputFile implements Closeable {
  private static final int START_BYTES = 1024;

  private final Path path;
  private final String bioformats;

  private final boolean folder;
  private final String start;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<Path> parts = new HashSet<>();
  private final List<Closeable> held = new ArrayList<>();

  /** {@code bioformats} says where Bio-Formats is; if empty, the usual places are searched. */
  public InputFile(Path path, String bioformats) throws IOException {
    this.path = path;
    this.bioformats = bioformats;

    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isOther()) {
      throw new BadFile("it is a pipe or a device. Save its data as a file first.");
    }
    folder = attributes.isDirectory();
    try (InputStream file = folder ? InputStream.nullInputStream() : Files.newInputStream(path)) {
      start = new String(file.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  public Path path() {
    return path;
  }

  public String bioformats() {
    return bioformats;
  }

  public boolean isFolder() {
    return folder;
  }

  /** The first kilobyte, one character a byte. */
  public String start() {
    return start;
  }

  public boolean startsWith(String... signatures) {
    for (String signature : signatures) {
      if (start.startsWith(signature)) {
        return true;
      }
    }
    return false;
  }

  public long length() throws IOException {
    return Files.size(path);
  }

  /** Bytes that the file must hold. */
  public byte[] bytes(long offset, long length) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      return Ranges.read(file, offset, length);
    }
  }

  /** The same, for reading little-endian numbers. */
  public ByteBuffer read(long offset, long length) throws IOException {
    return ByteBuffer.wrap(bytes(offset, length)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Tells the user, once, of something that the file holds and the image will not. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  /** The warnings since the last call. */
  public synchronized List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  /** Notes another file that this one's images are read from, so that no output replaces it. */
  public synchronized void addPart(Path part) {
    parts.add(part);
  }

  public synchronized Set<Path> parts() {
    return Set.copyOf(parts);
  }

  /** Takes what must stay open while pixels are read. */
  public synchronized void closeLater(Closeable resource) {
    held.add(resource);
  }

  @Override
  public synchronized void close() throws IOException {
    for (Closeable resource : held) {
      resource.close();
    }
  }
}
