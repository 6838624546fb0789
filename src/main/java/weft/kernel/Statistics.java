package weft.kernel;

import java.util.Arrays;

/** Order statistics of small samples. */
public final class Statistics {
  private Statistics() {}

  /** The value below which a fraction of the sample lies; 0 for an empty sample. */
  public static double quantile(double[] values, double fraction) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(fraction * (sorted.length - 1))];
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The standard deviation that the median absolute deviation implies for Gaussian values. */
  public static double robustDeviation(double[] values) {
    double median = median(values);
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, i -> Math.abs(values[i] - median));
    return 1.4826 * median(deviations);
  }
}
