package weft.image;

import java.util.Arrays;
import java.util.function.Predicate;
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
    return inEveryProbe(image, Precision::keepDetail);
  }

  /** Whether the values are floats already, as counts are in whatever type they were stored. */
  public static boolean floatsAreExact(Image image) {
    return inEveryProbe(
        image,
        rows ->
            Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> !Grid.isMeasured(value) || value == (float) value));
  }

  /** Tries a few stretches of rows in each of a few planes, if the type is wider than a float. */
  private static boolean inEveryProbe(Image image, Predicate<double[][]> test) {
    if (image.pixelType() == PixelType.FLOAT32 || image.pixelType().bytes() < Float.BYTES) {
      return true;
    }
    int planes = image.shape().planeCount();
    int probes = Math.min(planes, MOST_PLANES);
    for (long probe = 0; probe < probes; probe++) {
      Plane plane = image.shape().plane((int) (probe * (planes - 1) / Math.max(1, probes - 1)));
      if (!test.test(stretches(image, plane))) {
        return false;
      }
    }
    return true;
  }

  private static double[][] stretches(Image image, Plane plane) {
    Shape shape = image.shape();
    int length = Math.min(shape.width(), LONGEST_RUN);
    double[][] rows = new double[ROWS][];
    for (long run = 0; run < ROWS; run++) {
      int left = (int) ((shape.width() - length) * (5 * run % ROWS) / (ROWS - 1));
      rows[(int) run] =
          image
              .read(plane, left, (int) (shape.height() * (2 * run + 1) / (2 * ROWS)), length, 1)[0];
    }
    return rows;
  }

  /** Second differences measure the detail, since they know nothing of a tilt. */
  private static boolean keepDetail(double[][] rows) {
    DoubleStream.Builder details = DoubleStream.builder();
    double rounding = 0;
    for (double[] row : rows) {
      for (int x = 1; x + 1 < row.length; x++) {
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
