package weft.tool;

import java.util.Arrays;
import java.util.Random;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Rows;

/** A simulated plateau-honed bore, with heights and pixels in micrometres. */
public final class Honed {
  /** The plateau's Sq. */
  public static final double PLATEAU = 0.08;

  private static final int GROOVES_IN_A_FAMILY = 7;
  private static final double GRAIN = 1.2;

  private Honed() {}

  /** With a family of grooves within a degree or so of each angle, anticlockwise from x. */
  public static Image surface(long seed, int side, double... angles) {
    Random random = new Random(seed);
    double[][] rows = new double[side][side];
    for (int groove = 0; groove < GROOVES_IN_A_FAMILY * angles.length; groove++) {
      double angle = Math.toRadians(angles[groove % angles.length] + random.nextGaussian());
      cut(
          rows,
          angle,
          random.nextDouble(-0.55, 0.55) * side,
          random.nextDouble(0.3, 2.5),
          random.nextDouble(1.5, 4));
    }
    Grid white = new Grid(side, side);
    for (float[] row : white.rows()) {
      for (int x = 0; x < side; x++) {
        row[x] = (float) random.nextGaussian();
      }
    }
    Grid grain = Gaussian.blur(white, GRAIN, Spacing.UNIT);
    double gain = PLATEAU * side / Math.sqrt(Rows.dot(grain, grain));
    for (int y = 0; y < side; y++) {
      double[] row = rows[y];
      float[] plateau = grain.row(y);
      Arrays.setAll(row, x -> row[x] + gain * plateau[x]);
    }
    Planes planes = Planes.allocate(new Shape(side, side), PixelType.FLOAT32);
    planes.write(Plane.FIRST, 0, 0, rows);
    return planes.toImage(
        Metadata.titled("honed")
            .withScale(Scale.NONE.withSpacing(Spacing.UNIT, "\u00b5m").withValueUnit("\u00b5m")));
  }

  /** A straight groove of Gaussian section. Where grooves cross, the deeper one stays. */
  private static void cut(double[][] rows, double angle, double offset, double depth, double sd) {
    double middle = rows.length / 2.0;
    double sin = Math.sin(angle);
    double cos = Math.cos(angle);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows.length; x++) {
        double away = ((x - middle) * sin + (y - middle) * cos - offset) / sd;
        if (Math.abs(away) < 6) {
          rows[y][x] = Math.min(rows[y][x], -depth * Math.exp(-0.5 * away * away));
        }
      }
    }
  }
}
