package weft.kernel;

/** Order statistics of small samples. */
public final class Statistics {
  private static final int SCATTER = 0x9e3779b9;

  private Statistics() {}

  /** The value below which a fraction of the sample lies; 0 for an empty sample. */
  public static double quantile(double[] values, double fraction) {
    if (values.length == 0) {
      return 0;
    }
    // NaN ranks above every number, as in a sorted array.
    double[] numbers = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        numbers[count++] = value;
      }
    }
    int rank = (int) Math.round(fraction * (values.length - 1));
    return rank < count ? select(numbers, count, rank) : Double.NaN;
  }

  /**
   * The value of a rank among the first {@code count}, which are reordered and hold no NaN. It is
   * Hoare's selection, in linear time.
   */
  public static double select(double[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      // A pivot at a scattered place, so that rows that rise and fall are no slower than noise.
      double pivot = values[low + Math.floorMod(SCATTER * (low + 31 * high), high - low + 1)];
      int up = low;
      int down = high;
      while (up <= down) {
        while (values[up] < pivot) {
          up++;
        }
        while (values[down] > pivot) {
          down--;
        }
        if (up <= down) {
          double swapped = values[up];
          values[up++] = values[down];
          values[down--] = swapped;
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
    return values[rank];
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The standard deviation that the median absolute deviation implies for Gaussian values. */
  public static double robustDeviation(double[] values) {
    double median = median(values);
    double[] deviations = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      deviations[i] = Math.abs(values[i] - median);
    }
    return 1.4826 * median(deviations);
  }
}
