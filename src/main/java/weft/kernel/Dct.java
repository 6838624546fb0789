package weft.kernel;

/** The orthonormal discrete cosine transform (DCT-II) of short runs. */
public final class Dct {
  private Dct() {}

  /** The basis functions: {@code basis[frequency][position]}. */
  public static float[][] basis(int size) {
    float[][] basis = new float[size][size];
    for (int frequency = 0; frequency < size; frequency++) {
      double norm = Math.sqrt((frequency == 0 ? 1.0 : 2.0) / size);
      for (int x = 0; x < size; x++) {
        basis[frequency][x] = (float) (norm * Math.cos(Math.PI * (x + 0.5) * frequency / size));
      }
    }
    return basis;
  }

  /** Weights for the mean of overlapping blocks: less at the edges, to hide them. */
  public static float[] taper(int size) {
    float[] taper = new float[size];
    for (int x = 0; x < size; x++) {
      taper[x] = (float) Math.exp(-Math.pow((2.0 * x + 1) / size - 1, 2));
    }
    return taper;
  }

  /**
   * What a correlation of 1 at the lags ±lag adds to the variance of a basis function's
   * coefficient.
   */
  public static double response(float[] function, int lag) {
    double sum = 0;
    for (int x = 0; x + lag < function.length; x++) {
      sum += function[x] * function[x + lag];
    }
    return lag == 0 ? sum : 2 * sum;
  }
}
