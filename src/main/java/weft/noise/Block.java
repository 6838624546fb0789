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

  /**
   * Weights that give the pixel variance from the coefficients with {@code from <= u + v <= to}.
   * Those that hold little of the noise count little, since their share is known least well.
   */
  static float[] band(int from, int to, float[] spectrum) {
    float[] weights = new float[COEFFICIENTS];
    float expected = 0;
    for (int i = 0; i < COEFFICIENTS; i++) {
      int order = i % SIDE + i / SIDE;
      weights[i] = order >= from && order <= to ? 1 / (spectrum[i] + 0.1f) : 0;
      expected += weights[i] * spectrum[i];
    }
    Rows.setScaled(weights, 1 / expected, weights);
    return weights;
  }
}
