package weft.surface;

import java.util.Arrays;
import weft.kernel.Statistics;

/**
 * Tukey's weights (1 - (misfit / limit)²)², as ISO 16610-71 uses them. Points past the limit count
 * for almost nothing.
 */
record Biweight(double limit) {
  /** Every point counts alike. */
  static final Biweight NONE = new Biweight(Double.POSITIVE_INFINITY);

  /** The limit in median absolute misfits: three standard deviations of Gaussian heights. */
  private static final double MEDIANS = 4.4478;

  /** Not zero, so that a fit is still defined where every point nearby is an outlier. */
  static final double LEAST = 1e-6;

  /** The limit has settled when a round changes it by less than this share. */
  private static final double SETTLED = 1e-3;

  static Biweight of(HeightMap misfits) {
    double[] sizes = Arrays.stream(misfits.sample()).map(Math::abs).toArray();
    return new Biweight(MEDIANS * Statistics.median(sizes) + Double.MIN_NORMAL);
  }

  /** The weight of a point; 0 for an unmeasured one. */
  double weight(double misfit) {
    double share = misfit / limit;
    double room = 1 - share * share;
    return room > 0 ? Math.max(LEAST, room * room) : Double.isNaN(misfit) ? 0 : LEAST;
  }

  boolean isCloseTo(Biweight other) {
    return Math.abs(limit - other.limit) <= SETTLED * limit;
  }
}
