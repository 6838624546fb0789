package weft.surface;

import java.util.Arrays;

/**
 * Shifts each row (or each column) of a map so that lines of one direction become columns. The rows
 * wrap round with a gap of unmeasured points, so a long map does not grow with the slant.
 */
final class Shear {
  private final boolean transposed;
  private final double slope;
  private final int breadth;

  /** The sheared map's number of rows, and of points in a row. */
  final int length;

  final int width;

  /**
   * For lines at an angle in radians, on the grid of pixels with y down.
   *
   * @param apart a line that leaves the map meets the next one no sooner than so many rows later
   */
  Shear(int mapWidth, int mapHeight, double angle, double apart) {
    this.transposed = Math.abs(Math.cos(angle)) > Math.abs(Math.sin(angle));
    this.slope = transposed ? Math.tan(angle) : Math.cos(angle) / Math.sin(angle);
    this.length = transposed ? mapWidth : mapHeight;
    this.breadth = transposed ? mapHeight : mapWidth;
    this.width = breadth + (int) Math.ceil(Math.abs(slope) * Math.min(apart, length)) + 4;
  }

  /** The angle of a line that drifts so many columns a row in the sheared map. */
  double angleOf(double drift) {
    return transposed ? Math.atan2(slope + drift, 1) : Math.atan2(1, slope + drift);
  }

  /** The length in pixels of a line from one row to the next. */
  double pitch() {
    return Math.hypot(1, slope);
  }

  /** The true distance between the lines of neighbouring columns. */
  double spacing(double dx, double dy) {
    return dx * dy / (transposed ? Math.hypot(dx, slope * dy) : Math.hypot(dy, slope * dx));
  }

  /** The sheared map: by cubic interpolation if {@code smooth}, else from the nearest points. */
  double[][] apply(double[][] map, boolean smooth) {
    double[][] sheared = new double[length][width];
    double[] line = new double[width];
    Arrays.fill(line, Double.NaN);
    for (int along = 0; along < length; along++) {
      if (transposed) {
        for (int across = 0; across < breadth; across++) {
          line[across] = map[across][along];
        }
      } else {
        System.arraycopy(map[along], 0, line, 0, breadth);
      }
      shift(line, slope * along, smooth, sheared[along]);
    }
    return sheared;
  }

  /** The inverse of {@link #apply}. */
  double[][] undo(double[][] sheared, boolean smooth) {
    double[][] map = transposed ? new double[breadth][length] : new double[length][breadth];
    double[] line = new double[breadth];
    for (int along = 0; along < length; along++) {
      shift(sheared[along], -slope * along, smooth, transposed ? line : map[along]);
      for (int across = 0; transposed && across < breadth; across++) {
        map[across][along] = line[across];
      }
    }
    return map;
  }

  /** target[i] = line[i + offset], cyclically. Beside a hole it takes the nearest point. */
  private static void shift(double[] line, double offset, boolean smooth, double[] target) {
    double t = offset - Math.floor(offset);
    double[] turned = new double[line.length + 3];
    int from = Math.floorMod((int) Math.floor(offset) - 1, line.length);
    System.arraycopy(line, from, turned, 0, line.length - from);
    System.arraycopy(line, 0, turned, line.length - from, from);
    System.arraycopy(turned, 0, turned, line.length, 3);
    int nearest = t < 0.5 ? 1 : 2;
    System.arraycopy(turned, nearest, target, 0, target.length);
    double first = -t * (t - 1) * (t - 2) / 6;
    double second = (t + 1) * (t - 1) * (t - 2) / 2;
    double third = -(t + 1) * t * (t - 2) / 2;
    double fourth = (t + 1) * t * (t - 1) / 6;
    for (int i = 0; smooth && i < target.length; i++) {
      double value =
          first * turned[i]
              + second * turned[i + 1]
              + third * turned[i + 2]
              + fourth * turned[i + 3];
      target[i] = Double.isNaN(value) ? target[i] : value;
    }
  }
}
