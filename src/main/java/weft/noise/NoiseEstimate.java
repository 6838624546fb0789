package weft.noise;

import java.io.Serializable;

/**
 * A noise model and the measurements that it was fitted to, in image units.
 *
 * @param means the brightness of each bin
 * @param variances the variance measured in each bin
 */
public record NoiseEstimate(Noise noise, double[] means, double[] variances)
    implements Serializable {
  /** White noise of a level that was not measured in bins. */
  public static NoiseEstimate white(double sigma) {
    return new NoiseEstimate(Noise.white(sigma), new double[0], new double[0]);
  }
}
