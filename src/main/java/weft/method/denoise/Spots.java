package weft.method.denoise;

import java.util.stream.IntStream;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Rows;

/**
 * Gives dim spots back their light. Any filter that smooths the background flattens a spot's skirt
 * into it, and an aperture then finds a tenth too little. So around each spot that the result
 * shows, the low frequencies of what was removed are put back.
 */
final class Spots {
  /** Spots are sought in the result blurred by this, against pixels about three away. */
  private static final double SEARCH_BLUR = 2;

  private static final int[][] DIRECTIONS = {{3, 0}, {0, 3}, {2, 2}, {-2, 2}};

  /** A spot stands this many standard deviations above its sides, in every direction. */
  private static final float PROMINENCE = 0.15f;

  /** Blurring and then amplifying a spot's peak makes a mask that covers its skirt. */
  private static final double MASK_BLUR = 2;

  private static final float MASK_GAIN = 10;

  private static final double RESIDUAL_BLUR = 1.6;

  private Spots() {}

  /**
   * Corrects a result. In a volume, spots are sought slice by slice, and the residual is blurred
   * across.
   */
  static void restore(Grid noisy, Grid result, Grid variance, double coarseness, Spacing spacing) {
    Grid smooth = Gaussian.blurSlices(result, SEARCH_BLUR);
    Grid mask =
        Gaussian.blurSlices(
            Grid.stack(
                IntStream.range(0, result.depth())
                    .mapToObj(
                        z ->
                            peaks(
                                smooth.slice(z),
                                variance.slice(z),
                                (float) (PROMINENCE * coarseness)))
                    .toList()),
            MASK_BLUR);
    Grid lost =
        Gaussian.blur(
            Rows.addScaled(noisy.copy(), -1, result),
            RESIDUAL_BLUR,
            new Spacing(1, 1, spacing.z()));
    for (int y = 0; y < result.rows().length; y++) {
      addMasked(result.row(y), lost.row(y), mask.row(y));
    }
  }

  /** From 0 at the least prominence to 1 at twice that. Edges and ridges have none. */
  private static Grid peaks(Grid smooth, Grid variance, float least) {
    Grid peaks = smooth.blank().fill(Float.MAX_VALUE);
    float[] ahead = new float[smooth.width()];
    float[] behind = new float[smooth.width()];
    for (int y = 0; y < smooth.height(); y++) {
      for (int[] direction : DIRECTIONS) {
        Grid.copyMirrored(
            smooth.row(Grid.mirror(y + direction[1], smooth.height())), direction[0], ahead);
        Grid.copyMirrored(
            smooth.row(Grid.mirror(y - direction[1], smooth.height())), -direction[0], behind);
        keepLeastProminence(peaks.row(y), smooth.row(y), ahead, behind);
      }
      toMask(peaks.row(y), variance.row(y), least);
    }
    return peaks;
  }

  private static void keepLeastProminence(
      float[] least, float[] middle, float[] ahead, float[] behind) {
    for (int x = 0; x < least.length; x++) {
      least[x] = Math.min(least[x], middle[x] - 0.5f * (ahead[x] + behind[x]));
    }
  }

  private static void toMask(float[] prominence, float[] variance, float least) {
    for (int x = 0; x < prominence.length; x++) {
      float relative = prominence[x] / (least * (float) Math.sqrt(variance[x]));
      prominence[x] = Math.max(0, Math.min(1, relative - 1));
    }
  }

  private static void addMasked(float[] result, float[] lost, float[] mask) {
    for (int x = 0; x < result.length; x++) {
      result[x] += Math.min(1, MASK_GAIN * mask[x]) * lost[x];
    }
  }
}
