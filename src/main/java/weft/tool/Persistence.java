package weft.tool;

import java.util.Arrays;
import java.util.stream.IntStream;
import weft.image.Box;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;

/** Whether a picture holds from one time point to the next, so that time can help to denoise it. */
public final class Persistence {
  private static final int SIDE = 256;

  /** Means of so many pixels each way forgive a small drift, and leave little noise. */
  private static final int CELL = 8;

  private static final int PAIRS = 3;
  private static final double LEAST_CORRELATION = 0.5;

  /** A blank field holds too: two cells may differ by this many times what white noise explains. */
  private static final double MOST_OVER_NOISE = 2;

  private Persistence() {}

  /**
   * From a few pairs of neighbouring planes of the first channel, whose noise is {@code sigma}. A
   * stack without frames is taken as time.
   */
  public static boolean holds(Image image, double sigma) {
    Shape shape = image.shape();
    int count = shape.frames() > 1 ? shape.frames() : shape.slices();
    int holding = 0;
    for (int pair = 0; pair < PAIRS && count > 1; pair++) {
      int first = (count - 1) * (2 * pair + 1) / (2 * PAIRS);
      double[] before = cells(image, first);
      double[] after = cells(image, first + 1);
      double change =
          variance(
              IntStream.range(0, before.length)
                  .mapToDouble(at -> after[at] - before[at])
                  .toArray());
      boolean alike = change <= (1 - LEAST_CORRELATION) * (variance(before) + variance(after));
      holding += alike || change <= 2 * Math.pow(MOST_OVER_NOISE * sigma / CELL, 2) ? 1 : 0;
    }
    return 2 * holding > PAIRS;
  }

  private static double[] cells(Image image, int time) {
    Shape shape = image.shape();
    Plane plane =
        shape.frames() > 1 ? new Plane(0, shape.slices() / 2, time) : new Plane(0, time, 0);
    Box box = shape.box().middle(SIDE);
    double[][] rows = image.read(plane, box);
    int across = box.width() / CELL;
    double[] means = new double[across * (box.height() / CELL)];
    for (int y = 0; y < box.height() / CELL * CELL; y++) {
      for (int x = 0; x < across * CELL; x++) {
        means[y / CELL * across + x / CELL] += rows[y][x] / (CELL * CELL);
      }
    }
    return means;
  }

  /** Of the finite values; NaN if there are none. */
  private static double variance(double[] values) {
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(value -> (value - mean) * (value - mean))
        .average()
        .orElse(Double.NaN);
  }
}
