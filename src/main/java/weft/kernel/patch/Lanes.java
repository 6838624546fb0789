package weft.kernel.patch;

import java.util.Arrays;
import weft.kernel.Rows;

/**
 * Arithmetic on many groups at once. A row holds one quantity of {@link #COUNT} different groups,
 * so any formula on one group becomes a loop that vectorises.
 */
final class Lanes {
  /**
   * With an array's header this fills whole cache lines, so rows made in turn are aligned alike.
   */
  static final int COUNT = 268;

  private static final int BLOCK = 4;

  private Lanes() {}

  static float[][] rows(int count) {
    float[][] rows = new float[count][];
    Arrays.setAll(rows, row -> new float[COUNT]);
    return rows;
  }

  /** (first, second) = factor * (first + second, first - second). */
  static void butterfly(float[] first, float[] second, float factor) {
    for (int lane = 0; lane < COUNT; lane++) {
      float one = factor * first[lane];
      float other = factor * second[lane];
      first[lane] = one + other;
      second[lane] = one - other;
    }
  }

  /** target += Σ first[i] * second[i] for {@code from <= i < to}. */
  static void addProducts(float[] target, float[][] first, float[][] second, int from, int to) {
    int i = from;
    for (; i + 3 <= to; i += 3) {
      addThree(
          target, first[i], second[i], first[i + 1], second[i + 1], first[i + 2], second[i + 2]);
    }
    for (; i < to; i++) {
      Rows.addProduct(target, first[i], second[i]);
    }
  }

  /**
   * product[i][j] = Σ left[i][s] * right[j][s], or only for j <= i. Blocks of 4 x 4 results stay in
   * the first-level cache, which doubles the speed.
   */
  static void multiply(
      float[][][] product, float[][][] left, float[][][] right, boolean lowerOnly) {
    for (int top = 0; top < left.length; top += BLOCK) {
      for (int first = 0; first < (lowerOnly ? top + 1 : right.length); first += BLOCK) {
        for (int from = 0; from < left[0].length; from += 3) {
          int to = Math.min(left[0].length, from + 3);
          for (int i = top; i < Math.min(left.length, top + BLOCK); i++) {
            for (int j = first;
                j < Math.min(lowerOnly ? i + 1 : right.length, first + BLOCK);
                j++) {
              if (from == 0) {
                Arrays.fill(product[i][j], 0);
              }
              addProducts(product[i][j], left[i], right[j], from, to);
            }
          }
        }
      }
    }
  }

  /** The same rows with the first two indices exchanged. */
  static float[][][] transposed(float[][][] matrix) {
    float[][][] transposed = new float[matrix[0].length][matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  private static void addThree(
      float[] target, float[] a0, float[] b0, float[] a1, float[] b1, float[] a2, float[] b2) {
    for (int lane = 0; lane < COUNT; lane++) {
      target[lane] += a0[lane] * b0[lane] + a1[lane] * b1[lane] + a2[lane] * b2[lane];
    }
  }

  /** row = numerator / row. */
  static void divideInto(float numerator, float[] row) {
    for (int lane = 0; lane < COUNT; lane++) {
      row[lane] = numerator / row[lane];
    }
  }
}
