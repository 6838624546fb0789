package weft.noise;

import java.io.Serializable;
import weft.support.Internal;
import weft.support.Text;

/**
 * The noise of one channel, in image units. At brightness {@code mean} its variance is {@code gain
 * * mean + offset}, held within the limits that were seen in the image.
 */
public final class Noise implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double sigma;
  private final double gain;
  private final double offset;
  private final double floor;
  private final Correlation correlation;
  private final double crosstalk;

  @Internal
  public Noise(double sigma, double gain, double offset, double floor, Correlation correlation) {
    this(sigma, gain, offset, floor, correlation, 0);
  }

  private Noise(
      double sigma,
      double gain,
      double offset,
      double floor,
      Correlation correlation,
      double crosstalk) {
    this.crosstalk = crosstalk;
    this.sigma = sigma;
    this.gain = gain;
    this.offset = offset;
    this.floor = floor;
    this.correlation = correlation;
  }

  /** White noise of one level everywhere. */
  @Internal
  public static Noise white(double sigma) {
    return new Noise(sigma, 0, sigma * sigma, sigma * sigma, Correlation.WHITE);
  }

  /** The standard deviation: its root mean square over the image. */
  public double sigma() {
    return sigma;
  }

  /** The rise of the variance with brightness; for photon noise, the counts per photon. */
  public double gain() {
    return gain;
  }

  /** The variance at brightness 0. It is negative where the camera adds a baseline. */
  public double offset() {
    return offset;
  }

  /** The correlation between next neighbours, averaged over x and y: 0 for white noise. */
  public double correlation() {
    return (correlation.at(1, 0) + correlation.at(0, 1)) / 2;
  }

  /** The variance at a brightness. */
  public double variance(double mean) {
    return Math.max(gain * mean + offset, floor);
  }

  /** The least variance at any brightness. */
  @Internal
  public double floor() {
    return floor;
  }

  @Internal
  public Correlation autocorrelation() {
    return correlation;
  }

  double crosstalk() {
    return crosstalk;
  }

  /** This noise, correlated so much with that of the other colours of an RGB image. */
  @Internal
  public Noise withCrosstalk(double shared) {
    return new Noise(sigma, gain, offset, floor, correlation, shared);
  }

  /** The noise of {@code (value - origin) / unit}. */
  @Internal
  public Noise inUnits(double origin, double unit) {
    double squared = unit * unit;
    return new Noise(
        sigma / unit,
        gain / unit,
        (gain * origin + offset) / squared,
        floor / squared,
        correlation,
        crosstalk);
  }

  /** This noise with its standard deviation multiplied at every brightness. */
  @Internal
  public Noise times(double factor) {
    double squared = factor * factor;
    return new Noise(
        sigma * factor, gain * squared, offset * squared, floor * squared, correlation, crosstalk);
  }

  @Override
  public String toString() {
    return "sigma="
        + Text.rounded(sigma, 5)
        + " gain="
        + Text.rounded(gain, 5)
        + " offset="
        + Text.rounded(offset, 5)
        + " correlation="
        + Text.rounded(correlation(), 3);
  }
}
