package weft.noise;

import java.util.Arrays;
import java.util.List;
import weft.kernel.LeastSquares;
import weft.kernel.Statistics;

/** Variance as a straight line in brightness, held above a floor. */
record VarianceLine(double gain, double offset, double floor) {
  /** A slope must be this many standard errors, or the noise is taken as uniform. */
  private static final double SIGNIFICANCE = 6;

  /** It must also raise the variance by this factor across the image. A fall is texture. */
  private static final double LEAST_RATIO = 1.3;

  private static final int REWEIGHTINGS = 8;

  /** The variance measured on so many blocks of about one brightness. */
  record Point(double mean, double variance, int blocks) {}

  double at(double mean) {
    return Math.max(gain * mean + offset, floor);
  }

  /** Fits a line to points in order of brightness, or a constant if the slope could be chance. */
  static VarianceLine fit(List<Point> points, boolean mayRise) {
    if (mayRise && points.size() >= 4) {
      VarianceLine line = fit(points, 1.0);
      if (line.isSignificant(points)) {
        return line;
      }
    }
    return fit(points, 0.0);
  }

  /** Least squares on relative errors. Texture can only raise a point, so high ones count less. */
  private static VarianceLine fit(List<Point> points, double slopeTerm) {
    double least = points.stream().mapToDouble(Point::variance).min().orElseThrow();
    VarianceLine line = new VarianceLine(0, least, least);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      LeastSquares problem = new LeastSquares(2);
      for (Point point : points) {
        double expected = round == 0 ? point.variance() : line.at(point.mean());
        double excess = Math.max(0, point.variance() / expected - 1) / 0.3;
        // Past a few dozen blocks, a point errs by texture and curvature rather than by chance.
        double trust = point.blocks() / (point.blocks() + 20.0);
        problem.add(
            new double[] {slopeTerm * point.mean(), 1},
            point.variance(),
            trust / (expected * expected * (1 + excess * excess)));
      }
      double[] solution = problem.solve();
      line = new VarianceLine(solution[0], solution[1], least / 2);
    }
    return line;
  }

  private boolean isSignificant(List<Point> points) {
    double first = at(points.get(0).mean());
    double last = at(points.get(points.size() - 1).mean());
    // The spread of the logarithms that the line explains, against their typical misfit.
    double[] fitted = points.stream().mapToDouble(point -> Math.log(at(point.mean()))).toArray();
    double centre = Arrays.stream(fitted).average().orElseThrow();
    double explained = Arrays.stream(fitted).map(log -> (log - centre) * (log - centre)).sum();
    double misfit =
        1.5
            * Statistics.median(
                points.stream()
                    .mapToDouble(point -> Math.abs(Math.log(point.variance() / at(point.mean()))))
                    .toArray());
    return last > LEAST_RATIO * first && Math.sqrt(explained) > SIGNIFICANCE * misfit;
  }
}
