package weft.measure;

import weft.image.Grid;

/** Sums up how values differ from a reference, over the pixels that are measured in both. */
public final class Errors {
  private long count;
  private double squaredErrors;
  private double mean;
  private double squaredDeviations;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  /** Takes in one row. */
  public void add(double[] values, double[] reference) {
    for (int x = 0; x < values.length; x++) {
      double error = values[x] - reference[x];
      if (Grid.isMeasured(values[x]) && Grid.isMeasured(reference[x])) {
        count++;
        squaredErrors += error * error;
        // Welford's update keeps the variance of 60000 ± 1 exact.
        double deviation = reference[x] - mean;
        mean += deviation / (double) count;
        squaredDeviations += deviation * (reference[x] - mean);
        min = Math.min(min, reference[x]);
        max = Math.max(max, reference[x]);
      }
    }
  }

  /** NaN if no pixel was compared. */
  public double meanSquare() {
    return squaredErrors / (double) count;
  }

  /** The variance of the reference over the mean squared error, in dB. */
  public double snr() {
    return 10 * Math.log10(squaredDeviations / squaredErrors);
  }

  /** The reference's largest value less its smallest. */
  public double range() {
    return max - min;
  }
}
