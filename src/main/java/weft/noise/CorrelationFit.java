package weft.noise;

import java.util.Arrays;
import weft.kernel.Dct;
import weft.kernel.LeastSquares;

/**
 * Tells correlated noise from texture, and fits a short autocorrelation to it.
 *
 * <p>Texture is strongest at low frequencies and falls like a power law. Noise that a camera has
 * interpolated or filtered is level there, and falls only toward the highest frequencies.
 */
final class CorrelationFit {
  private static final int LAGS = 3;

  /** The power must fall by this factor from the middle frequencies to the highest. */
  private static final double LEAST_FALL = 1.5;

  /** In logarithms, it must fall this many times as far there as at the low frequencies. */
  private static final double LEAST_BEND = 2;

  /**
   * Noise that is correlated over more than two pixels falls further than this; so does texture.
   */
  private static final double MOST_LOW_FALL = 2;

  /** The lowest coefficients hold the image's own shading, and are left out of the fit. */
  private static final int LOWEST_ORDER = 2;

  private static final double LEAST_SCAN = 0.03;
  private static final double MOST_ALONG_SCAN = 0.2;
  private static final double MOST_ACROSS_SCAN = 0.04;

  private CorrelationFit() {}

  /** Whether the spectrum of flat blocks could be that of correlated noise. */
  static boolean fallsLikeNoise(double[] spectrum) {
    double lowFall = Math.log(ring(spectrum, 1.2, 2.3) / ring(spectrum, 2.8, 3.7));
    double highFall = Math.log(ring(spectrum, 3.8, 5.1) / ring(spectrum, 7.5, 10));
    return highFall > Math.log(LEAST_FALL)
        && highFall > LEAST_BEND * lowFall
        && lowFall < Math.log(MOST_LOW_FALL);
  }

  /**
   * The weak correlation that a scanning microscope's amplifier leaves between neighbours along a
   * line. Texture has no preferred axis, so a steeper slope along x than along y gives it away.
   */
  static Correlation alongScan(double[] spectrum, int lowestOrder) {
    float[][] basis = Dct.basis(Block.SIDE);
    LeastSquares problem = new LeastSquares(3);
    for (int i = 0; i < spectrum.length; i++) {
      if (i % Block.SIDE + i / Block.SIDE >= lowestOrder) {
        problem.add(
            new double[] {
              1, Dct.response(basis[i % Block.SIDE], 1), Dct.response(basis[i / Block.SIDE], 1)
            },
            spectrum[i],
            1);
      }
    }
    double[] fit = problem.solve();
    double alongX = Math.min(fit[1] / fit[0], MOST_ALONG_SCAN);
    double alongY = fit[2] / fit[0];
    return alongX - alongY > LEAST_SCAN
        ? new Correlation(
            new double[] {Math.max(0, alongX)},
            new double[] {Math.max(0, Math.min(alongY, MOST_ACROSS_SCAN))})
        : Correlation.WHITE;
  }

  /** The correlation whose spectrum is nearest, by least squares on relative errors. */
  static Correlation fit(double[] spectrum) {
    double[] covariances = covariances(spectrum);
    double[][] lags = new double[LAGS + 1][LAGS + 1];
    for (int i = 0; i < covariances.length; i++) {
      lags[i / (LAGS + 1)][i % (LAGS + 1)] = covariances[i] / covariances[0];
    }
    return covariances[0] > 0 ? new Correlation(lags) : Correlation.WHITE;
  }

  private static double[] covariances(double[] spectrum) {
    float[][] basis = Dct.basis(Block.SIDE);
    int unknowns = (LAGS + 1) * (LAGS + 1);
    double typical = Arrays.stream(spectrum).average().orElseThrow();
    LeastSquares problem = new LeastSquares(unknowns);
    for (int i = 1; i < spectrum.length; i++) {
      float[] alongX = basis[i % Block.SIDE];
      float[] alongY = basis[i / Block.SIDE];
      double[] terms = new double[unknowns];
      Arrays.setAll(
          terms,
          lag -> Dct.response(alongX, lag % (LAGS + 1)) * Dct.response(alongY, lag / (LAGS + 1)));
      if (i % Block.SIDE + i / Block.SIDE >= LOWEST_ORDER) {
        problem.add(terms, spectrum[i], 1 / Math.pow(spectrum[i] + 0.2 * typical, 2));
      }
    }
    return problem.solve();
  }

  /** The mean power of the coefficients whose distance from (0, 0) lies between two radii. */
  private static double ring(double[] spectrum, double inner, double outer) {
    double sum = 0;
    int count = 0;
    for (int v = 0; v < Block.SIDE; v++) {
      for (int u = 0; u < Block.SIDE; u++) {
        if (Math.hypot(u, v) >= inner && Math.hypot(u, v) <= outer) {
          sum += spectrum[v * Block.SIDE + u];
          count++;
        }
      }
    }
    return sum / count;
  }
}
