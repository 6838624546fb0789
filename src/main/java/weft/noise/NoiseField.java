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

  private static final double DETAIL_BLUR = 4;

  /** By chance, the steps between neighbours may hold so many times their noise. */
  private static final float CHANCE = 1.4f;

  private static final double STEEPEST = 2.4;
  private static final float LEAST_SHARE = 0.01f;

  private final Noise noise;
  private final Grid noisy;
  private final @Nullable Grid form;
  private final Box box;
  private final int frame;
  private @Nullable Grid variance;
  private boolean tempered;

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
    return !tempered && !noise.followsBrightness() && noise.map().isEven();
  }

  public Correlation correlation() {
    return noise.autocorrelation();
  }

  /** In an RGB image, the correlation between the noise of two colours at one pixel. */
  public double crosstalk() {
    return noise.crosstalk();
  }

  /** That of photon noise with this gain: 1 / sqrt(photons a pixel). */
  public double skewness() {
    return noise.gain() / noise.sigma();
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

  /**
   * This field as a filter for white noise should see it. Amid strong detail such a filter can take
   * only the highest frequencies, where correlated noise is weak. So the variance is multiplied by
   * the noise's share in the steps between neighbours, raised to a power that grows with the
   * correlation.
   */
  public NoiseField amidDetail() {
    double neighbours = correlation().at(1, 0) + correlation().at(0, 1);
    if (neighbours <= 0) {
      return this;
    }
    Grid steps = noisy.blank();
    for (int z = 0; z < noisy.depth(); z++) {
      for (int y = 0; y < noisy.height(); y++) {
        squareSteps(
            steps.row(y, z), noisy.row(y, z), noisy.row(Grid.mirror(y + 1, noisy.height()), z));
      }
    }
    for (int y = 0; y < steps.rows().length; y++) {
      divide(steps.row(y), variance().row(y));
    }
    Grid lowered = Gaussian.blurSlices(steps, DETAIL_BLUR);
    float expected = CHANCE * (float) Math.max(0.1, 4 - 2 * neighbours);
    for (int y = 0; y < lowered.rows().length; y++) {
      lower(
          lowered.row(y),
          variance().row(y),
          expected,
          STEEPEST * Math.min(1, neighbours * neighbours));
    }
    NoiseField field = new NoiseField(noise, noisy, form, box, frame);
    field.variance = lowered;
    field.tempered = true;
    return field;
  }

  private static void squareSteps(float[] steps, float[] row, float[] below) {
    for (int x = 0; x < row.length; x++) {
      float across = row[Math.min(x + 1, row.length - 1)] - row[x];
      steps[x] = across * across + (below[x] - row[x]) * (below[x] - row[x]);
    }
  }

  private static void divide(float[] steps, float[] variance) {
    for (int x = 0; x < steps.length; x++) {
      steps[x] /= variance[x];
    }
  }

  private static void lower(float[] steps, float[] variance, float expected, double power) {
    for (int x = 0; x < steps.length; x++) {
      float share = Math.max(LEAST_SHARE, expected / steps[x]);
      steps[x] = share < 1 ? variance[x] * (float) Math.pow(share, power) : variance[x];
    }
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
