package weft.method.repair;

import java.io.Serializable;
import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;

/**
 * Between a plane's values and the floats of a {@link Sheet}: (value - level) / unit.
 *
 * @param unit a power of two near the step from pixel to pixel
 */
record Gauge(double level, double unit) implements Serializable {
  private static final int LINES = 32;

  /** So many rows are held as doubles at a time. */
  private static final int STRIP = 256;

  static Gauge of(Image image, Plane plane) {
    Box middle = new Gauge(0, 1).sheet(image, plane).middle(Exam.SAMPLE);
    int lines = Math.min(LINES, middle.height());
    int stride = 1 + middle.width() / 64;
    double[] values = new double[lines * middle.width()];
    Ranks exponents = new Ranks();
    int count = 0;
    for (int line = 0; line < lines; line++) {
      int y = middle.y() + line * middle.height() / lines;
      double[] row = image.read(plane, middle.x(), y, middle.width(), 1)[0];
      for (int x = line % stride; x < row.length; x += stride) {
        if (Grid.isMeasured(row[x])) {
          values[count++] = row[x];
          double step = x > 0 && Grid.isMeasured(row[x - 1]) ? row[x] - row[x - 1] : 0;
          exponents.add(step == 0 ? Double.NaN : Math.getExponent(step));
        }
      }
    }
    Arrays.sort(values, 0, count);
    double level = count == 0 ? 0 : values[count / 2];
    int exponent = exponents.count() == 0 ? 0 : (int) exponents.quantile(0.5);
    return new Gauge(level, Math.scalb(1.0, exponent));
  }

  Sheet sheet(Image image, Plane plane) {
    return new Sheet(
        image.shape().width(), image.shape().height(), box -> floats(image, plane, box));
  }

  private Grid floats(Image image, Plane plane, Box box) {
    Grid grid = new Grid(box.width(), box.height());
    for (int top = 0; top < box.height(); top += STRIP) {
      double[][] rows =
          image.read(
              plane, box.x(), box.y() + top, box.width(), Math.min(STRIP, box.height() - top));
      for (int y = 0; y < rows.length; y++) {
        toFloats(grid.row(top + y), rows[y]);
      }
    }
    return grid;
  }

  private void toFloats(float[] row, double[] values) {
    for (int x = 0; x < row.length; x++) {
      row[x] = toFloat(values[x]);
    }
  }

  private float toFloat(double value) {
    return Grid.isMeasured(value) ? Grid.bounded((value - level) * (1 / unit)) : Float.NaN;
  }

  /** Carries what was mended over to the values. All others keep their bits. */
  void update(double[][] rows, Grid mended) {
    for (int y = 0; y < rows.length; y++) {
      double[] values = rows[y];
      float[] row = mended.row(y);
      for (int x = 0; x < row.length; x++) {
        double change = (double) row[x] - toFloat(values[x]);
        // A float keeps too few digits of a tall spike to take it off by subtraction.
        if (Math.abs(change) > Math.abs(row[x])) {
          values[x] = level + unit * row[x];
        } else if (Math.abs(change) > 0) {
          values[x] += unit * change;
        }
      }
    }
  }
}
