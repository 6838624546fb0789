package weft.method;

import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Resampling;
import weft.kernel.Rows;

/**
 * Gives back the brightness that a filter took away. Gains and weights that depend on the noisy
 * data darken sparse images by a few per cent, and people measure intensities.
 */
public final class Flux {
  /** Tiles must start at multiples of this for the correction to be the same in each. */
  public static final int ALIGNMENT = 4;

  /** Nearly all of the correction comes from within this many pixels. */
  public static final int REACH = 24;

  private static final double BLUR = 8;

  private Flux() {}

  /** Adds a wide low-pass (sd 8 pixels) of {@code noisy - result} to the result, and returns it. */
  public static Grid restore(Grid noisy, Grid result) {
    return restore(noisy, result, BLUR);
  }

  /** The same with a low-pass of another standard deviation. */
  public static Grid restore(Grid noisy, Grid result, double blur) {
    for (int z = 0; z < noisy.depth(); z++) {
      Grid lost =
          Rows.addScaled(
              Resampling.reduce(noisy.slice(z), ALIGNMENT),
              -1,
              Resampling.reduce(result.slice(z), ALIGNMENT));
      Resampling.addEnlarged(
          result.slice(z), Gaussian.blur(lost, blur / ALIGNMENT, Spacing.UNIT), ALIGNMENT);
    }
    return result;
  }
}
