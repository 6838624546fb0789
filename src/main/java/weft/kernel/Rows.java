package weft.kernel;

import weft.image.Grid;

/** Arithmetic on whole rows and grids, in loops that vectorise. The first argument is changed. */
public final class Rows {
  private Rows() {}

  /** target += factor * source. */
  public static void addScaled(float[] target, float factor, float[] source) {
    for (int x = 0; x < target.length; x++) {
      target[x] += factor * source[x];
    }
  }

  /** target += factor * source; returns the target. */
  public static Grid addScaled(Grid target, float factor, Grid source) {
    for (int y = 0; y < target.rows().length; y++) {
      addScaled(target.row(y), factor, source.row(y));
    }
    return target;
  }

  /** target = factor * source. */
  public static void setScaled(float[] target, float factor, float[] source) {
    for (int x = 0; x < target.length; x++) {
      target[x] = factor * source[x];
    }
  }

  /** target *= factor; returns the target. */
  public static Grid scale(Grid target, float factor) {
    for (float[] row : target.rows()) {
      setScaled(row, factor, row);
    }
    return target;
  }

  /** target *= source. */
  public static void multiply(float[] target, float[] source) {
    for (int x = 0; x < target.length; x++) {
      target[x] *= source[x];
    }
  }

  /** target /= source. */
  public static void divide(float[] target, float[] source) {
    for (int x = 0; x < target.length; x++) {
      target[x] /= source[x];
    }
  }

  /** target += first * second. */
  public static void addProduct(float[] target, float[] first, float[] second) {
    for (int x = 0; x < target.length; x++) {
      target[x] += first[x] * second[x];
    }
  }

  /** The sum of a row, in double precision. It does not vectorise: keep it out of hot loops. */
  public static double sum(float[] row) {
    double sum = 0;
    for (float value : row) {
      sum += value;
    }
    return sum;
  }
}
