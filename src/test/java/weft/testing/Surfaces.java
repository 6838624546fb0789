package weft.testing;

import java.util.function.DoubleBinaryOperator;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Scale;

/** Synthetic height maps. */
public final class Surfaces {
  private Surfaces() {}

  /** Waviness, turning marks and 40 scratches, 256 x 256, in nanometres. */
  public static Image scratched() {
    return inNanometres(
        Pictures.of(
            256,
            256,
            (x, y) -> {
              double height =
                  128
                      + 15 * Math.sin(2 * Math.PI * x / 180) * Math.cos(2 * Math.PI * y / 140)
                      + 8 * Math.sin(2 * Math.PI * Math.hypot(x + 200, y - 100) / 7);
              for (int scratch = 0; scratch < 40; scratch++) {
                double breadth = 0.7 + 0.4 * (scratch % 3);
                double heading = (scratch % 2 == 1 ? 1 : -1) * (0.5 + 0.1 * Math.sin(scratch));
                double distance =
                    (x - 128) * Math.sin(heading)
                        + (y - 128) * Math.cos(heading)
                        - 160 * (2 * (0.618034 * scratch % 1) - 1);
                height -=
                    (15 + 8 * (scratch % 5))
                        * Math.exp(-distance * distance / (2 * breadth * breadth));
              }
              return height;
            }));
  }

  /** The values as heights in nanometres, on pixels of 0.1 micrometres. */
  public static Image inNanometres(Image image) {
    return image
        .with(image.metadata().withScale(Scale.NONE.withValueUnit("nm")))
        .withSpacing(0.1, 0.1, 1, "\u00b5m");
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
