package weft.method.denoise;

import weft.image.Grid;
import weft.kernel.Resampling;
import weft.kernel.Rows;
import weft.method.Scales;

/**
 * Gives small, dim cells back their contrast. A filter that is unsure where an outline runs blurs
 * it, and the mean within a cell of radius 5 then falls by a tenth of its height. No low-pass of
 * what was removed mends that. So around each such cell, what was removed is regressed on the
 * result's own detail.
 */
final class Cells {
  /**
   * All but the detail is worked out at a size that is smaller by this, and lengths are in its
   * pixels.
   */
  private static final int REDUCTION = 2;

  private static final double SEARCH_BLUR = 0.95;

  private static final Peaks PEAKS = Peaks.overHigherSide(4, 3);

  /** A cell stands this many standard deviations above all its sides. */
  private static final float PROMINENCE = 0.6f;

  /** Blurring and then amplifying a cell's middle makes a mask that covers its outline. */
  private static final double MASK_BLUR = 1.5;

  private static final float MASK_GAIN = 10;

  private static final double DETAIL_BLUR = 1.8;
  private static final double WINDOW = 2.2;

  /** Detail of this share of the noise's variance counts half. */
  private static final float FAINT_DETAIL = 0.04f;

  private Cells() {}

  /** Corrects the result of a plane. */
  static void restore(Grid noisy, Grid result, Grid variance, double coarseness) {
    Grid small = Resampling.reduce(result, REDUCTION);
    Grid noise =
        Rows.scale(Resampling.reduce(variance, REDUCTION), (float) (coarseness * coarseness));
    Grid mask =
        Scales.blur(PEAKS.in(Scales.blur(small, SEARCH_BLUR), noise, PROMINENCE), MASK_BLUR);
    Grid detail = result.copy();
    Resampling.addEnlarged(detail, Rows.scale(Scales.blur(small, DETAIL_BLUR), -1), REDUCTION);
    Grid factor =
        Scales.ratio(
            mean(detail, Rows.addScaled(noisy.copy(), -1, result)),
            Rows.addScaled(mean(detail, detail), FAINT_DETAIL, noise),
            0);
    for (int y = 0; y < factor.height(); y++) {
      confine(factor.row(y), mask.row(y));
    }
    Scales.addProduct(result, Scales.enlarged(factor, REDUCTION, result), detail);
  }

  private static Grid mean(Grid first, Grid second) {
    return Scales.blur(Resampling.reduce(Scales.product(first, second), REDUCTION), WINDOW);
  }

  private static void confine(float[] factor, float[] mask) {
    for (int x = 0; x < factor.length; x++) {
      factor[x] *= Math.min(1, MASK_GAIN * mask[x]);
    }
  }
}
