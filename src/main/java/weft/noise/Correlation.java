package weft.noise;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import weft.kernel.Dct;

/**
 * The noise's spectrum, held as a short autocorrelation in two dimensions. It has no symmetry but
 * the one that all have, ρ(dx, dy) = ρ(-dx, -dy). Slices are independent.
 */
public final class Correlation implements Serializable {
  private static final long serialVersionUID = 2L;

  public static final Correlation WHITE = new Correlation(new double[][] {{1}});

  /** A measured autocorrelation can dip below zero power; no frequency is taken as noise-free. */
  private static final double LEAST_POWER = 0.02;

  /** In cycles per pixel along each axis. */
  private static final double MIDDLE_FREQUENCY = 0.1;

  private final double[][] lags;

  /**
   * The correlation at {@code lags[dy][reach + dx]}, for dy from 0 and dx from -reach to reach,
   * with 1 at lag zero.
   */
  public Correlation(double[][] lags) {
    this.lags = lags;
  }

  /** A correlation between next neighbours along x, and no other. */
  public static Correlation alongRows(double neighbours) {
    return new Correlation(new double[][] {{neighbours, 1, neighbours}});
  }

  public boolean isWhite() {
    return reach() == 0;
  }

  /** The largest lag, along either axis, at which there is any correlation. */
  public int reach() {
    return Math.max(lags.length - 1, lags[0].length / 2);
  }

  /** The correlation at every lag, with lag zero in the middle. */
  double[][] kernel() {
    double[][] kernel = new double[2 * reach() + 1][2 * reach() + 1];
    for (int dy = -reach(); dy <= reach(); dy++) {
      for (int dx = -reach(); dx <= reach(); dx++) {
        kernel[reach() + dy][reach() + dx] = at(dx, dy);
      }
    }
    return kernel;
  }

  public Whitening whitening() {
    return new Whitening(this);
  }

  double[][] lags() {
    return lags;
  }

  /** The correlation between two pixels that are (dx, dy) apart. */
  public double at(int dx, int dy) {
    int middle = lags[0].length / 2;
    return Math.abs(dy) < lags.length && Math.abs(dx) <= middle
        ? lags[Math.abs(dy)][middle + (dy < 0 ? -dx : dx)]
        : 0;
  }

  /** The power at a frequency in cycles per pixel, relative to white noise of the same variance. */
  public double power(double fx, double fy) {
    double sum = 0;
    for (int dy = -reach(); dy <= reach(); dy++) {
      for (int dx = -reach(); dx <= reach(); dx++) {
        sum += at(dx, dy) * Math.cos(2 * Math.PI * (fx * dx + fy * dy));
      }
    }
    return Math.max(sum, LEAST_POWER);
  }

  /** The same for each coefficient {@code [v * size + u]} of the DCT of a square block. */
  public float[] dctPower(int size) {
    float[][] basis = Dct.basis(size);
    double[][] responses = new double[size][reach() + 1];
    for (int frequency = 0; frequency < size; frequency++) {
      for (int lag = 0; lag <= reach(); lag++) {
        responses[frequency][lag] = Dct.response(basis[frequency], lag);
      }
    }
    float[] power = new float[size * size];
    for (int dy = 0; dy <= reach(); dy++) {
      for (int dx = 0; dx <= reach(); dx++) {
        // A cosine cannot tell one diagonal from the other.
        double even = (at(dx, dy) + at(-dx, dy)) / 2;
        for (int i = 0; even != 0 && i < power.length; i++) {
          power[i] += (float) (even * responses[i % size][dx] * responses[i / size][dy]);
        }
      }
    }
    for (int i = 0; i < power.length; i++) {
      power[i] = Math.max(power[i], (float) LEAST_POWER);
    }
    return power;
  }

  /**
   * The variance of a filter's output, where the pixels' is 1.
   *
   * @param separable that variance under a spectrum that is the product of one over the {@code
   *     width} frequencies along x and one over the {@code height} along y. It must be linear in
   *     both, for this spectrum is summed from such products
   */
  public double through(int width, int height, ToDoubleBiFunction<double[], double[]> separable) {
    double white = separable.applyAsDouble(wave(width, 0, 0), wave(height, 0, 0));
    if (isWhite()) {
      return white;
    }
    double sum = 0;
    for (int dy = 0; dy < lags.length; dy++) {
      // cos(a + b) = cos a cos b - sin a sin b
      for (int quarter = 0; quarter <= Math.min(dy, 1); quarter++) {
        double[] alongX = new double[width];
        for (int dx = -reach(); dx <= reach(); dx++) {
          double weight = (dy == 0 ? 1 : 2) * (1 - 2 * quarter) * at(dx, dy);
          double[] wave = weight == 0 ? new double[0] : wave(width, dx, quarter);
          for (int k = 0; k < wave.length; k++) {
            alongX[k] += weight * wave[k];
          }
        }
        sum += separable.applyAsDouble(alongX, wave(height, dy, quarter));
      }
    }
    return Math.max(sum, LEAST_POWER * white);
  }

  /**
   * How much harder this noise is to smooth away than white noise of its variance: its amplitude at
   * the middle frequencies that a filter on neighbouring pixels reaches last. 1 for white noise.
   */
  public double coarseness() {
    double rising = power(MIDDLE_FREQUENCY, MIDDLE_FREQUENCY);
    return Math.sqrt((rising + power(MIDDLE_FREQUENCY, -MIDDLE_FREQUENCY)) / 2);
  }

  /**
   * The pixels that hold one independent value, Σ ρ². A sum of squares over a patch has so many
   * times fewer degrees of freedom than under white noise, for which it is 1.
   */
  public double grain() {
    double sum = 0;
    for (int dy = 0; dy < lags.length; dy++) {
      for (double lag : lags[dy]) {
        sum += (dy == 0 ? 1 : 2) * lag * lag;
      }
    }
    return sum;
  }

  /** The correlation of two noises together, where the other has that share of the variance. */
  public Correlation mixed(Correlation other, double share) {
    if (share <= 0 || share >= 1) {
      return share <= 0 ? this : other;
    }
    int reach = Math.max(reach(), other.reach());
    double[][] mix = new double[Math.max(lags.length, other.lags.length)][2 * reach + 1];
    for (int dy = 0; dy < mix.length; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        mix[dy][reach + dx] = at(dx, dy) + share * (other.at(dx, dy) - at(dx, dy));
      }
    }
    return new Correlation(mix);
  }

  /** cos(2π k lag / size) over the frequencies k, or a quarter of a period later, the sine. */
  private static double[] wave(int size, int lag, int quarter) {
    double[] wave = new double[size];
    Arrays.setAll(wave, k -> Math.cos(Math.PI * (2.0 * k * lag / size - quarter / 2.0)));
    return wave;
  }
}
