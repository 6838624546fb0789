package weft.kernel.patch;

import weft.kernel.Dct;
import weft.kernel.RowFilter;

/** The orthonormal 2-D DCT of square patches of even side, on all lanes at once and in place. */
final class PatchDct {
  private final int side;
  private final int half;

  /** Even basis functions are symmetric and odd ones antisymmetric, so half of each suffices. */
  private final float[][] basis;

  /** For each parity and position, the weights of the frequencies of that parity. */
  private final float[][][] transposed;

  private final float[][] spare;
  private final float[][][] halves;

  PatchDct(int side) {
    this.side = side;
    half = side / 2;
    basis = Dct.basis(side);
    transposed = new float[2][half][half];
    for (int frequency = 0; frequency < side; frequency++) {
      for (int x = 0; x < half; x++) {
        transposed[frequency % 2][x][frequency / 2] = basis[frequency][x];
      }
    }
    spare = Lanes.rows(side);
    halves = new float[2][half][];
  }

  void forward(float[][] patch) {
    for (int line = 0; line < side; line++) {
      forward(patch, line * side, 1);
    }
    for (int line = 0; line < side; line++) {
      forward(patch, line, side);
    }
  }

  private void forward(float[][] patch, int first, int stride) {
    for (int x = 0; x < half; x++) {
      halves[0][x] = patch[first + x * stride];
      halves[1][x] = patch[first + (side - 1 - x) * stride];
      Lanes.butterfly(halves[0][x], halves[1][x], 1);
    }
    for (int frequency = 0; frequency < side; frequency++) {
      RowFilter.combine(
          spare[frequency], halves[frequency % 2], basis[frequency], half, Lanes.COUNT);
    }
    exchange(patch, first, stride);
  }

  void inverse(float[][] patch) {
    for (int line = 0; line < side; line++) {
      inverse(patch, line, side);
    }
    for (int line = 0; line < side; line++) {
      inverse(patch, line * side, 1);
    }
  }

  private void inverse(float[][] patch, int first, int stride) {
    for (int frequency = 0; frequency < side; frequency++) {
      halves[frequency % 2][frequency / 2] = patch[first + frequency * stride];
    }
    for (int x = 0; x < half; x++) {
      RowFilter.combine(spare[x], halves[0], transposed[0][x], half, Lanes.COUNT);
      RowFilter.combine(spare[side - 1 - x], halves[1], transposed[1][x], half, Lanes.COUNT);
      Lanes.butterfly(spare[x], spare[side - 1 - x], 1);
    }
    exchange(patch, first, stride);
  }

  /** Rows are swapped rather than copied. */
  private void exchange(float[][] patch, int first, int stride) {
    for (int i = 0; i < side; i++) {
      float[] old = patch[first + i * stride];
      patch[first + i * stride] = spare[i];
      spare[i] = old;
    }
  }
}
