package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Statistics;

/**
 * A bounded, fixed part of one channel. A small image is taken whole; a large one by windows spread
 * evenly over its planes. So an estimate costs the same at any size, and every route gets the same.
 *
 * @param even how many of the windows, from the first on, are spread evenly. The {@link Scout} adds
 *     the others
 * @param min the least finite value, or 0 if there is none
 */
public record Sample(
    List<Window> windows, int even, int width, int height, double min, double max) {
  private static final int BUDGET = 600_000;
  private static final int SIDE = 112;
  private static final int SCATTERED = 2048;

  /** Steps of Roberts's sequence, which fills a cube evenly. */
  private static final double[] STEPS = {0.8191725134, 0.6710436067, 0.5497004779};

  /** Reads the sample of a channel. */
  public static Sample of(Image image, int channel, Monitor monitor) {
    Shape shape = image.shape();
    long planes = (long) shape.slices() * shape.frames();
    boolean whole = shape.valueCount() / shape.channels() <= BUDGET;
    int width =
        whole
            ? shape.width()
            : Math.min(shape.width(), SIDE * SIDE / Math.min(shape.height(), SIDE));
    int height = whole ? shape.height() : Math.min(shape.height(), SIDE * SIDE / width);
    if (!whole) {
      return of(
          windows(image, channel, BUDGET / (width * height), width, height, monitor),
          shape.width(),
          shape.height());
    }
    List<Window> windows = new ArrayList<>();
    for (long number = 0; number < planes; number++) {
      monitor.checkCancelled();
      Plane plane = plane(shape, channel, number);
      windows.add(new Window(plane, 0, 0, image.read(plane), Form.FLAT));
    }
    return of(windows, width, height);
  }

  /** So many windows of at most that size, spread evenly over a channel. */
  static List<Window> windows(
      Image image, int channel, int count, int widest, int highest, Monitor monitor) {
    Shape shape = image.shape();
    int width = Math.min(widest, shape.width());
    int height = Math.min(highest, shape.height());
    List<Window> windows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      monitor.checkCancelled();
      Plane plane = plane(shape, channel, (long) (spread(i, 2) * shape.slices() * shape.frames()));
      int x = place(spread(i, 0), width, shape.width());
      int y = place(spread(i, 1), height, shape.height());
      windows.add(new Window(plane, x, y, image.read(plane, x, y, width, height), Form.FLAT));
    }
    return windows;
  }

  /** A channel's plane, counted through the slices and then the frames. */
  static Plane plane(Shape shape, int channel, long number) {
    return new Plane(channel, (int) (number % shape.slices()), (int) (number / shape.slices()));
  }

  /** This sample of a channel, and the objects that it missed if it found only an empty field. */
  public Sample withObjects(Image image, int channel, Monitor monitor) {
    boolean whole = image.shape().valueCount() / image.shape().channels() <= BUDGET;
    List<Window> found = whole ? List.of() : Scout.search(this, image, channel, monitor);
    if (found.isEmpty()) {
      return this;
    }
    List<Window> all = new ArrayList<>(windows);
    all.addAll(found);
    Sample wider = of(all, width, height);
    return new Sample(all, even, width, height, wider.min, wider.max);
  }

  /** The blocks that stand for the whole image: those of the even windows, if they are many. */
  List<Block> typical(List<Block> blocks) {
    if (even == windows.size()) {
      return blocks;
    }
    List<Window> added = windows.subList(even, windows.size());
    List<Block> typical = blocks.stream().filter(block -> !added.contains(block.window())).toList();
    return 2 * typical.size() > blocks.size() ? typical : blocks;
  }

  /** The sample that these windows make of an image of that size. */
  public static Sample of(List<Window> windows, int width, int height) {
    double[] limits = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (Window window : windows) {
      for (double[] row : window.rows()) {
        widen(limits, row);
      }
    }
    boolean any = limits[0] <= limits[1];
    return new Sample(
        windows, windows.size(), width, height, any ? limits[0] : 0, any ? limits[1] : 0);
  }

  /** The largest range of any channel's sample. */
  public static double range(Image image, Monitor monitor) {
    return IntStream.range(0, image.shape().channels())
        .mapToObj(channel -> of(image, channel, monitor))
        .mapToDouble(sample -> sample.max - sample.min)
        .max()
        .orElseThrow();
  }

  /** Coordinate {@code axis} of point {@code index} of an even spread over the unit cube. */
  static double spread(int index, int axis) {
    double position = 0.5 + index * STEPS[axis];
    return position - Math.floor(position);
  }

  /** The same windows, each with the form of its plane. */
  public Sample withForms(Function<Plane, Form> forms) {
    List<Window> formed = new ArrayList<>();
    for (Window window : windows) {
      formed.add(
          new Window(
              window.plane(), window.x(), window.y(), window.rows(), forms.apply(window.plane())));
    }
    return new Sample(formed, even, width, height, min, max);
  }

  /** The median of some of the finite values, less their forms. */
  public double typicalValue() {
    return Statistics.median(scattered());
  }

  /** Up to 2048 finite values from all over the sample, less their forms. */
  public double[] scattered() {
    double[] values = new double[SCATTERED];
    int found = 0;
    for (int i = 0; i < 65536 && found < SCATTERED; i++) {
      Window window = windows.get((int) (spread(i, 2) * windows.size()));
      int x = (int) (spread(i, 0) * window.width());
      int y = (int) (spread(i, 1) * window.height());
      double value = window.rows()[y][x];
      if (Double.isFinite(value)) {
        values[found++] = value - window.form().at(window.x() + x, window.y() + y);
      }
    }
    return Arrays.copyOf(values, found);
  }

  private static int place(double fraction, int size, int room) {
    return (int) Math.max(0, Math.min(room - size, fraction * room - size / 2.0));
  }

  /** Also marks what is not measured as NaN. */
  private static void widen(double[] limits, double[] row) {
    for (int x = 0; x < row.length; x++) {
      if (!Grid.isMeasured(row[x])) {
        row[x] = Double.NaN;
      } else if (row[x] < limits[0] || row[x] > limits[1]) {
        limits[0] = Math.min(limits[0], row[x]);
        limits[1] = Math.max(limits[1], row[x]);
      }
    }
  }
}
