package weft.surface;

import weft.kernel.Monitor;

/**
 * The mean surfaces of ISO 16610. A wave as long as the cut-off, which is in the unit of the
 * spacing, passes at half its height.
 */
final class GaussianFilter {
  private static final int MOST_ROBUST_ROUNDS = 25;

  /** From this cut-off in points on, a sampled window passes what the continuous one does. */
  private static final double WELL_SAMPLED = 8;

  /** The window's standard deviation in cut-offs, for degree 1: √(ln 2 / 2) / π. */
  private static final double LINEAR = 0.187390625;

  /** For degree 2, which passes (1 + u) exp(-u): 0.7309 / √(2π). */
  private static final double QUADRATIC = 0.291592;

  private GaussianFilter() {}

  /** The linear filter of ISO 16610-61. */
  static double[][] linear(HeightMap map, double cutoff, Monitor monitor) {
    return regression(map, cutoff, 1).fit(map.rows(), monitor);
  }

  /** The robust regression filter of ISO 16610-71, which grooves and particles do not pull. */
  static double[][] robust(HeightMap map, double cutoff, Monitor monitor) {
    Regression regression = regression(map, cutoff, 2);
    double share = 1.0 / (MOST_ROBUST_ROUNDS + 1);
    double[][] mean = regression.fit(map.rows(), monitor.part(0, share));
    Biweight before = Biweight.NONE;
    for (int round = 1, calm = 0; calm < 2 && round <= MOST_ROBUST_ROUNDS; round++) {
      HeightMap misfits = map.with(mean).subtract(map.rows());
      Biweight weights = Biweight.of(misfits);
      calm = weights.isCloseTo(before) ? calm + 1 : 0;
      before = weights;
      for (double[] row : misfits.rows()) {
        for (int x = 0; x < row.length; x++) {
          row[x] = weights.weight(row[x]);
        }
      }
      mean = regression.fit(map.rows(), misfits.rows(), monitor.part(round * share, share));
    }
    return mean;
  }

  static Regression regression(HeightMap map, double cutoff, int degree) {
    return new Regression(
        map.width(),
        map.height(),
        deviation(cutoff / map.dx(), degree),
        deviation(cutoff / map.dy(), degree),
        degree);
  }

  /**
   * The window's standard deviation for a cut-off in points. A narrow window's samples would pass
   * too much (56 % at three points), so it is widened until they pass what they should: at the
   * cut-off, or at the shortest wave that the grid holds.
   */
  private static double deviation(double cutoff, int degree) {
    double nominal = cutoff * (degree == 1 ? LINEAR : QUADRATIC);
    if (cutoff >= WELL_SAMPLED) {
      return nominal;
    }
    double wave = 2 * Math.PI / Math.max(2, cutoff);
    double u = nominal * nominal * wave * wave / 2;
    double wanted = (degree == 1 ? 1 : 1 + u) * Math.exp(-u);
    double low = 0;
    double high = 2 * nominal + 1;
    for (int step = 0; step < 40; step++) {
      double middle = (low + high) / 2;
      if (transmission(middle, wave, degree) > wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** What a whole sampled window passes of a wave along its axis. */
  private static double transmission(double deviation, double wave, int degree) {
    double[] plain = new double[5];
    double[] waved = new double[5];
    int radius = (int) Math.ceil(Nodes.REACH * deviation);
    for (int i = -radius; i <= radius; i++) {
      double tap = Math.exp(-0.5 * (i / deviation) * (i / deviation));
      for (int power = 0; power < plain.length; power += 2, tap *= i * i) {
        plain[power] += tap;
        waved[power] += tap * Math.cos(wave * i);
      }
    }
    return degree == 1
        ? waved[0] / plain[0]
        : (plain[4] * waved[0] - plain[2] * waved[2]) / (plain[4] * plain[0] - plain[2] * plain[2]);
  }
}
