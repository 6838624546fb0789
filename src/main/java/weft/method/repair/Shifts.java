package weft.method.repair;

import java.util.Arrays;
import weft.image.Grid;
import weft.kernel.Rows;

/** Moves rows sideways by any distance. */
final class Shifts {
  /** The half-width of the Lanczos kernel. A shorter one would smooth the noise. */
  static final int LOBES = 4;

  private Shifts() {}

  /** target[x] = row[x + from], and NaN beyond the row. */
  static void copy(float[] row, int from, float[] target) {
    int start = Math.min(target.length, Math.max(0, -from));
    int end = Math.max(start, Math.min(target.length, row.length - from));
    Arrays.fill(target, 0, start, Float.NaN);
    if (end > start) {
      System.arraycopy(row, from + start, target, start, end - start);
    }
    Arrays.fill(target, end, target.length, Float.NaN);
  }

  /**
   * The values at x + from, for x below {@code length}. Beside a missing pixel or an end, it is the
   * nearest pixel's value, and beyond them NaN.
   */
  static float[] resample(float[] row, double from, int length) {
    float[] nearest = new float[length];
    copy(row, (int) Math.round(from), nearest);
    int whole = (int) Math.floor(from);
    if (Math.abs(from - Math.round(from)) < 1e-6) {
      return nearest;
    }
    double[] weights = new double[2 * LOBES];
    double total = 0;
    for (int tap = 0; tap < weights.length; tap++) {
      double phase = Math.PI * (whole + tap - LOBES + 1 - from);
      weights[tap] = Math.sin(phase) * Math.sin(phase / LOBES) / (phase * phase);
      total += weights[tap];
    }
    float[] result = new float[length];
    float[] shifted = new float[length];
    for (int tap = 0; tap < weights.length; tap++) {
      copy(row, whole + tap - LOBES + 1, shifted);
      Rows.addScaled(result, (float) (weights[tap] / total), shifted);
    }
    for (int x = 0; x < length; x++) {
      result[x] = Float.isNaN(result[x]) ? nearest[x] : result[x];
    }
    return result;
  }

  /** A plane with x and y exchanged. */
  static Grid transposed(Grid plane) {
    Grid turned = new Grid(plane.height(), plane.width());
    turned.transposeFrom(plane);
    return turned;
  }

  /** Sets missing values to 0. */
  static void zeroMissing(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Float.isNaN(row[x]) ? 0 : row[x];
    }
  }
}
