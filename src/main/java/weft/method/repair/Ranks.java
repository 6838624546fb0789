package weft.method.repair;

import java.util.Arrays;
import weft.kernel.Statistics;

/** A reusable list of values whose quantiles are found in linear time. It ignores NaN. */
final class Ranks {
  /** The standard deviation of Gaussian values over the median of their sizes. */
  static final float DEVIATIONS_PER_MEDIAN = 1.4826f;

  private double[] values = new double[32];
  private int count;

  Ranks clear() {
    count = 0;
    return this;
  }

  void add(double value) {
    if (!Double.isNaN(value)) {
      if (count == values.length) {
        values = Arrays.copyOf(values, 2 * count);
      }
      values[count++] = (float) value;
    }
  }

  int count() {
    return count;
  }

  /** The median; NaN if there is no value. */
  float median() {
    return count % 2 == 1 ? quantile(0.5) : (select(count / 2 - 1) + select(count / 2)) / 2;
  }

  /** The value below which a fraction lies; NaN if there is none. */
  float quantile(double fraction) {
    return select((int) Math.round(fraction * (count - 1)));
  }

  /** The mean of the middle half: nearly as robust as the median, and less noisy. */
  float midmean() {
    Arrays.sort(values, 0, count);
    float sum = 0;
    for (int i = count / 4; i < count - count / 4; i++) {
      sum += (float) values[i];
    }
    return sum / (count - 2 * (count / 4));
  }

  /** The robust standard deviation about a centre. The values are used up. */
  float deviation(float centre) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.abs((float) values[i] - centre);
    }
    return DEVIATIONS_PER_MEDIAN * quantile(0.5);
  }

  private float select(int rank) {
    return count == 0 ? Float.NaN : (float) Statistics.select(values, count, rank);
  }
}
