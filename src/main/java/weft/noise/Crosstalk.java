package weft.noise;

import java.util.List;
import java.util.function.Function;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;

/**
 * How much the colours of an RGB image share their noise, as they do after a camera's interpolation
 * or when grey is saved as RGB: the variance of their sum exceeds the sum of their variances.
 */
public final class Crosstalk {
  private Crosstalk() {}

  /**
   * The correlation between two colours' noise at one pixel.
   *
   * @param estimator measures the first channel of an image, as the colours were measured
   */
  public static double of(
      Image image, List<Noise> colours, Function<Image, NoiseEstimate> estimator) {
    Pixels sum =
        (plane, x, y, rows) -> {
          image.pixels().read(plane, x, y, rows);
          for (int colour = 1; colour < colours.size(); colour++) {
            double[][] more =
                image.read(
                    new Plane(colour, plane.slice(), plane.frame()),
                    x,
                    y,
                    rows[0].length,
                    rows.length);
            for (int row = 0; row < rows.length; row++) {
              for (int column = 0; column < more[row].length; column++) {
                rows[row][column] += more[row][column];
              }
            }
          }
        };
    double together =
        Math.pow(
            estimator.apply(image.with(PixelType.FLOAT32, sum, image.metadata())).noise().sigma(),
            2);
    double apart = colours.stream().mapToDouble(colour -> Math.pow(colour.sigma(), 2)).sum();
    double alike = Math.pow(colours.stream().mapToDouble(Noise::sigma).sum(), 2);
    return alike > apart ? Math.max(0, Math.min(1, (together - apart) / (alike - apart))) : 0;
  }
}
