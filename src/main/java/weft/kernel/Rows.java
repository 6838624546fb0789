package weft.kernel;

import java.util.Arrays;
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

  /** target *= source; returns the target. */
  public static Grid multiply(Grid target, Grid source) {
    for (int y = 0; y < target.rows().length; y++) {
      multiply(target.row(y), source.row(y));
    }
    return target;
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

  /** The sum of the products of two grids' values. */
  public static double dot(Grid first, Grid second) {
    float[] columns = new float[first.width()];
    double sum = 0;
    for (int y = 0; y < first.rows().length; y++) {
      addProduct(columns, first.row(y), second.row(y));
      // Few enough rows for a float to hold their sum, and enough to hide the scalar pass.
      if (y % 64 == 63) {
        sum += sum(columns);
        Arrays.fill(columns, 0);
      }
    }
    return sum + sum(columns);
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
