package weft.noise;

import weft.image.Box;
import weft.image.Grid;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * A filter that makes correlated noise nearly white, and its inverse. Whatever correlated the noise
 * did the same to the picture, so the filtered picture is one that a method for white noise suits.
 * Flat areas keep their value, and slices are filtered apart.
 */
public final class Whitening {
  /** How far either filter reaches. */
  public static final int REACH = 5;

  /** The spectra are sampled at so many frequencies along each axis. */
  private static final int SAMPLES = 24;

  /** Added to the power, so that a frequency without noise is not raised without bound. */
  private static final double FLOOR = 0.35;

  /** What is raised most is known least well, so it is taken to hold this much power at least. */
  private static final double LEAST_POWER = 0.1;

  private static final int REFINEMENTS = 2;

  private final float[][] forward;
  private final float[][] backward;
  private final Correlation left;
  private final double variance;

  Whitening(Correlation correlation) {
    double[][] power = response(correlation.kernel());
    double[][] gains = new double[SAMPLES][SAMPLES];
    for (int v = 0; v < SAMPLES; v++) {
      for (int u = 0; u < SAMPLES; u++) {
        power[v][u] = Math.max(power[v][u], 0);
        gains[v][u] = 1 / Math.sqrt(power[v][u] + FLOOR);
      }
    }
    double[][] whitening = kernel(gains, REACH);
    gains = response(whitening);
    double level = gains[0][0];
    double[][] inverse = new double[SAMPLES][SAMPLES];
    for (int v = 0; v < SAMPLES; v++) {
      for (int u = 0; u < SAMPLES; u++) {
        inverse[v][u] = level / gains[v][u];
        power[v][u] = Math.max(power[v][u], LEAST_POWER) / (inverse[v][u] * inverse[v][u]);
      }
    }
    forward = scaled(whitening, 1 / level);
    backward = scaled(kernel(inverse, REACH), 1);
    double[][] covariance = kernel(power, SpectrumFit.REACH);
    variance = covariance[SpectrumFit.REACH][SpectrumFit.REACH];
    double[][] lags = new double[SpectrumFit.REACH + 1][2 * SpectrumFit.REACH + 1];
    for (int dy = 0; dy < lags.length; dy++) {
      for (int dx = 0; dx < lags[0].length; dx++) {
        lags[dy][dx] = covariance[SpectrumFit.REACH + dy][dx] / variance;
      }
    }
    left = new Correlation(lags);
  }

  /** The correlation that is left in the filtered noise. */
  public Correlation left() {
    return left;
  }

  /** The filtered noise's variance, where the noise's own is 1. */
  public double variance() {
    return variance;
  }

  /** A filtered copy. */
  public Grid apply(Grid noisy) {
    return convolve(noisy, forward);
  }

  /** Takes what was removed from the filtered grid, unfiltered, off the noisy grid. */
  public Grid undo(Grid noisy, Grid filtered, Grid denoised) {
    Grid wanted = Rows.addScaled(denoised.copy(), -1, filtered);
    Grid change = convolve(wanted, backward);
    // The inverse filter is cut short, and its error would stay in the result as noise.
    for (int round = 0; round < REFINEMENTS; round++) {
      Rows.addScaled(change, -1, convolve(Rows.addScaled(apply(change), -1, wanted), backward));
    }
    return Rows.addScaled(change, 1, noisy);
  }

  private static Grid convolve(Grid grid, float[][] kernel) {
    Grid padded =
        grid.crop(
            new Box(
                -REACH,
                -REACH,
                0,
                grid.width() + 2 * REACH,
                grid.height() + 2 * REACH,
                grid.depth()));
    Grid result = grid.blank();
    float[] row = new float[grid.width()];
    for (int dy = 0; dy < kernel.length; dy++) {
      RowFilter filter = new RowFilter(kernel[dy], grid.width());
      for (int z = 0; z < grid.depth(); z++) {
        for (int y = 0; y < grid.height(); y++) {
          filter.apply(row, padded.row(y + dy, z), row.length);
          Rows.addScaled(result.row(y, z), 1, row);
        }
      }
    }
    return result;
  }

  /** The frequency response of a kernel that is symmetric about its middle. */
  private static double[][] response(double[][] kernel) {
    return cosineSums(kernel, kernel.length / 2, SAMPLES, 0, 1);
  }

  /** The middle of the kernel that has a response. */
  private static double[][] kernel(double[][] response, int reach) {
    return cosineSums(response, 0, 2 * reach + 1, reach, 1.0 / (SAMPLES * SAMPLES));
  }

  /** The real part of a DFT of period SAMPLES, between squares whose index 0 is at an origin. */
  private static double[][] cosineSums(
      double[][] from, int origin, int size, int newOrigin, double factor) {
    double[] cosines = new double[SAMPLES];
    for (int phase = 0; phase < SAMPLES; phase++) {
      cosines[phase] = factor * Math.cos(2 * Math.PI * phase / SAMPLES);
    }
    double[][] sums = new double[size][size];
    for (int v = 0; v < size; v++) {
      for (int u = 0; u < size; u++) {
        for (int y = 0; y < from.length; y++) {
          for (int x = 0; x < from.length; x++) {
            int phase = (u - newOrigin) * (x - origin) + (v - newOrigin) * (y - origin);
            sums[v][u] += from[y][x] * cosines[Math.floorMod(phase, SAMPLES)];
          }
        }
      }
    }
    return sums;
  }

  private static float[][] scaled(double[][] kernel, double factor) {
    float[][] taps = new float[kernel.length][kernel.length];
    for (int y = 0; y < taps.length; y++) {
      for (int x = 0; x < taps.length; x++) {
        taps[y][x] = (float) (factor * kernel[y][x]);
      }
    }
    return taps;
  }
}
