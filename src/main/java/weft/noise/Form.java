package weft.noise;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.kernel.LeastSquares;
import weft.kernel.Statistics;

/**
 * The tilt and the large-scale shape of a surface, as a polynomial. Filters work on what is left
 * without it, so that a slope neither hides the noise nor turns into a staircase.
 *
 * <p>It is fitted to slopes rather than heights, and robustly, so that steps, pits and terraces do
 * not bend it.
 */
public final class Form implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Form FLAT = new Form(new double[0], 1, 1);

  private static final int DEGREE = 4;
  static final int TERMS = (DEGREE + 1) * (DEGREE + 2) / 2;
  private static final int SLOPES = 1500;
  private static final int BENDS = 500;
  private static final int LONGEST_LAG = 8;
  private static final int REWEIGHTINGS = 5;

  /** In a picture that is no height map, a form must spread this much more than all the rest. */
  static final double DOMINANCE = 3;

  /** For x^i y^j, by j and then i, with x and y from -1 to 1. */
  private final double[] coefficients;

  private final int width;
  private final int height;

  private record Slope(double[] terms, double rise) {}

  private Form(double[] coefficients, int width, int height) {
    this.coefficients = coefficients;
    this.width = width;
    this.height = height;
  }

  /** The form of a height map. Any other image has one only if it dwarfs the image's detail. */
  public static Form of(Sample sample, boolean heightMap) {
    if (!heightMap && isRough(sample)) {
      return FLAT;
    }
    List<Slope> slopes = slopes(sample);
    if (slopes.size() < SLOPES / 10 || sample.width() * (long) sample.height() < 8 * TERMS) {
      return FLAT;
    }
    Form form = new Form(fit(slopes), sample.width(), sample.height());
    boolean matters = heightMap || spread(sample, FLAT) > DOMINANCE * spread(sample, form);
    return matters && Arrays.stream(form.coefficients).allMatch(Double::isFinite) ? form : FLAT;
  }

  /** This form, higher by a constant. */
  Form raised(double by) {
    double[] higher = Arrays.copyOf(coefficients, TERMS);
    higher[0] += by;
    return new Form(higher, width, height);
  }

  public boolean isFlat() {
    return coefficients.length == 0;
  }

  /** The height at one pixel. */
  public double at(int x, int y) {
    return isFlat() ? 0 : LeastSquares.dot(coefficients, terms(x, y, width, height));
  }

  /** Fills {@code row} with the heights from (x, y) to the right. */
  public void row(int x, int y, double[] row) {
    double[] alongX = new double[DEGREE + 1];
    double powerY = 1;
    for (int j = 0, term = 0; term < coefficients.length; j++) {
      for (int i = 0; i + j <= DEGREE; i++) {
        alongX[i] += coefficients[term++] * powerY;
      }
      powerY *= centred(y, height);
    }
    for (int column = 0; column < row.length; column++) {
      double u = centred(x + column, width);
      row[column] = alongX[0] + u * (alongX[1] + u * (alongX[2] + u * (alongX[3] + u * alongX[4])));
    }
  }

  /**
   * Whether no form can dominate, which spares most pictures the fit. Second differences hold next
   * to nothing of a form, and spread about three times as much as the detail at most.
   */
  private static boolean isRough(Sample sample) {
    double[] bends = new double[BENDS];
    int count = 0;
    for (int i = 0; i < BENDS; i++) {
      Window window = sample.windows().get((int) (Sample.spread(i, 2) * sample.windows().size()));
      int lag = lag(window.width());
      double[] row = window.rows()[(int) (Sample.spread(i, 1) * window.height())];
      int x = (int) (Sample.spread(i, 0) * (row.length - 2 * lag));
      bends[count] = row[x] - 2 * row[x + lag] + row[Math.min(x + 2 * lag, row.length - 1)];
      count += Double.isFinite(bends[count]) ? 1 : 0;
    }
    return count > BENDS / 2 && spread(sample.scattered()) < spread(Arrays.copyOf(bends, count));
  }

  private static double spread(Sample sample, Form form) {
    return spread(sample.withForms(plane -> form).scattered());
  }

  private static double spread(double[] values) {
    return Statistics.quantile(values, 0.9) - Statistics.quantile(values, 0.1);
  }

  private static List<Slope> slopes(Sample sample) {
    List<Slope> slopes = new ArrayList<>();
    for (int i = 0; i < 20 * SLOPES && slopes.size() < SLOPES; i++) {
      Window window = sample.windows().get((int) (Sample.spread(i, 2) * sample.windows().size()));
      int lagX = i % 2 == 0 ? lag(window.width()) : 0;
      int lagY = i % 2 == 0 ? 0 : lag(window.height());
      int x = (int) (Sample.spread(i, 0) * (window.width() - lagX));
      int y = (int) (Sample.spread(i, 1) * (window.height() - lagY));
      double rise = window.rows()[y + lagY][x + lagX] - window.rows()[y][x];
      if (lagX + lagY > 0 && Double.isFinite(rise)) {
        double[] from = terms(window.x() + x, window.y() + y, sample.width(), sample.height());
        double[] to =
            terms(window.x() + x + lagX, window.y() + y + lagY, sample.width(), sample.height());
        Arrays.setAll(to, term -> to[term] - from[term]);
        slopes.add(new Slope(to, rise));
      }
    }
    return slopes;
  }

  private static int lag(int size) {
    return Math.min(LONGEST_LAG, (size + 14) / 16);
  }

  /** Least squares, reweighted by Cauchy's rule 1 / (1 + (misfit / 2 spread)²). */
  private static double[] fit(List<Slope> slopes) {
    double[] coefficients = new double[TERMS];
    double[] misfits = new double[slopes.size()];
    for (int round = 0; round <= REWEIGHTINGS; round++) {
      double spread = 2 * Statistics.robustDeviation(misfits) + Double.MIN_NORMAL;
      LeastSquares problem = new LeastSquares(TERMS);
      for (int i = 0; i < misfits.length; i++) {
        double excess = misfits[i] / spread;
        problem.add(slopes.get(i).terms(), slopes.get(i).rise(), 1 / (1 + excess * excess));
      }
      coefficients = problem.solve();
      for (int i = 0; i < misfits.length; i++) {
        misfits[i] = slopes.get(i).rise() - LeastSquares.dot(coefficients, slopes.get(i).terms());
      }
    }
    return coefficients;
  }

  static double[] terms(int x, int y, int width, int height) {
    double[] terms = new double[TERMS];
    double powerY = 1;
    for (int j = 0, term = 0; j <= DEGREE; j++) {
      double power = powerY;
      for (int i = 0; i + j <= DEGREE; i++) {
        // A short axis takes a straight line at most.
        terms[term++] = (i > 1 && width < 32) || (j > 1 && height < 32) ? 0 : power;
        power *= centred(x, width);
      }
      powerY *= centred(y, height);
    }
    return terms;
  }

  private static double centred(int position, int size) {
    return (2.0 * position + 1) / size - 1;
  }
}
