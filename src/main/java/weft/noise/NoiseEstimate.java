package weft.noise;

import java.io.Serializable;

/**
 * A noise model, the measurements that its curve was fitted to, and how well it fits.
 *
 * @param means the brightness of each bin
 * @param variances the variance measured in each bin
 */
public record NoiseEstimate(Noise noise, double[] means, double[] variances, Verdict verdict)
    implements Serializable {
  public static final NoiseEstimate NONE = white(0, Verdict.CLEAN);

  /** Noise that was not measured but given. */
  public static NoiseEstimate given(Noise noise) {
    return new NoiseEstimate(noise, new double[0], new double[0], Verdict.GOOD);
  }

  static NoiseEstimate white(double sigma, Verdict verdict) {
    return new NoiseEstimate(
        Noise.white(sigma), new double[0], new double[0], sigma > 0 ? verdict : Verdict.CLEAN);
  }

  public NoiseEstimate withNoise(Noise other) {
    return new NoiseEstimate(other, means, variances, verdict);
  }

  public NoiseEstimate judged(Verdict other) {
    return new NoiseEstimate(noise, means, variances, other);
  }

  /** This estimate of {@code (value - origin) / unit}, as one of the values. */
  NoiseEstimate inImageUnits(double origin, double unit) {
    double[] brightness = new double[means.length];
    double[] measured = new double[means.length];
    for (int bin = 0; bin < means.length; bin++) {
      brightness[bin] = origin + unit * means[bin];
      measured[bin] = unit * unit * variances[bin];
    }
    return new NoiseEstimate(
        noise.inUnits(-origin / unit, 1 / unit), brightness, measured, verdict);
  }
}
