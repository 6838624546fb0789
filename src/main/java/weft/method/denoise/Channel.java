package weft.method.denoise;

import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Rows;
import weft.method.Tile;
import weft.noise.Correlation;
import weft.noise.NoiseField;
import weft.noise.Whitening;

/** One channel on its way through the stages. */
final class Channel {
  /**
   * Variances are looked up almost pixel by pixel, so that a lone photon raises its own, and then
   * averaged over about a patch.
   */
  private static final double BRIGHTNESS_BLUR = 0.7;

  private static final double VARIANCE_BLUR = 2;

  /** The noise that is left in a blend is measured over a few patches. */
  private static final double LEVEL_BLUR = 3;

  private static final float LEAST_LEVEL = 0.05f;

  /** Noise of a finer grain than this is as good as white. */
  private static final double NEARLY_WHITE = 1.04;

  Grid noisy;
  Grid variance;
  Correlation correlation;

  /** The channel as it was, while it is whitened. */
  private @Nullable Coloured coloured;

  private record Coloured(Grid noisy, Grid variance, Correlation correlation, Whitening filter) {}

  /** The best estimate so far. */
  Grid estimate;

  /** What the next stage filters: the noisy grid, or a blend of it with an estimate. */
  Grid blend;

  /** The noise in the blend, as a share of the noisy grid's standard deviation. */
  private @Nullable Grid level;

  Channel(Grid noisy, Grid variance, Correlation correlation) {
    this.noisy = noisy;
    this.variance = variance;
    this.correlation = correlation;
    estimate = noisy;
    blend = noisy;
  }

  static Channel of(Tile tile) {
    return new Channel(tile.grid(), patchVariance(tile.noise()), tile.noise().correlation());
  }

  static Grid patchVariance(NoiseField noise) {
    return noise.isUniform()
        ? noise.variance()
        : Gaussian.blurSlices(noise.variance(BRIGHTNESS_BLUR), VARIANCE_BLUR);
  }

  /** Before any estimate: goes over to a grid whose noise is nearly white. */
  void whiten() {
    if (correlation.grain() > NEARLY_WHITE) {
      Whitening filter = correlation.whitening();
      coloured = new Coloured(noisy, variance, correlation, filter);
      noisy = filter.apply(noisy);
      variance = Rows.scale(variance.copy(), (float) filter.variance());
      correlation = filter.left();
      estimate = noisy;
      blend = noisy;
    }
  }

  /** Goes back, with the estimate. */
  void recolour() {
    if (coloured != null) {
      estimate = coloured.filter().undo(coloured.noisy(), noisy, estimate);
      noisy = coloured.noisy();
      variance = coloured.variance();
      correlation = coloured.correlation();
      coloured = null;
    }
  }

  /**
   * Mixes the estimate into the blend until about {@code share} of the noise is left, and returns
   * the blend's variance. Filtering such blends in turn gets back detail that one pass loses
   * (Herbreteau and Kervrann, "Linear Combinations of Patches Are Unreasonably Effective for
   * Single-Image Denoising").
   */
  Grid reduceNoiseTo(float share) {
    Grid before = level == null ? noisy.blank().fill(1) : level;
    Grid mixed = estimate.copy();
    Grid removed = noisy.blank();
    for (int y = 0; y < mixed.rows().length; y++) {
      mix(mixed.row(y), blend.row(y), before.row(y), share);
      relativeSquares(removed.row(y), noisy.row(y), mixed.row(y), variance.row(y));
    }
    blend = mixed;
    level = Gaussian.blurSlices(removed, LEVEL_BLUR);
    for (int y = 0; y < mixed.rows().length; y++) {
      toLevel(level.row(y), removed.row(y), variance.row(y));
    }
    return removed;
  }

  private static void mix(float[] estimate, float[] blend, float[] level, float share) {
    for (int x = 0; x < estimate.length; x++) {
      estimate[x] += Math.min(1, share / level[x]) * (blend[x] - estimate[x]);
    }
  }

  private static void relativeSquares(
      float[] target, float[] first, float[] second, float[] variance) {
    for (int x = 0; x < target.length; x++) {
      float difference = first[x] - second[x];
      target[x] = difference * difference / variance[x];
    }
  }

  /** What was not removed is taken to be left. */
  private static void toLevel(float[] removed, float[] blendVariance, float[] variance) {
    for (int x = 0; x < removed.length; x++) {
      float left = Math.max(LEAST_LEVEL, 1 - (float) Math.sqrt(removed[x]));
      removed[x] = left;
      blendVariance[x] = left * left * variance[x];
    }
  }
}
