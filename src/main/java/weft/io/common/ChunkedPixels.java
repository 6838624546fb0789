package weft.io.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import weft.image.Axis;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.support.Heap;
import weft.support.Text;

/** Pixels that lie in a file or a store as equal chunks, which are loaded on demand and cached. */
public final class ChunkedPixels implements Pixels {
  /** The place of a chunk in the grid of chunks. */
  public record Position(int x, int y, int channel, int slice, int frame) {
    /** The place along one axis. */
    public int along(Axis axis) {
      return switch (axis) {
        case X -> x;
        case Y -> y;
        case CHANNEL -> channel;
        case Z -> slice;
        case TIME -> frame;
      };
    }
  }

  /** Gives one chunk, as a primitive array. */
  public interface Loader {
    Object load(Position position) throws IOException;
  }

  private final Path source;
  private final PixelType type;
  private final Shape chunk;
  private final int[] strides = new int[Axis.values().length];
  private final Loader loader;
  private final Cache<Position, Object> cache = new Cache<>();

  /** {@code order} lists the axes of a chunk's array, the fastest first. */
  public ChunkedPixels(Path source, PixelType type, Shape chunk, List<Axis> order, Loader loader) {
    this.source = source;
    this.type = type;
    this.chunk = chunk;
    this.loader = loader;
    int stride = 1;
    for (Axis axis : order) {
      strides[axis.ordinal()] = stride;
      stride *= chunk.size(axis);
    }
  }

  /** Refuses chunks that the heap cannot hold packed, unpacked and decoded. */
  public static void requireRoom(double chunkBytes) throws BadFile {
    if (chunkBytes > 1 << 30) {
      throw new BadFile(
          "it is stored in blocks of "
              + Text.bytes(chunkBytes)
              + ", and the limit is 1 GB. Save it with smaller tiles or chunks.");
    }
    Heap.require(3 * chunkBytes, "A block of " + Text.bytes(chunkBytes));
  }

  @Override
  public void read(Plane plane, int x, int y, double[][] rows) {
    int start =
        plane.channel() % chunk.channels() * strides[Axis.CHANNEL.ordinal()]
            + plane.slice() % chunk.slices() * strides[Axis.Z.ordinal()]
            + plane.frame() % chunk.frames() * strides[Axis.TIME.ordinal()];
    for (int top = y; top < y + rows.length; ) {
      int height = Math.min(y + rows.length - top, chunk.height() - top % chunk.height());
      for (int left = x; left < x + rows[0].length; ) {
        double[] run =
            new double[Math.min(x + rows[0].length - left, chunk.width() - left % chunk.width())];
        Object array =
            chunk(
                new Position(
                    left / chunk.width(),
                    top / chunk.height(),
                    plane.channel() / chunk.channels(),
                    plane.slice() / chunk.slices(),
                    plane.frame() / chunk.frames()));
        for (int row = top; row < top + height; row++) {
          load(
              array,
              start
                  + row % chunk.height() * strides[Axis.Y.ordinal()]
                  + left % chunk.width() * strides[Axis.X.ordinal()],
              run);
          System.arraycopy(run, 0, rows[row - y], left - x, run.length);
        }
        left += run.length;
      }
      top += height;
    }
  }

  private void load(Object array, int from, double[] run) {
    int stride = strides[Axis.X.ordinal()];
    if (stride == 1) {
      type.load(array, from, run);
      return;
    }
    double[] value = new double[1];
    for (int x = 0; x < run.length; x++) {
      type.load(array, from + x * stride, value);
      run[x] = value[0];
    }
  }

  private Object chunk(Position position) {
    return cache.get(
        position,
        (long) (chunk.valueCount() * type.bytes()),
        () -> {
          try {
            return loader.load(position);
          } catch (IOException e) {
            throw BadFile.named(source, e);
          }
        });
  }
}
