package weft.noise;

import weft.kernel.Rows;

/**
 * The spectrum of one 8 x 8 block of a sample.
 *
 * @param mean its brightness
 * @param power the square of each DCT coefficient {@code [v * 8 + u]}
 * @param atMin how many of its pixels hold the sample's least value
 * @param padded whether it overlaps an exactly constant area
 */
record Block(double mean, float[] power, int atMin, int atMax, boolean padded) {
  static final int SIDE = 8;
  static final int COEFFICIENTS = SIDE * SIDE;

  /** The weighted sum of the coefficients' squares. */
  double energy(float[] weights) {
    float sum = 0;
    for (int i = 0; i < COEFFICIENTS; i++) {
      sum += weights[i] * power[i];
    }
    return sum;
  }

  /** Weights that give the pixel variance from the coefficients with from <= u + v <= to. */
  static float[] band(int from, int to, float[] spectrum) {
    float[] weights = new float[COEFFICIENTS];
    for (int i = 0; i < COEFFICIENTS; i++) {
      int order = i % SIDE + i / SIDE;
      weights[i] = order >= from && order <= to ? 1 : 0;
    }
    float count = (float) Rows.sum(weights);
    for (int i = 0; i < COEFFICIENTS; i++) {
      weights[i] /= count * spectrum[i];
    }
    return weights;
  }
}
