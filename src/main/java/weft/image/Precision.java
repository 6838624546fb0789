package weft.image;

import java.util.stream.DoubleStream;

/** Tells whether 32-bit floats can hold an image's finest detail. */
public final class Precision {
  /** Rounding to floats may cost this share of the change from pixel to pixel. */
  private static final double NEGLIGIBLE = 0.01;

  private static final int MOST_PLANES = 16;
  private static final int ROWS = 12;
  private static final int LONGEST_RUN = 256;

  private Precision() {}

  /**
   * Whether floats lose nothing that matters. They do of 1 nm of roughness at a height of 25 mm.
   */
  public static boolean floatsSuffice(Image image) {
    if (image.pixelType() == PixelType.FLOAT32 || image.pixelType().bytes() < Float.BYTES) {
      return true;
    }
    int planes = image.shape().planeCount();
    int probes = Math.min(planes, MOST_PLANES);
    for (long probe = 0; probe < probes; probe++) {
      if (!floatsSuffice(
          image, image.shape().plane((int) (probe * (planes - 1) / Math.max(1, probes - 1))))) {
        return false;
      }
    }
    return true;
  }

  /** Second differences measure the detail, since they know nothing of a tilt. */
  private static boolean floatsSuffice(Image image, Plane plane) {
    Shape shape = image.shape();
    int length = Math.min(shape.width(), LONGEST_RUN);
    DoubleStream.Builder details = DoubleStream.builder();
    double rounding = 0;
    for (long run = 0; run < ROWS; run++) {
      int left = (int) ((shape.width() - length) * (5 * run % ROWS) / (ROWS - 1));
      double[] row =
          image
              .read(plane, left, (int) (shape.height() * (2 * run + 1) / (2 * ROWS)), length, 1)[0];
      for (int x = 1; x + 1 < length; x++) {
        double detail = Math.abs(row[x - 1] - 2 * row[x] + row[x + 1]);
        // What is no more than the rounding of doubles is a smooth ramp's, and no detail.
        if (Grid.isMeasured(detail) && detail > 8 * Math.ulp(row[x])) {
          details.add(detail);
          rounding = Math.max(rounding, Math.abs(row[x] - (float) row[x]));
        }
      }
    }
    double[] sorted = details.build().sorted().toArray();
    return sorted.length == 0 || rounding <= NEGLIGIBLE * sorted[sorted.length / 2];
  }
}
