package weft.noise;

import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Rows;

/**
 * The noise of one tile, in the tile's units: {@code variance(pixel, frequency) = variance(pixel) *
 * correlation().power(frequency)}. Every variance is above zero.
 */
public final class NoiseField {
  /** How far {@link #variance} looks around a pixel; a method's margin should cover it. */
  public static final int REACH = 6;

  private static final double BRIGHTNESS_BLUR = 2;

  private final Noise noise;
  private final Grid noisy;
  private final @Nullable Grid form;
  private @Nullable Grid variance;

  /**
   * The field of a noise model on a tile.
   *
   * @param form what was subtracted from the tile but counts as brightness, if anything
   */
  public NoiseField(Noise noise, Grid noisy, @Nullable Grid form) {
    this.noise = noise;
    this.noisy = noisy;
    this.form = form;
  }

  /** White noise of one level on a grid. */
  public static NoiseField white(double sigma, Grid noisy) {
    return new NoiseField(Noise.white(sigma), noisy, null);
  }

  /** The root mean square of the noise over the whole image, the same in every tile. */
  public float sigma() {
    return (float) noise.sigma();
  }

  /** Whether the variance is sigma² at every pixel. */
  public boolean isUniform() {
    return noise.gain() == 0;
  }

  public Correlation correlation() {
    return noise.autocorrelation();
  }

  /** In an RGB image, the correlation between the noise of two colours at one pixel. */
  public double crosstalk() {
    return noise.crosstalk();
  }

  /** Each pixel's variance, from the local mean of the noisy tile. Shared: do not change it. */
  public Grid variance() {
    if (variance == null) {
      variance = varianceAt(isUniform() ? noisy : Gaussian.blurSlices(noisy, BRIGHTNESS_BLUR));
    }
    return variance;
  }

  private Grid varianceAt(Grid estimate) {
    Grid result = estimate.copy();
    if (form != null) {
      Rows.addScaled(result, 1, form);
    }
    for (float[] row : result.rows()) {
      toVariance(row, (float) noise.gain(), (float) noise.offset(), (float) noise.floor());
    }
    return result;
  }

  private static void toVariance(float[] row, float gain, float offset, float floor) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Math.max(gain * row[x] + offset, floor);
    }
  }
}
