package weft.io.common;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;
import weft.image.Box;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;

/**
 * Unpacked little-endian planes that lie end to end in a file, in ImageJ's order. Rectangles are
 * read and written in any order, by any thread.
 *
 * @param samples how many channels are interleaved: 3 for RGB in a TIFF, else 1
 * @param start where the first plane begins
 */
public record RawPlanes(Path path, Shape shape, PixelType type, int samples, long start)
    implements Pixels, PixelSink {
  private static final int RUN_BYTES = 1 << 20;

  /** Where the last plane ends. */
  public long end() {
    return start + (long) (shape.valueCount() * type.bytes());
  }

  /** Makes the file, or gives it its length. Pixels that are there stay. */
  public void allocate() throws IOException {
    // Unlike RandomAccessFile, this tells the kinds of failure apart.
    Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(end());
    }
  }

  @Override
  public void write(Plane plane, int x, int y, double[][] rows) {
    try {
      store(plane, x, y, rows);
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** Writes a rectangle, and returns its {@link #checksum}. */
  long store(Plane plane, int x, int y, double[][] rows) throws IOException {
    int width = rows[0].length;
    int run = run(width);
    long sum = 0;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      for (int top = 0; top < rows.length; top += run) {
        int count = Math.min(run, rows.length - top);
        Object array = type.newArray(count * width);
        for (int row = 0; row < count; row++) {
          type.store(rows[top + row], array, row * width);
        }
        byte[] values = Samples.encode(array, type);
        put(file, position(plane, x, y + top), values, plane.channel());
        sum += crc(values);
      }
    }
    return sum;
  }

  @Override
  public void read(Plane plane, int x, int y, double[][] rows) {
    int width = rows[0].length;
    int run = run(width);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      for (int top = 0; top < rows.length; top += run) {
        int count = Math.min(run, rows.length - top);
        Object array =
            Samples.decode(
                get(file, plane, new Box(x, y + top, width, count)), type, ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < count; row++) {
          type.load(array, row * width, rows[top + row]);
        }
      }
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** A number that changes with any byte of a rectangle. */
  long checksum(Plane plane, Box box) throws IOException {
    int run = run(box.width());
    long sum = 0;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      for (int top = 0; top < box.height(); top += run) {
        sum +=
            crc(
                get(
                    file,
                    plane,
                    new Box(
                        box.x(), box.y() + top, box.width(), Math.min(run, box.height() - top))));
      }
    }
    return sum;
  }

  /** How many rows of this width are moved at once: only whole rows lie end to end. */
  private int run(int width) {
    return width == shape.width() ? Math.max(1, RUN_BYTES / type.bytes() / width) : 1;
  }

  private long position(Plane plane, int x, int y) {
    long page = shape.indexOf(plane) / samples;
    return start + ((page * shape.height() + y) * shape.width() + x) * samples * type.bytes();
  }

  private byte[] get(RandomAccessFile file, Plane plane, Box run) throws IOException {
    byte[] values = new byte[(int) run.volume() * type.bytes()];
    byte[] bytes = samples == 1 ? values : new byte[values.length * samples];
    file.seek(position(plane, run.x(), run.y()));
    file.readFully(bytes);
    for (int index = 0; samples > 1 && index < values.length; index++) {
      values[index] = bytes[index * samples + plane.channel()];
    }
    return values;
  }

  private void put(RandomAccessFile file, long position, byte[] values, int channel)
      throws IOException {
    file.seek(position);
    if (samples == 1) {
      file.write(values);
      return;
    }
    // Another thread may be writing another colour of these pixels.
    synchronized (this) {
      byte[] bytes = new byte[values.length * samples];
      file.readFully(bytes);
      for (int index = 0; index < values.length; index++) {
        bytes[index * samples + channel] = values[index];
      }
      file.seek(position);
      file.write(bytes);
    }
  }

  private static long crc(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return crc.getValue();
  }
}
