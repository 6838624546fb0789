package weft.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import weft.kernel.LeastSquares;

/**
 * Fits the variance curve: a constant, a line, or a line with bends. Each is tried only if the one
 * before leaves a misfit, and stands only if it is evidently better.
 */
final class CurveFit {
  /** A curve that changes the variance by less than this factor is not worth having. */
  private static final double LEAST_CONTRAST = 1.3;

  /** The price of each further parameter, in twice the logarithm of the likelihood. */
  private static final double PRICE = 8;

  /**
   * A rise by this factor from one reading to the next is a drawing's, if so many above are sharp.
   */
  private static final double JUMP = 4;

  private static final double MOSTLY_SHARP = 0.25;

  private static final double GOOD_FIT = 1.2;
  private static final int MOST_BENDS = 4;
  private static final int FEWEST_READINGS = 4;
  private static final int REWEIGHTINGS = 5;

  private CurveFit() {}

  /**
   * The curve through readings that are in order of brightness. Most instruments give a rising
   * line, so that stands if the pure readings allow it. Bends and falls need them as proof.
   */
  static VarianceCurve of(List<Reading> readings) {
    List<Reading> wary = atWorst(readings);
    VarianceCurve proven = simplest(wary, MOST_BENDS);
    if (proven.isBent()) {
      return proven;
    }
    VarianceCurve line = simplest(readings, 0);
    double excess = readings.size() * (misfit(wary, line) - misfit(wary, proven));
    return line.chord() > 0 && excess < PRICE ? line : proven;
  }

  /** The best line, however ill it fits. */
  static VarianceCurve line(List<Reading> readings) {
    return fit(readings, List.of());
  }

  /** A block that holds only the end of a line looks like photons, but the brighter ones do not. */
  private static List<Reading> atWorst(List<Reading> readings) {
    List<Reading> wary = new ArrayList<>();
    boolean drawn = false;
    for (int index = 0; index < readings.size(); index++) {
      Reading reading = readings.get(index);
      if (index > 0 && reading.value() > JUMP * readings.get(index - 1).value()) {
        double sharp = 0;
        for (Reading brighter : readings.subList(index, readings.size())) {
          sharp += brighter.sharp();
        }
        drawn = sharp > MOSTLY_SHARP * (readings.size() - index);
      }
      wary.add((drawn ? reading.doubted(reading.doubt(), 1) : reading).atWorst());
    }
    return wary;
  }

  private static VarianceCurve simplest(List<Reading> readings, int mostBends) {
    VarianceCurve constant = VarianceCurve.constant(Reading.level(readings));
    if (readings.size() < FEWEST_READINGS
        || readings.get(0).x() == readings.get(readings.size() - 1).x()
        || misfit(readings, constant) < GOOD_FIT) {
      return constant;
    }
    List<Double> bends = new ArrayList<>();
    VarianceCurve latest = fit(readings, bends);
    VarianceCurve best = constant;
    double least = cost(readings, constant, 0);
    while (true) {
      double cost = cost(readings, latest, 1 + bends.size());
      if (cost < least && contrast(readings, latest) > LEAST_CONTRAST) {
        best = latest;
        least = cost;
      }
      if (bends.size() >= Math.min(mostBends, (readings.size() - FEWEST_READINGS) / 2)
          || misfit(readings, latest) < GOOD_FIT) {
        return best;
      }
      bends = withBestBend(readings, bends);
      latest = fit(readings, bends);
    }
  }

  private static List<Double> withBestBend(List<Reading> readings, List<Double> bends) {
    List<Double> best = new ArrayList<>(bends);
    best.add(readings.get(readings.size() / 2).x());
    double least = Double.POSITIVE_INFINITY;
    // Each piece rests on two readings or more, so that no bend serves one stray reading.
    for (int index = 2; index < readings.size() - 2; index += 2) {
      List<Double> more = new ArrayList<>(bends);
      more.add(readings.get(index).x());
      double misfit = misfit(readings, fit(readings, more));
      if (misfit < least) {
        best = more;
        least = misfit;
      }
    }
    return best;
  }

  /** Reweighted least squares on relative errors, for the variance at each knot. */
  private static VarianceCurve fit(List<Reading> readings, List<Double> bends) {
    double[] knots = knots(readings, bends);
    double floor = Double.POSITIVE_INFINITY;
    for (Reading reading : readings) {
      floor = Math.min(floor, reading.value() / 2);
    }
    VarianceCurve curve = VarianceCurve.constant(floor);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      LeastSquares problem = new LeastSquares(knots.length);
      for (Reading reading : readings) {
        double fitted = round == 0 ? reading.value() : curve.at(reading.x());
        double weight = reading.weight(round == 0 ? 0.999 * fitted : fitted);
        problem.add(shares(knots, reading.x()), reading.value(), weight / (fitted * fitted));
      }
      double[] variances = problem.solve();
      for (int knot = 0; knot < knots.length; knot++) {
        variances[knot] = Math.max(floor, variances[knot]);
      }
      curve = new VarianceCurve(knots, variances);
    }
    return extendedDown(curve, floor);
  }

  private static double[] knots(List<Reading> readings, List<Double> bends) {
    TreeSet<Double> sorted = new TreeSet<>(bends);
    sorted.add(readings.get(0).x());
    sorted.add(readings.get(readings.size() - 1).x());
    double[] knots = new double[sorted.size()];
    int knot = 0;
    for (double mean : sorted) {
      knots[knot++] = mean;
    }
    return knots;
  }

  /** How much each knot counts at a brightness. */
  private static double[] shares(double[] knots, double mean) {
    int piece = 1;
    while (piece < knots.length - 1 && mean > knots[piece]) {
      piece++;
    }
    double[] shares = new double[knots.length];
    shares[piece] = (mean - knots[piece - 1]) / (knots[piece] - knots[piece - 1]);
    shares[piece - 1] = 1 - shares[piece];
    return shares;
  }

  /** Some pixels are darker than any group of blocks: a rising curve goes on down to the floor. */
  private static VarianceCurve extendedDown(VarianceCurve curve, double floor) {
    double[] means = curve.means().clone();
    double[] variances = curve.variances().clone();
    double slope = (variances[1] - variances[0]) / (means[1] - means[0]);
    if (slope > 0) {
      double run = Math.min((variances[0] - floor) / slope, means[1] - means[0]);
      means[0] -= run;
      variances[0] -= run * slope;
    }
    return new VarianceCurve(means, variances);
  }

  private static double misfit(List<Reading> readings, VarianceCurve curve) {
    return Reading.misfit(readings, reading -> curve.at(reading.x()));
  }

  /** Schwarz's criterion, with the scatter of the readings taken as unknown. */
  private static double cost(List<Reading> readings, VarianceCurve curve, int parameters) {
    return readings.size() * Math.log(misfit(readings, curve) + 0.5) + PRICE * parameters;
  }

  private static double contrast(List<Reading> readings, VarianceCurve curve) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Reading reading : readings) {
      least = Math.min(least, curve.at(reading.x()));
      most = Math.max(most, curve.at(reading.x()));
    }
    return most / least;
  }
}
