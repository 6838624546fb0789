package weft.testing;

import java.util.function.DoubleBinaryOperator;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;

/** Synthetic height maps. */
public final class Surfaces {
  private Surfaces() {}

  /** The values as heights in nanometres, on pixels of 0.1 micrometres. */
  public static Image inNanometres(Image image) {
    return image
        .with(image.metadata().withScale(Scale.NONE.withValueUnit("nm")))
        .withSpacing(0.1, 0.1, 1, "\u00b5m");
  }

  /** The root mean square of the values about their mean. */
  public static double sq(Image image) {
    double mean = Pictures.mean(image);
    return Pictures.rms(image, Pictures.map(image, PixelType.FLOAT64, value -> mean));
  }

  /** A plane with a form added. */
  public static Image plus(Image image, DoubleBinaryOperator form) {
    double[][] rows = image.read(Plane.FIRST);
    return Pictures.of(
            rows[0].length,
            rows.length,
            (x, y) -> rows[(int) y][(int) x] + form.applyAsDouble(x, y))
        .with(image.metadata());
  }
}
