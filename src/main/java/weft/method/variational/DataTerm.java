package weft.method.variational;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.kernel.Rows;
import weft.kernel.blur.Blur;

/**
 * The term 1/2 sum of m (K u - f)². All grids are {@link Channels#join joined}.
 *
 * @param observed f
 * @param trust m: 1 where a pixel is known and 0 where it is missing, or a weight from the noise
 * @param blurs K, for each channel; empty for none
 * @param diagonal near the diagonal of Kᵀ m K
 */
record DataTerm(Grid observed, Grid trust, List<Blur> blurs, Grid diagonal) {
  /** Without blur. */
  static DataTerm of(Grid observed, Grid trust) {
    return new DataTerm(observed, trust, List.of(), trust);
  }

  /** With a blur for each channel, whose taps have this sum of squares. */
  static DataTerm blurred(Grid observed, Grid trust, List<Blur> blurs, double squaredNorm) {
    Grid diagonal =
        new DataTerm(observed, trust, blurs, trust)
            .pullBack(Channels.constant(observed, squaredNorm));
    for (float[] row : diagonal.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Math.abs(row[x]);
      }
    }
    return new DataTerm(observed, trust, blurs, diagonal);
  }

  /** K u. */
  Grid blur(Grid u) {
    return blurs.isEmpty() ? u.copy() : eachChannel(u, Blur::apply);
  }

  /** K u - f. */
  Grid misfit(Grid u) {
    return Rows.addScaled(blur(u), -1, observed);
  }

  /** Kᵀ m v: of the misfit, this is the gradient. */
  Grid pullBack(Grid v) {
    Grid weighted = Rows.multiply(v.copy(), trust);
    return blurs.isEmpty() ? weighted : eachChannel(weighted, Blur::transpose);
  }

  /** The sum of m v²: of a blurred direction, the second derivative along it. */
  double curvature(Grid v) {
    return Rows.dot(Rows.multiply(v.copy(), trust), v);
  }

  /** Summed in double precision, because solvers compare nearly equal values. */
  double value(Grid u) {
    Grid blurred = blurs.isEmpty() ? u : blur(u);
    double sum = 0;
    for (int row = 0; row < blurred.rows().length; row++) {
      sum += weightedSquares(trust.row(row), blurred.row(row), observed.row(row));
    }
    return sum / 2;
  }

  private Grid eachChannel(Grid joined, BiFunction<Blur, Grid, Grid> map) {
    List<Grid> channels = Channels.split(joined, blurs.size());
    return Channels.join(
        IntStream.range(0, blurs.size())
            .mapToObj(i -> map.apply(blurs.get(i), channels.get(i)))
            .toList());
  }

  private static double weightedSquares(float[] weights, float[] first, float[] second) {
    double sum = 0;
    for (int x = 0; x < weights.length; x++) {
      double difference = (double) first[x] - second[x];
      sum += weights[x] * difference * difference;
    }
    return sum;
  }
}
