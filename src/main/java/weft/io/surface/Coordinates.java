package weft.io.surface;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Whether a run of numbers in a text could be positions along an axis. */
final class Coordinates {
  /** The part of a step by which a position may be off, having been rounded for printing. */
  static final double SLACK = 0.1;

  private Coordinates() {}

  /** Whether they only rise or only fall. */
  static boolean areOrdered(double[] values) {
    return values.length > 1
        && IntStream.range(1, values.length)
            .allMatch(at -> (values[at] - values[at - 1]) * Math.signum(step(values)) > 0);
  }

  /** Whether they do so by one step. */
  static boolean areEven(double[] values) {
    return areOrdered(values)
        && IntStream.range(0, values.length)
            .allMatch(
                at ->
                    Math.abs(values[at] - values[0] - at * step(values))
                        <= SLACK * Math.abs(step(values)));
  }

  /**
   * Whether two edges of a matrix are positions that are uneven or lack some, unlike a row {@code
   * inside}.
   */
  static boolean areBroken(double[] top, double[] left, double[] inside) {
    return !areOrdered(known(inside))
        && ((areOrdered(top) && areOrdered(left))
            || (areEven(top) && areOrdered(known(left)))
            || (areEven(left) && areOrdered(known(top))));
  }

  private static double[] known(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  /** Whether they number the rows or columns, from 0 or 1. */
  static boolean count(double[] values) {
    return (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(at -> values[at] == values[0] + at);
  }

  static double step(double[] values) {
    return (values[values.length - 1] - values[0]) / (values.length - 1);
  }
}
