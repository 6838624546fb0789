package weft.kernel.patch;

/**
 * How a patch distance d becomes a weight: {@code exp(-max(d / v - allowance, 0) / decay)}, where v
 * is the mean of the variances at the two patches.
 *
 * @param allowance the distance that noise alone explains, in variances
 * @param decay h², in variances
 * @param patchwise whether a weight serves all pixels of its patch, not only the middle one
 */
public record Similarity(Patch patch, float allowance, float decay, boolean patchwise) {
  private static final int SQUARINGS = 7;

  /** No total is then 0, and no product so small that the processor slows down for it. */
  private static final float LEAST_WEIGHT = 1e-20f;

  /** Turns distances into distances in variances, given the variances at both ends. */
  static void normalise(float[] distances, float[] variance, float[] otherVariance, int length) {
    for (int x = 0; x < length; x++) {
      distances[x] = (distances[x] + distances[x]) / (variance[x] + otherVariance[x]);
    }
  }

  /** Turns distances into weights, with an error below 1e-5. */
  void weigh(float[] distances, float variance, int length) {
    float rate = 0.5f / Math.max(decay * variance, 1e-12f) / (1 << SQUARINGS);
    decay(distances, allowance * variance, rate, length);
  }

  /**
   * exp(-t) = 1 / exp(t / 128)^128, with a cubic for the small exponential; max(t, 0) = (t + |t|) /
   * 2.
   */
  private static void decay(float[] row, float allowance, float rate, int length) {
    for (int x = 0; x < length; x++) {
      float excess = row[x] - allowance;
      float small = (excess + Math.abs(excess)) * rate;
      float power = 1 + small * (1 + small * (0.5f + small * (1f / 6)));
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      row[x] = 1 / (power * power) + LEAST_WEIGHT;
    }
  }
}
