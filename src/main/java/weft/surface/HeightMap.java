package weft.surface;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Selection;
import weft.image.Spacing;
import weft.kernel.Statistics;

/**
 * One plane of heights, in the image's own units. An unmeasured point is NaN.
 *
 * @param rows not a copy: levelling and filters work in place
 */
public record HeightMap(double[][] rows, Scale scale) {
  /** Enough for a median to one per cent. */
  private static final int SAMPLE = 1 << 13;

  /** The rectangle round the selection. What is not selected counts as unmeasured. */
  public static HeightMap of(Image image, Plane plane) {
    Box box = extent(image);
    Selection selection = image.metadata().selection();
    double[][] rows = image.read(plane, box.x(), box.y(), box.width(), box.height());
    for (int y = 0; y < rows.length; y++) {
      double[] row = rows[y];
      for (int x = 0; x < row.length; x++) {
        if (!Grid.isMeasured(row[x])
            || (selection != null && !selection.contains(box.x() + x, box.y() + y))) {
          row[x] = Double.NaN;
        }
      }
    }
    return new HeightMap(rows, image.metadata().scale());
  }

  /** The part of each plane that {@link #of} reads. */
  public static Box extent(Image image) {
    Box whole = new Box(0, 0, image.shape().width(), image.shape().height());
    Selection selection = image.metadata().selection();
    Box box = selection == null ? whole : whole.intersect(selection.bounds());
    return box.volume() == 0 ? new Box(0, 0, 1, 1) : box;
  }

  public int width() {
    return rows[0].length;
  }

  public int height() {
    return rows.length;
  }

  public double dx() {
    return scale.spacing().x();
  }

  public double dy() {
    return scale.spacing().y();
  }

  /** Whether heights and distances both have a unit of length, so that slopes are true. */
  public boolean hasTrueSlopes() {
    return scale.isHeightMap() && Scale.metres(scale.unit()).isPresent();
  }

  /** One unit of height in units of distance; 1 unless both are known. */
  double heightUnit() {
    return hasTrueSlopes()
        ? Scale.metres(scale.valueUnit()).orElseThrow() / Scale.metres(scale.unit()).orElseThrow()
        : 1;
  }

  /** The number of measured points. */
  public long count() {
    long count = 0;
    for (double[] row : rows) {
      for (double height : row) {
        count += Double.isNaN(height) ? 0 : 1;
      }
    }
    return count;
  }

  /** The heights of some measured points, spread evenly; all of them on a small map. */
  double[] sample() {
    return sample(SAMPLE);
  }

  private double[] sample(int wanted) {
    long points = (long) width() * height();
    double[] sample = everyNth(points / wanted);
    return 4 * sample.length < Math.min(points, wanted) ? everyNth(count() / wanted) : sample;
  }

  private double[] everyNth(long least) {
    // A step that shares no factor with the width, so that the points do not line up in columns.
    long step = Math.max(1, least);
    while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(width())).equals(BigInteger.ONE)) {
      step++;
    }
    DoubleStream.Builder sample = DoubleStream.builder();
    long x = 0;
    for (double[] row : rows) {
      for (; x < row.length; x += step) {
        if (!Double.isNaN(row[(int) x])) {
          sample.add(row[(int) x]);
        }
      }
      x -= row.length;
    }
    return sample.build().toArray();
  }

  /** A height in the midst of the others. Sums lose no digits once it is taken out. */
  double typical() {
    return Statistics.median(sample(SAMPLE / 8));
  }

  void add(double height) {
    for (double[] row : rows) {
      for (int x = 0; x < row.length; x++) {
        row[x] += height;
      }
    }
  }

  /** Takes other heights away, in place, and returns this map. */
  public HeightMap subtract(double[][] other) {
    for (int y = 0; y < rows.length; y++) {
      Sums.addScaled(rows[y], -1, other[y], 0, width());
    }
    return this;
  }

  /** Gives the measured points other heights. */
  public void replace(double[][] heights) {
    for (int y = 0; y < rows.length; y++) {
      double[] row = rows[y];
      for (int x = 0; x < row.length; x++) {
        row[x] = Double.isNaN(row[x]) ? Double.NaN : heights[y][x];
      }
    }
  }

  public HeightMap copy() {
    return with(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  /** Other heights on the same grid. */
  public HeightMap with(double[][] heights) {
    return new HeightMap(heights, scale);
  }

  /** Every so many points along each axis, from the first, so that at most {@code side} remain. */
  HeightMap thinned(int side) {
    int stepX = (width() + side - 1) / side;
    int stepY = (height() + side - 1) / side;
    double[][] thin = new double[(height() + stepY - 1) / stepY][(width() + stepX - 1) / stepX];
    for (int y = 0; y < thin.length; y++) {
      for (int x = 0; x < thin[y].length; x++) {
        thin[y][x] = rows[y * stepY][x * stepX];
      }
    }
    return new HeightMap(
        thin, scale.withSpacing(new Spacing(dx() * stepX, dy() * stepY, 1), scale.unit()));
  }

  /** The means of the measured points in squares of that side. */
  public HeightMap binned(int side) {
    double[][] means = new double[(height() + side - 1) / side][(width() + side - 1) / side];
    int[][] counts = new int[means.length][means[0].length];
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        if (!Double.isNaN(rows[y][x])) {
          means[y / side][x / side] += rows[y][x];
          counts[y / side][x / side]++;
        }
      }
    }
    for (int y = 0; y < means.length; y++) {
      for (int x = 0; x < means[y].length; x++) {
        means[y][x] /= counts[y][x];
      }
    }
    return new HeightMap(
        means, scale.withSpacing(new Spacing(dx() * side, dy() * side, 1), scale.unit()));
  }
}
