package weft.kernel.patch;

import java.util.Arrays;

/** Inverts symmetric positive definite matrices, one a lane, by Cholesky's method. */
final class SymmetricInverse {
  private final int size;

  /** Symmetric: {@code matrix[i][j]} and {@code matrix[j][i]} are the same row. */
  private final float[][][] matrix;

  /** The inverse of the Cholesky factor, by columns: {@code columns[j][i]} for i >= j. */
  private final float[][][] columns;

  private final float[] sum = new float[Lanes.COUNT];

  SymmetricInverse(int size) {
    this.size = size;
    matrix = new float[size][size][];
    columns = new float[size][size][];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = new float[Lanes.COUNT];
        matrix[j][i] = matrix[i][j];
      }
    }
    for (int j = 0; j < size; j++) {
      System.arraycopy(Lanes.rows(size - j), 0, columns[j], j, size - j);
    }
  }

  /** Fill it, call {@link #invert}, and read the inverse from it. */
  float[][][] matrix() {
    return matrix;
  }

  void invert() {
    // A = L Lᵀ, with L in place and the reciprocals of its diagonal in columns[i][i].
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Arrays.fill(sum, 0);
        Lanes.addProducts(sum, matrix[i], matrix[j], 0, j);
        if (j < i) {
          subtractAndScale(matrix[i][j], sum, columns[j][j]);
        } else {
          inverseRoot(columns[i][i], matrix[i][i], sum);
        }
      }
    }
    for (int j = 0; j < size; j++) {
      for (int i = j + 1; i < size; i++) {
        Arrays.fill(sum, 0);
        Lanes.addProducts(sum, matrix[i], columns[j], j, i);
        Arrays.fill(columns[j][i], 0);
        subtractAndScale(columns[j][i], sum, columns[i][i]);
      }
    }
    // A⁻¹ = L⁻ᵀ L⁻¹.
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Arrays.fill(matrix[i][j], 0);
        Lanes.addProducts(matrix[i][j], columns[i], columns[j], i, size);
      }
    }
  }

  private static void subtractAndScale(float[] target, float[] sum, float[] factor) {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      target[lane] = (target[lane] - sum[lane]) * factor[lane];
    }
  }

  private static void inverseRoot(float[] target, float[] diagonal, float[] sum) {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      target[lane] = 1 / (float) Math.sqrt(Math.abs(diagonal[lane] - sum[lane]) + 1e-6f);
    }
  }
}
