package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.LeastSquares;
import weft.kernel.Monitor;
import weft.kernel.Statistics;

/** The forms of a stack whose planes lie differently, as repeated scans of a part do. */
public final class PlaneForms {
  /** A plane is probed at a lattice of so many points each way. */
  private static final int POINTS = 10;

  /** Planes are probed until they hold so many pixels together; at least the first and the last. */
  private static final long PROBED_PIXELS = 1 << 24;

  private static final int MOST_PROBES = 64;

  /**
   * Further than this from the others, in multiples of its detail, a plane is too far for floats.
   */
  private static final double FAR = 1e4;

  private PlaneForms() {}

  /**
   * Whether one form does not serve all the planes of a channel. For height maps it never does.
   *
   * @param level the channel's typical value, less the shared form
   */
  public static boolean differ(
      Image image, int channel, Form shared, double level, Monitor monitor) {
    Shape shape = image.shape();
    long planes = (long) shape.slices() * shape.frames();
    if (planes == 1 || image.metadata().scale().isHeightMap()) {
      return planes > 1;
    }
    long probes =
        Math.max(
            2,
            Math.min(
                Math.min(planes, MOST_PROBES), PROBED_PIXELS / shape.width() / shape.height()));
    for (long probe = 0; probe < probes; probe++) {
      monitor.checkCancelled();
      long number = probe * (planes - 1) / (probes - 1);
      if (departs(
          image,
          new Plane(channel, (int) (number % shape.slices()), (int) (number / shape.slices())),
          shared,
          level)) {
        return true;
      }
    }
    return false;
  }

  /** The form that a plane would get alone, raised so that what is left lies around a level. */
  public static Form own(Image image, Plane plane, double level) {
    Image alone =
        Image.of(
            new Shape(image.shape().width(), image.shape().height()),
            image.pixelType(),
            (first, x, y, rows) -> image.pixels().read(plane, x, y, rows),
            image.metadata());
    Sample sample = Sample.of(alone, 0, Monitor.NONE);
    Form form = Form.of(sample, image.metadata().scale().isHeightMap());
    return form.raised(sample.withForms(only -> form).typicalValue() - level);
  }

  /** Whether what the shared form leaves of a plane is mostly a form again, or far off. */
  private static boolean departs(Image image, Plane plane, Form shared, double level) {
    int width = image.shape().width();
    int height = image.shape().height();
    List<double[]> terms = new ArrayList<>();
    double[] values = new double[POINTS * POINTS];
    LeastSquares fit = new LeastSquares(Form.TERMS);
    for (long point = 0; point < values.length; point++) {
      int x = (int) (width * (2 * (point % POINTS) + 1) / (2 * POINTS));
      int y = (int) (height * (2 * (point / POINTS) + 1) / (2 * POINTS));
      double value = image.read(plane, x, y, 1, 1)[0][0] - shared.at(x, y) - level;
      if (Grid.isMeasured(value)) {
        values[terms.size()] = value;
        terms.add(Form.terms(x, y, width, height));
      }
    }
    if (terms.size() < 3 * Form.TERMS || Math.min(width, height) < POINTS) {
      return false;
    }
    double[] left = Arrays.copyOf(values, terms.size());
    double offset = Statistics.median(left);
    double spread = Statistics.robustDeviation(left);
    for (int point = 0; point < left.length; point++) {
      fit.add(terms.get(point), left[point] - offset, 1);
    }
    double[] coefficients = fit.solve();
    Arrays.setAll(left, point -> left[point] - LeastSquares.dot(coefficients, terms.get(point)));
    double detail = Statistics.robustDeviation(left);
    return spread > 0 && (spread > Form.DOMINANCE * detail || Math.abs(offset) > FAR * detail);
  }
}
