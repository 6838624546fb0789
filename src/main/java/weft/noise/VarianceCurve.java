package weft.noise;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Variance against brightness: straight pieces between knots. It is level below the first knot.
 * Past the last, a rise goes on and a fall stops.
 *
 * @param means the knots, in rising order
 */
record VarianceCurve(double[] means, double[] variances) implements Serializable {
  static VarianceCurve constant(double variance) {
    return new VarianceCurve(new double[] {0}, new double[] {variance});
  }

  boolean isConstant() {
    return means.length == 1;
  }

  boolean isBent() {
    return means.length > 2;
  }

  double at(double mean) {
    double variance = variances[0];
    for (int piece = 1; piece < means.length && mean > means[piece - 1]; piece++) {
      variance += slope(piece) * Math.min(mean - means[piece - 1], length(piece));
    }
    return variance;
  }

  /** Sets a row of variances from a row of means. */
  void at(float[] row, float[] result) {
    Arrays.fill(result, (float) variances[0]);
    for (int piece = 1; piece < means.length; piece++) {
      addPiece(result, row, (float) means[piece - 1], (float) length(piece), (float) slope(piece));
    }
  }

  /** The variance at the last knot. */
  double top() {
    return variances[variances.length - 1];
  }

  /** The slope from the first knot to the last. */
  double chord() {
    int last = means.length - 1;
    return last == 0 ? 0 : (variances[last] - variances[0]) / (means[last] - means[0]);
  }

  /** The curve of {@code (value - origin) / unit}. */
  VarianceCurve inUnits(double origin, double unit) {
    double[] moved = new double[means.length];
    for (int knot = 0; knot < moved.length && !isConstant(); knot++) {
      moved[knot] = (means[knot] - origin) / unit;
    }
    return new VarianceCurve(moved, variances).times(1 / (unit * unit));
  }

  VarianceCurve times(double factor) {
    double[] scaled = variances.clone();
    for (int knot = 0; knot < scaled.length; knot++) {
      scaled[knot] *= factor;
    }
    return new VarianceCurve(means, scaled);
  }

  private double slope(int piece) {
    return (variances[piece] - variances[piece - 1]) / (means[piece] - means[piece - 1]);
  }

  private double length(int piece) {
    boolean endless = piece == means.length - 1 && slope(piece) > 0;
    return endless ? Float.MAX_VALUE : means[piece] - means[piece - 1];
  }

  private static void addPiece(float[] sum, float[] row, float start, float length, float slope) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += slope * Math.min(Math.max(row[x] - start, 0), length);
    }
  }
}
