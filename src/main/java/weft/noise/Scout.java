package weft.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Statistics;

/** Reads through a large image whose sample shows only an empty field, for what lies in it. */
final class Scout {
  private static final int SIDE = 112;

  /** So many windows are read at once. */
  private static final int RUN = 16;

  private static final int MOST_WINDOWS = 16;

  /** Only one row in each block's height is looked at. An object shows so many pixels there. */
  private static final int FEWEST_PIXELS = 8;

  /** The share of values at each end that a field's range leaves out. */
  private static final double OUTLIERS = 0.02;

  /** A field is empty if its range is within so many steps between neighbours; noise has 3.6. */
  private static final double EMPTY = 6;

  /**
   * A noisy field has told most of the noise, so only an image up to this size is read for more.
   */
  private static final double MOST_PIXELS_IF_NOISY = 1 << 26;

  private record Find(Window window, int pixels) {}

  private Scout() {}

  /** The windows that hold most of what stands out of the field; none if it is not empty. */
  static List<Window> search(Sample sample, Image image, int channel, Monitor monitor) {
    double[] values = sample.scattered();
    double low = Statistics.quantile(values, OUTLIERS);
    double high = Statistics.quantile(values, 1 - OUTLIERS);
    double range = high - low;
    Shape shape = image.shape();
    boolean affordable = shape.valueCount() / shape.channels() <= MOST_PIXELS_IF_NOISY;
    if (range > 0 && !(affordable && range <= EMPTY * meanStep(sample))) {
      return List.of();
    }
    // Where nothing was measured, every value stands out.
    double[] field = {
      values.length == 0 ? Double.POSITIVE_INFINITY : low - range / 2, high + range / 2
    };
    List<Find> finds = new ArrayList<>();
    long planes = (long) shape.slices() * shape.frames();
    for (long count = 0; count < planes && finds.size() < MOST_WINDOWS; count++) {
      // Objects are seldom in the first slices.
      long number = (count + planes / 2) % planes;
      Plane plane = Sample.plane(shape, channel, number);
      for (int y = 0; y < shape.height() && finds.size() < 4 * MOST_WINDOWS; y += SIDE) {
        for (int x = 0; x < shape.width(); x += RUN * SIDE) {
          monitor.checkCancelled();
          int width = Math.min(RUN * SIDE, shape.width() - x);
          collect(
              image, plane, new Box(x, y, width, Math.min(SIDE, shape.height() - y)), field, finds);
        }
        finds.sort(Comparator.comparingInt(Find::pixels).reversed());
      }
    }
    return finds.stream().limit(MOST_WINDOWS).map(Find::window).toList();
  }

  private static void collect(
      Image image, Plane plane, Box strip, double[] field, List<Find> finds) {
    int[] hits = new int[(strip.width() + SIDE - 1) / SIDE];
    for (int y = 0; y < strip.height(); y += Block.SIDE) {
      double[] row = image.read(plane, strip.x(), strip.y() + y, strip.width(), 1)[0];
      for (int index = 0; index < hits.length; index++) {
        hits[index] +=
            countOutside(
                row, index * SIDE, Math.min((index + 1) * SIDE, row.length), field[0], field[1]);
      }
    }
    for (int index = 0; index < hits.length && finds.size() < 8 * MOST_WINDOWS; index++) {
      if (hits[index] >= FEWEST_PIXELS) {
        int x = strip.x() + index * SIDE;
        int width = Math.min(SIDE, strip.width() - index * SIDE);
        double[][] rows = image.read(plane, x, strip.y(), width, strip.height());
        finds.add(new Find(new Window(plane, x, strip.y(), rows, Form.FLAT), hits[index]));
      }
    }
  }

  private static int countOutside(double[] row, int from, int to, double low, double high) {
    int count = 0;
    for (int x = from; x < to; x++) {
      count += (row[x] < low || row[x] > high) && Grid.isMeasured(row[x]) ? 1 : 0;
    }
    return count;
  }

  /** The mean distance between neighbours, along the middle row of each window. */
  private static double meanStep(Sample sample) {
    double sum = 0;
    int count = 0;
    for (Window window : sample.windows()) {
      double[] row = window.rows()[window.height() / 2];
      for (int x = 1; x < row.length; x++) {
        if (!Double.isNaN(row[x] - row[x - 1])) {
          sum += Math.abs(row[x] - row[x - 1]);
          count++;
        }
      }
    }
    return count == 0 ? 0 : sum / count;
  }
}
