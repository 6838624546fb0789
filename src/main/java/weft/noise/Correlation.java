package weft.noise;

import java.io.Serializable;
import java.util.Arrays;
import weft.kernel.Dct;

/**
 * How the noise of nearby pixels is correlated: a short autocorrelation. Slices are independent.
 */
public final class Correlation implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Correlation WHITE = new Correlation(new double[][] {{1}});

  /** A measured autocorrelation can dip below zero power; no frequency is taken as noise-free. */
  private static final double LEAST_POWER = 0.02;

  private final double[][] lags;

  /** The correlation at {@code lags[|dy|][|dx|]}, with 1 at lag zero. */
  public Correlation(double[][] lags) {
    this.lags = lags;
  }

  /** The product of a correlation along x and one along y, each given at the lags 1, 2, ... */
  public Correlation(double[] alongX, double[] alongY) {
    lags = new double[alongY.length + 1][alongX.length + 1];
    for (int dy = 0; dy <= alongY.length; dy++) {
      for (int dx = 0; dx <= alongX.length; dx++) {
        lags[dy][dx] = (dx == 0 ? 1 : alongX[dx - 1]) * (dy == 0 ? 1 : alongY[dy - 1]);
      }
    }
  }

  public boolean isWhite() {
    return lags.length == 1 && lags[0].length == 1;
  }

  /** The correlation between two pixels that are (dx, dy) apart. */
  public double at(int dx, int dy) {
    return Math.abs(dy) < lags.length && Math.abs(dx) < lags[0].length
        ? lags[Math.abs(dy)][Math.abs(dx)]
        : 0;
  }

  /** The power at a frequency in cycles per pixel, relative to white noise of the same variance. */
  public double power(double fx, double fy) {
    if (isWhite()) {
      return 1;
    }
    double cosX = Math.cos(2 * Math.PI * fx);
    double[] alongY = new double[lags.length];
    Arrays.setAll(alongY, dy -> cosineSeries(lags[dy], cosX));
    return Math.max(cosineSeries(alongY, Math.cos(2 * Math.PI * fy)), LEAST_POWER);
  }

  /** The same for each coefficient {@code [v * size + u]} of the DCT of a square block. */
  public float[] dctPower(int size) {
    float[][] basis = Dct.basis(size);
    double[][] responses = new double[size][Math.max(lags.length, lags[0].length)];
    for (int frequency = 0; frequency < size; frequency++) {
      float[] function = basis[frequency];
      Arrays.setAll(responses[frequency], lag -> Dct.response(function, lag));
    }
    float[] power = new float[size * size];
    for (int i = 0; i < power.length; i++) {
      double sum = 0;
      for (int dy = 0; dy < lags.length; dy++) {
        for (int dx = 0; dx < lags[dy].length; dx++) {
          sum += lags[dy][dx] * responses[i % size][dx] * responses[i / size][dy];
        }
      }
      power[i] = (float) Math.max(sum, LEAST_POWER);
    }
    return power;
  }

  /**
   * How much harder this noise is to smooth away than white noise of its variance: its amplitude at
   * the middle frequencies that a filter on neighbouring pixels reaches last. 1 for white noise.
   */
  public double coarseness() {
    return Math.sqrt(power(0.1, 0.1));
  }

  /** terms[0] + 2 Σ terms[k] cos(k t), by Chebyshev's recurrence from cos t. */
  private static double cosineSeries(double[] terms, double cosine) {
    double sum = terms[0];
    double before = 1;
    double current = cosine;
    for (int k = 1; k < terms.length; k++) {
      sum += 2 * terms[k] * current;
      double next = 2 * cosine * current - before;
      before = current;
      current = next;
    }
    return sum;
  }
}
