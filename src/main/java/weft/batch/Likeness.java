package weft.batch;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import weft.command.ConvertCommand;
import weft.command.FilterCommand;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;

/**
 * A grid of values from an image's middle plane. It tells which input a result of Weft 1.0.0 can
 * have come from, since those name no source.
 */
final class Likeness {
  private static final int SIDE = 48;

  /**
   * A filter's result is about as near to its input as the input's mean is, at the worst. Another
   * image's result adds its own variance to that.
   */
  private static final double MOST_DISTANCE_PER_VARIANCE = 1.1;

  /** The relative error of a result that was rounded to floats. */
  private static final double ROUNDING = 1e-6;

  private final Shape shape;
  private final double[] values;

  private Likeness(Shape shape, double[] values) {
    this.shape = shape;
    this.values = values;
  }

  /** Whether this recipe's results look like their inputs, as a filter's and a copy's do. */
  static boolean tells(Recipe recipe) {
    return recipe.commands().stream()
        .allMatch(command -> command instanceof FilterCommand || command instanceof ConvertCommand);
  }

  static Likeness of(Image image) {
    Shape shape = image.shape();
    Plane plane = new Plane(0, shape.slices() / 2, shape.frames() / 2);
    double toMetres = Scale.metres(image.metadata().scale().valueUnit()).orElse(1);
    double[] values = new double[SIDE * SIDE];
    for (int line = 0; line < SIDE; line++) {
      double[] row = image.measuredRow(plane, place(line, shape.height()));
      for (int column = 0; column < SIDE; column++) {
        values[line * SIDE + column] = toMetres * row[place(column, row.length)];
      }
    }
    return new Likeness(shape, values);
  }

  boolean couldComeFrom(Likeness input) {
    double mean = meanOf(Arrays.stream(input.values));
    double variance = meanOf(Arrays.stream(input.values).map(value -> square(value - mean)));
    return shape.equals(input.shape)
        && distance(input) <= MOST_DISTANCE_PER_VARIANCE * variance + square(ROUNDING * mean);
  }

  /** The mean squared difference, where both are measured. */
  double distance(Likeness other) {
    return meanOf(
        IntStream.range(0, values.length).mapToDouble(at -> square(values[at] - other.values[at])));
  }

  private static int place(int index, int size) {
    return (int) ((index + 0.5) * size / SIDE);
  }

  private static double meanOf(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(0);
  }

  private static double square(double value) {
    return value * value;
  }
}
