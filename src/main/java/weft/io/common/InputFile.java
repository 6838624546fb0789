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
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A file or store as a {@link Format} gets it: its first bytes, and who hears of its warnings. */
public final class InputFile implements Closeable {
  private static final int START_BYTES = 1024;

  private final Path path;
  private final String bioformats;
  private final Consumer<String> warnings;
  private final boolean folder;
  private final String start;
  private final Set<String> said = new HashSet<>();
  private final List<Closeable> held = new ArrayList<>();

  /** {@code bioformats} says where Bio-Formats is; if empty, the usual places are searched. */
  public InputFile(Path path, String bioformats, Consumer<String> warnings) throws IOException {
    this.path = path;
    this.bioformats = bioformats;
    this.warnings = warnings;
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
 try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) { return Ranges.read(file, offset, length); } }

/** The same, for reading little-endian numbers. */
public ByteBuffer read(long offset, long length) throws IOException { return ByteBuffer.wrap(bytes(offset, length)).order(ByteOrder.LITTLE_ENDIAN); }

  /** Tells the user, once, of something that the file holds and the image will not. */
  public synchronized void warn(String warning) {
    if (said.add(warning)) {
      warnings.accept(warning);
    }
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
