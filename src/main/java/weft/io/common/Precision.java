package weft.io.common;

import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;

/** Whether 32-bit floats can hold an image. They cannot hold nanometres on top of 25 mm. */
public final class Precision {
  /** Rounding by this part of the step between neighbours changes an RMS by 0.01 %. */
  private static final double HARMLESS = 0.01;

  private static final int ROWS = 32;
  private static final int LONGEST_RUN = 2048;

  private Precision() {}

  /** Whether rounding to floats would show in the image's detail, judged on a sample of rows. */
  public static boolean needsDoubles(Image image) {
    if (image.pixelType().bytes() < 4 || image.pixelType() == PixelType.FLOAT32) {
      return false;
    }
    Shape shape = image.shape();
    int width = Math.min(LONGEST_RUN, shape.width());
    int rows = Math.min(ROWS, shape.height());
    int top = (shape.height() - rows) / 2;
    for (int channel = 0; channel < shape.channels(); channel++) {
      if (needsDoubles(
          image.read(new Plane(channel, 0, 0), (shape.width() - width) / 2, top, width, rows))) {
        return true;
      }
    }
    return false;
  }

  /** The warning for an image that {@code holder} keeps as floats although it needs doubles. */
  public static String warning(String holder) {
    return holder
        + " holds 32-bit floats, which round these values by more than 1 % of their detail, because they lie far from zero."
        + " Take off the offset first (Weft Flatten Surface), or keep doubles in a .x3p or .ome.tif.";
  }

  private static boolean needsDoubles(double[][] rows) {
    double rounding = 0;
    double detail = 0;
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        double value = rows[y][x];
        double across = value - rows[y][Math.max(0, x - 1)];
        double down = value - rows[Math.max(0, y - 1)][x];
        if (Double.isFinite(across + down)) {
          double error = value - (float) value;
          rounding += error * error;
          detail += across * across + down * down;
        }
      }
    }
    return detail > 0 && rounding > HARMLESS * HARMLESS * detail;
  }
}
