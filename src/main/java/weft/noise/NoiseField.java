package weft.noise;

import org.jspecify.annotations.Nullable;
import weft.image.Box;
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
  private final Box box;
  private final int frame;
  private @Nullable Grid variance;

  /**
   * The field of a noise model on a tile, which lies at {@code box} in a frame.
   *
   * @param form what was subtracted from the tile but counts as brightness, if anything
   */
  public NoiseField(Noise noise, Grid noisy, @Nullable Grid form, Box box, int frame) {
    this.noise = noise;
    this.noisy = noisy;
    this.form = form;
    this.box = box;
    this.frame = frame;
  }

  /** The field on a grid that is the whole image. */
  public NoiseField(Noise noise, Grid noisy, @Nullable Grid form) {
    this(noise, noisy, form, noisy.box(), 0);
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
    return !noise.followsBrightness() && noise.map().isEven();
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
      variance = variance(BRIGHTNESS_BLUR);
    }
    return variance;
  }

  /** The same from a local mean of that standard deviation, as a new grid. */
  public Grid variance(double blur) {
    return varianceAt(noise.followsBrightness() ? Gaussian.blurSlices(noisy, blur) : noisy);
  }

  /** Each pixel's variance if this were the clean tile, as a new grid. */
  public Grid varianceAt(Grid estimate) {
    Grid means = form == null ? estimate : Rows.addScaled(estimate.copy(), 1, form);
    Grid result = estimate.blank();
    for (int z = 0; z < result.depth(); z++) {
      for (int y = 0; y < result.height(); y++) {
        noise.curve().at(means.row(y, z), result.row(y, z));
        if (!noise.map().isEven()) {
          noise
              .map()
              .scale(
                  result.row(y, z), noise.curve().top(), box.x(), box.y() + y, box.z() + z, frame);
        }
      }
    }
    return result;
  }
}
