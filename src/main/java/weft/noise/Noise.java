package weft.noise;

import java.io.Serializable;
import weft.support.Internal;
import weft.support.Text;

/**
 * The noise of one channel, in image units: a curve of variance against brightness, a spectrum, and
 * a smooth map over place, depth and time. {@link #sigma}, {@link #gain}, {@link #offset} and
 * {@link #correlation} sum it up.
 */
public final class Noise implements Serializable {
  private static final long serialVersionUID = 2L;

  private final double sigma;
  private final VarianceCurve curve;
  private final Correlation correlation;
  private final NoiseMap map;
  private final double crosstalk;

  Noise(
      double sigma, VarianceCurve curve, Correlation correlation, NoiseMap map, double crosstalk) {
    this.sigma = sigma;
    this.curve = curve;
    this.correlation = correlation;
    this.map = map;
    this.crosstalk = crosstalk;
  }

  /** Noise whose variance is {@code gain * mean + offset}, and at least {@code floor}. */
  @Internal
  public Noise(double sigma, double gain, double offset, double floor, Correlation correlation) {
    this(
        sigma,
        gain > 0
            ? new VarianceCurve(
                new double[] {(floor - offset) / gain, (floor + sigma * sigma - offset) / gain},
                new double[] {floor, floor + sigma * sigma})
            : VarianceCurve.constant(offset),
        correlation,
        NoiseMap.EVEN,
        0);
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

  /**
   * The rise of the variance with brightness, from the curve's one end to its other; for photon
   * noise, the counts per photon. 0 if it does not rise.
   */
  public double gain() {
    return Math.max(0, curve.chord());
  }

  /** That line's variance at brightness 0. It is negative where the camera adds a baseline. */
  public double offset() {
    return gain() > 0 ? curve.variances()[0] - gain() * curve.means()[0] : sigma * sigma;
  }

  /** The correlation between next neighbours, averaged over x and y: 0 for white noise. */
  public double correlation() {
    return (correlation.at(1, 0) + correlation.at(0, 1)) / 2;
  }

  /** The variance at a brightness, in a typical part of the image. */
  public double variance(double mean) {
    return curve.at(mean);
  }

  /** The variance at a brightness, in one part of the image. */
  @Internal
  public double variance(double mean, double x, double y, int slice, int frame) {
    double variance = curve.at(mean);
    if (map.isEven()) {
      return variance;
    }
    double factor = map.ofPlace(x, y) * map.ofPlane(slice, frame);
    return variance * NoiseMap.steepened(factor, variance / curve.top(), map.steepening());
  }

  /** What the map multiplies the variance by, at a place. */
  @Internal
  public double factorAt(double x, double y) {
    return map.ofPlace(x, y);
  }

  /** What the map multiplies the variance by, in a plane. */
  @Internal
  public double factorIn(int slice, int frame) {
    return map.ofPlane(slice, frame);
  }

  /** Whether the variance changes with brightness. */
  @Internal
  public boolean followsBrightness() {
    return !curve.isConstant();
  }

  /** Whether the variance at one brightness changes with place, depth or time. */
  @Internal
  public boolean isUneven() {
    return !map.isEven();
  }

  @Internal
  public Correlation autocorrelation() {
    return correlation;
  }

  VarianceCurve curve() {
    return curve;
  }

  NoiseMap map() {
    return map;
  }

  double crosstalk() {
    return crosstalk;
  }

  /** This noise, correlated so much with that of the other colours of an RGB image. */
  @Internal
  public Noise withCrosstalk(double shared) {
    return new Noise(sigma, curve, correlation, map, shared);
  }

  /** The noise of {@code (value - origin) / unit}. */
  @Internal
  public Noise inUnits(double origin, double unit) {
    return new Noise(sigma / unit, curve.inUnits(origin, unit), correlation, map, crosstalk);
  }

  /** This noise with its standard deviation multiplied at every brightness. */
  @Internal
  public Noise times(double factor) {
    return new Noise(sigma * factor, curve.times(factor * factor), correlation, map, crosstalk);
  }

  @Override
  public String toString() {
    return "sigma="
        + Text.rounded(sigma, 5)
        + " gain="
        + Text.rounded(gain(), 5)
        + " offset="
        + Text.rounded(offset(), 5)
        + " correlation="
        + Text.rounded(correlation(), 3);
  }
}
