package weft.io.surface;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;

/** Puts a list of x, y and z, in any order, on the grid that its points lie on. */
final class PointList {
  private static final Pattern NAME =
      Pattern.compile("(?i)(x|y|z|height)(?:[ _/]*[(\\[]?(\\p{L}{1,10})[)\\]]?)?");

  /** A grid with more places than this for each point is no measured map. */
  private static final int SPARSEST = 16;

  /** The positions along one axis. */
  private record Ruler(double first, double step, int count) {
    static Ruler of(List<double[]> points, int axis) throws BadFile {
      double[] sorted = points.stream().mapToDouble(point -> point[axis]).sorted().toArray();
      double[] gaps =
          IntStream.range(1, sorted.length)
              .mapToDouble(at -> sorted[at] - sorted[at - 1])
              .filter(gap -> gap > 0)
              .sorted()
              .toArray();
      if (gaps.length == 0) {
        throw new BadFile("it is a profile: all its points lie on one line. Export the whole map.");
      }
      double steps =
          Arrays.stream(gaps).map(gap -> Math.rint(gap / gaps[(gaps.length - 1) / 2])).sum();
      if (!(steps < points.size() * (double) SPARSEST) || Double.isNaN(sorted[sorted.length - 1])) {
        throw scattered();
      }
      return new Ruler(sorted[0], (sorted[sorted.length - 1] - sorted[0]) / steps, (int) steps + 1);
    }

    int index(double position) throws BadFile {
      double place = (position - first) / step;
      if (!(Math.abs(place - Math.rint(place)) <= Coordinates.SLACK)) {
        throw scattered();
      }
      return (int) Math.rint(place);
    }
  }

  private PointList() {}

  /** Whether a heading is x, y and z, with or without units. */
  static boolean isHeading(List<String> names) {
    return names.size() == 3
        && names.stream().allMatch(name -> NAME.matcher(name).matches())
        && names.get(0).matches("[xX].*");
  }

  /** Whether rows of three start as a scan does: one coordinate stays, and the other steps on. */
  static boolean startsAsOne(List<double[]> rows) {
    for (int fixed = 0; fixed < 2 && rows.size() >= 9; fixed++) {
      double[] moving = {rows.get(0)[1 - fixed], rows.get(1)[1 - fixed], rows.get(2)[1 - fixed]};
      if (rows.get(0)[fixed] == rows.get(1)[fixed]
          && rows.get(1)[fixed] == rows.get(2)[fixed]
          && Coordinates.areEven(moving)) {
        return true;
      }
    }
    return false;
  }

  /** {@code heading} may give the units, as in "x (mm)"; else the header does. */
  static Image grid(List<double[]> points, List<String> heading, MatrixHeader header)
      throws BadFile {
    Ruler across = Ruler.of(points, 0);
    Ruler down = Ruler.of(points, 1);
    Shape shape = new Shape(across.count(), down.count());
    if (shape.valueCount() > (double) SPARSEST * points.size()) {
      throw scattered();
    }
    String valueUnit = unit(heading, 2, header.valueUnit());
    double gain = HeightMaps.toMetres(valueUnit);
    Planes planes = Planes.allocate(shape, PixelType.FLOAT64);
    double[] heights = (double[]) planes.array(Plane.FIRST);
    Arrays.fill(heights, Double.NaN);
    for (double[] point : points) {
      int at = down.index(point[1]) * shape.width() + across.index(point[0]);
      if (!Double.isNaN(heights[at])) {
        throw scattered();
      }
      heights[at] = gain * point[2];
    }
    Image image = planes.toImage(header.metadata(valueUnit));
    String unit = unit(heading, 0, header.lateralUnit());
    double toX = HeightMaps.toMetres(unit);
    double toY = HeightMaps.toMetres(unit(heading, 1, unit));
    return Scale.metres(unit).isPresent()
        ? HeightMaps.placed(
            image, toX * across.step(), toY * down.step(), toX * across.first(), toY * down.first())
        : HeightMaps.spaced(image, across.step(), down.step(), "");
  }

  private static String unit(List<String> heading, int column, String otherwise) {
    Matcher name = NAME.matcher(isHeading(heading) ? heading.get(column) : "");
    return name.matches() && name.group(2) != null && Scale.metres(name.group(2)).isPresent()
        ? name.group(2)
        : otherwise;
  }

  private static BadFile scattered() {
    return new BadFile(
        "its three columns look like x, y and z, but the points do not lie on a regular grid, one at each place. Export it as a grid, with one row of heights a line.");
  }
}
