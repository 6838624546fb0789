package weft.noise;

/**
 * How the noise of neighbouring pixels is correlated: a short autocorrelation along x times one
 * along y. Slices are independent.
 *
 * @param alongX the correlation at lags 1, 2, ...; empty for none
 */
public record Correlation(double[] alongX, double[] alongY) {
  public static final Correlation WHITE = new Correlation(new double[0], new double[0]);

  /** A measured autocorrelation can dip below zero power; no frequency is taken as noise-free. */
  private static final double LEAST_POWER = 0.02;

  public boolean isWhite() {
    return alongX.length == 0 && alongY.length == 0;
  }

  /** The correlation between two pixels that are (dx, dy) apart. */
  public double at(int dx, int dy) {
    return lag(alongX, dx) * lag(alongY, dy);
  }

  /** The power at a frequency in cycles per pixel, relative to white noise of the same variance. */
  public double power(double fx, double fy) {
    return power(alongX, fx) * power(alongY, fy);
  }

  private static double power(double[] lags, double frequency) {
    double power = 1;
    for (int i = 0; i < lags.length; i++) {
      power += 2 * lags[i] * Math.cos(2 * Math.PI * frequency * (i + 1));
    }
    return Math.max(power, LEAST_POWER);
  }

  private static double lag(double[] lags, int distance) {
    int lag = Math.abs(distance);
    return lag == 0 ? 1 : lag <= lags.length ? lags[lag - 1] : 0;
  }
}
