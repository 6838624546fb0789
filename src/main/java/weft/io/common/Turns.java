package weft.io.common;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;

/** An image turned round, without a copy. */
public final class Turns {
  private Turns() {}

  /** The image with one axis running the other way. Its metadata stay as they are. */
  public static Image mirrored(Image image, Axis axis) {
    Shape shape = image.shape();
    Pixels source = image.pixels();
    Pixels pixels =
        switch (axis) {
          case X ->
              (plane, x, y, rows) -> {
                source.read(plane, shape.width() - x - rows[0].length, y, rows);
                Arrays.stream(rows).forEach(Turns::reverse);
              };
          case Y ->
              (plane, x, y, rows) -> {
                double[][] upward = rows.clone();
                Collections.reverse(Arrays.asList(upward));
                source.read(plane, x, shape.height() - y - rows.length, upward);
              };
          case CHANNEL, Z, TIME ->
              (plane, x, y, rows) ->
                  source.read(
                      new Plane(
                          axis == Axis.CHANNEL
                              ? shape.channels() - 1 - plane.channel()
                              : plane.channel(),
                          axis == Axis.Z ? shape.slices() - 1 - plane.slice() : plane.slice(),
                          axis == Axis.TIME ? shape.frames() - 1 - plane.frame() : plane.frame()),
                      x,
                      y,
                      rows);
        };
    return image.with(image.pixelType(), pixels, image.metadata());
  }

  /** The image with its rows as columns. Its metadata stay as they are. */
  public static Image transposed(Image image) {
    Shape shape = image.shape();
    Pixels pixels =
        (plane, x, y, rows) -> {
          double[][] columns = image.read(plane, y, x, rows.length, rows[0].length);
          for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
              rows[row][column] = columns[column][row];
            }
          }
        };
    return Image.of(
        new Shape(shape.height(), shape.width(), shape.channels(), shape.slices(), shape.frames()),
        image.pixelType(),
        pixels,
        image.metadata());
  }

  /**
   * An image whose file has signed steps, and whose metadata have their sizes. An axis whose
   * coordinates fall is turned round, so that every value keeps its place in space.
   */
  public static Image rising(Image image, double stepX, double stepY, double stepZ) {
    double[] steps = {stepX, stepY, stepZ};
    Scale scale = image.metadata().scale();
    double[] origin = {scale.origin().x(), scale.origin().y(), scale.origin().z()};
    Image result = image;
    int index = 0;
    for (Axis axis : List.of(Axis.X, Axis.Y, Axis.Z)) {
      if (steps[index] < 0) {
        result = mirrored(result, axis);
        origin[index] += image.shape().size(axis) - 1;
      }
      index++;
    }
    return result.with(
        image.metadata().withScale(scale.withOrigin(new Spacing(origin[0], origin[1], origin[2]))));
  }

  private static void reverse(double[] row) {
    for (int left = 0; left < row.length / 2; left++) {
      double value = row[left];
      row[left] = row[row.length - 1 - left];
      row[row.length - 1 - left] = value;
    }
  }
}
