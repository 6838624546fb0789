package weft.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Selection;
import weft.image.Shape;

/**
 * The height parameters of ISO 25178-2, and Sdq, over the measured points of one plane. Heights are
 * taken from their mean, or from the least-squares plane. No other form or wavelength is removed.
 */
public final class SurfaceParameters {
  private static final List<String> COLUMNS =
      List.of(
          "width", "height", "dx", "dy", "missing", "min", "max", "Sa", "Sq", "Ssk", "Sku", "Sz",
          "Sdq");

  /** What is subtracted first. */
  public enum Level {
    NONE,
    PLANE
  }

  private final Image image;
  private final Plane plane;
  private final double toMetres;
  private double centreX;
  private double centreY;
  private double mean;
  private double slopeX;
  private double slopeY;
  private long count;

  private SurfaceParameters(Image image, Plane plane) {
    this.image = image;
    this.plane = plane;
    this.toMetres = Scale.metres(image.metadata().scale().valueUnit()).orElse(1);
  }

  /** One row a plane, with lengths in metres where their unit is known. */
  public static Table of(Image image, Level level) {
    Shape shape = image.shape();
    List<String> columns = new ArrayList<>(shape.planeCount() > 1 ? List.of("plane") : List.of());
    columns.addAll(COLUMNS);
    Table table = new Table("Surface Parameters", columns);
    for (int index = 0; index < shape.planeCount(); index++) {
      List<Object> row = new ArrayList<>(shape.planeCount() > 1 ? List.of(index + 1) : List.of());
      row.addAll(new SurfaceParameters(image, shape.plane(index)).measure(level));
      table.add(row.toArray());
    }
    return table;
  }

  private List<Object> measure(Level level) {
    findCentre();
    if (level == Level.PLANE) {
      findSlopes();
    }
    Shape shape = image.shape();
    double toLength = Scale.metres(image.unit()).orElse(1);
    double stepX = image.spacing(Axis.X) * toLength;
    double stepY = image.spacing(Axis.Y) * toLength;
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    DoubleSummaryStatistics down = new DoubleSummaryStatistics();
    double[] sums = new double[4];
    double[] above = new double[shape.width()];
    Arrays.fill(above, Double.NaN);
    for (int y = 0; y < shape.height(); y++) {
      double[] row = row(y);
      for (int x = 0; x < row.length; x++) {
        row[x] -= mean + slopeX * (x - centreX) + slopeY * (y - centreY);
        double height = row[x];
        if (Double.isFinite(height)) {
          heights.accept(height);
          sums[0] += Math.abs(height);
          sums[1] += height * height;
          sums[2] += height * height * height;
          sums[3] += height * height * height * height;
          addSquare(across, x > 0 ? (height - row[x - 1]) / stepX : Double.NaN);
          addSquare(down, (height - above[x]) / stepY);
        }
      }
      above = row;
    }
    double sq = Math.sqrt(sums[1] / count);
    double base = count == 0 ? Double.NaN : level == Level.PLANE ? 0 : mean;
    return List.of(
        shape.width(),
        shape.height(),
        stepX,
        stepY,
        (long) shape.width() * shape.height() - count,
        base + heights.getMin(),
        base + heights.getMax(),
        sums[0] / count,
        sq,
        sums[2] / count / Math.pow(sq, 3),
        sums[3] / count / Math.pow(sq, 4),
        count == 0 ? Double.NaN : heights.getMax() - heights.getMin(),
        across.getCount() + down.getCount() == 0
            ? Double.NaN
            : Math.sqrt(across.getAverage() + down.getAverage()));
  }

  private static void addSquare(DoubleSummaryStatistics squares, double slope) {
    if (Double.isFinite(slope)) {
      squares.accept(slope * slope);
    }
  }

  /** Running means, so that a flat surface has exactly its own height as its mean. */
  private void findCentre() {
    for (int y = 0; y < image.shape().height(); y++) {
      double[] row = row(y);
      for (int x = 0; x < row.length; x++) {
        if (Double.isFinite(row[x])) {
          double share = 1.0 / ++count;
          centreX += (x - centreX) * share;
          centreY += (y - centreY) * share;
          mean += (row[x] - mean) * share;
        }
      }
    }
  }

  private void findSlopes() {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;
    for (int y = 0; y < image.shape().height(); y++) {
      double[] row = row(y);
      for (int x = 0; x < row.length; x++) {
        if (Double.isFinite(row[x])) {
          xx += (x - centreX) * (x - centreX);
          xy += (x - centreX) * (y - centreY);
          yy += (y - centreY) * (y - centreY);
          xz += (x - centreX) * (row[x] - mean);
          yz += (y - centreY) * (row[x] - mean);
        }
      }
    }
    double determinant = xx * yy - xy * xy;
    if (determinant > 1e-12 * xx * yy) {
      slopeX = (xz * yy - yz * xy) / determinant;
      slopeY = (yz * xx - xz * xy) / determinant;
    } else if (xx + yy > 0) {
      // The points lie on a line, and only the slope along it is defined.
      slopeX = xz / (xx + yy);
      slopeY = yz / (xx + yy);
    }
  }

  /** A row in metres. What is not selected counts as unmeasured. */
  private double[] row(int y) {
    double[] row = image.measuredRow(plane, y);
    Selection selection = image.metadata().selection();
    for (int x = 0; x < row.length; x++) {
      row[x] = selection == null || selection.contains(x, y) ? row[x] * toMetres : Double.NaN;
    }
    return row;
  }
}
