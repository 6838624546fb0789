package weft.io;

import ij.ImageStack;
import ij.process.ImageProcessor;
import org.jspecify.annotations.Nullable;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.Cache;
import weft.support.WeftException;

/** Reads an ImageJ stack in place. A virtual stack is asked for one plane at a time. */
final class StackPixels implements Pixels {
  private final ImageStack stack;
  private final Shape shape;
  private final boolean rgb;
  private final float @Nullable [] values;
  private final Cache<Integer, Object> planes = new Cache<>();

  /** With a table, {@code values[stored]} is what a stored value means. */
  StackPixels(ImageStack stack, Shape shape, boolean rgb, float @Nullable [] values) {
    this.stack = stack;
    this.shape = shape;
    this.rgb = rgb;
    this.values = values;
  }

  @Override
  public void read(Plane plane, int x, int y, double[][] rows) {
    Object array = array(1 + shape.indexOf(plane) / (rgb ? 3 : 1));
    PixelType stored = array instanceof int[] ? PixelType.INT32 : PixelType.UINT16;
    for (int row = 0; row < rows.length; row++) {
      double[] line = rows[row];
      // The array's class picks the width; the type only says that bytes and shorts are unsigned.
      stored.load(array, (y + row) * shape.width() + x, line);
      if (rgb) {
        int shift = 16 - 8 * plane.channel();
        for (int column = 0; column < line.length; column++) {
          line[column] = ((int) line[column] >> shift) & 0xff;
        }
      } else if (values != null) {
        for (int column = 0; column < line.length; column++) {
          line[column] = values[(int) line[column]];
        }
      }
    }
  }

  private Object array(int number) {
    if (!stack.isVirtual()) {
      return stack.getPixels(number);
    }
    return planes.get(
        number,
        (long) shape.width() * shape.height() * Math.min(4, stack.getBitDepth() / 8 + 1),
        () -> load(number));
  }

  private synchronized Object load(int number) {
    ImageProcessor plane = stack.getProcessor(number);
    if (plane == null || plane.getWidth() != shape.width() || plane.getHeight() != shape.height()) {
      throw new WeftException(
          "Plane "
              + number
              + " of the virtual stack cannot be read. Check that its file is still there.");
    }
    // Some virtual stacks load every plane into the same array.
    return plane.duplicate().getPixels();
  }
}
