package weft.noise;

import weft.kernel.Rows;

/**
 * One 8 x 8 block of a sample, in the DCT. A coefficient's <i>order</i> is u + v.
 *
 * @param mean its brightness
 * @param coefficients at {@code [v * 8 + u]}
 * @param texture the mean power of the low orders, in it and in the blocks around it
 * @param x with y, its middle in the plane
 * @param atMin how many of its pixels hold the sample's least value
 * @param padded whether it overlaps an exactly constant area
 */
record Block(
    double mean,
    float[] coefficients,
    double texture,
    Window window,
    double x,
    double y,
    int atMin,
    int atMax,
    boolean padded)
    implements Comparable<Block> {
  static final int SIDE = 8;
  static final int COEFFICIENTS = SIDE * SIDE;

  /** The orders from 1 to this show texture best. */
  static final int TEXTURE_ORDER = 4;

  static final float[] WHITE = Correlation.WHITE.dctPower(SIDE);

  /** By brightness. */
  @Override
  public int compareTo(Block other) {
    return Double.compare(mean, other.mean);
  }

  /** Its variance under a model. */
  double variance(Noise noise) {
    return noise.variance(mean, x, y, window.plane().slice(), window.plane().frame());
  }

  static int order(int coefficient) {
    return coefficient % SIDE + coefficient / SIDE;
  }

  /** The mean power of a range of orders under noise of variance 1. */
  static double power(Correlation correlation, int from, int to) {
    float[] weights = band(from, to, WHITE);
    float[] spectrum = correlation.dctPower(SIDE);
    double sum = 0;
    for (int i = 0; i < COEFFICIENTS; i++) {
      sum += weights[i] * spectrum[i];
    }
    return sum;
  }

  /** The weighted sum of the coefficients' squares. */
  double energy(float[] weights) {
    return energy(coefficients, weights);
  }

  /** The sum of the squares of those terms, each times a factor. */
  float fourthPowers(float[] weights, float factor) {
    float sum = 0;
    for (int i = 0; i < COEFFICIENTS; i++) {
      float square = factor * weights[i] * coefficients[i] * coefficients[i];
      sum += square * square;
    }
    return sum;
  }

  static double energy(float[] coefficients, float[] weights) {
    float sum = 0;
    for (int i = 0; i < COEFFICIENTS; i++) {
      sum += weights[i] * coefficients[i] * coefficients[i];
    }
    return sum;
  }

  /**
   * Weights that give the pixel variance from the coefficients of a range of orders. Those that
   * hold little of the noise count little, since their share is known least well.
   */
  static float[] band(int from, int to, float[] spectrum) {
    float[] weights = new float[COEFFICIENTS];
    float expected = 0;
    for (int i = 0; i < COEFFICIENTS; i++) {
      weights[i] = order(i) >= from && order(i) <= to ? 1 / (spectrum[i] + 0.1f) : 0;
      expected += weights[i] * spectrum[i];
    }
    Rows.setScaled(weights, 1 / expected, weights);
    return weights;
  }
}
