package weft.noise;

import weft.kernel.Dct;
import weft.kernel.LeastSquares;

/**
 * Explains the quiet blocks' spectrum as noise with a short autocorrelation, plus a share of the
 * texture that the busy blocks show: {@code power = Σ covariance(lag) response(lag) + leak *
 * texture}.
 *
 * @param covariances at {@code [|dy|][|dx|]}, relative to the blocks' variances
 * @param misfit the root mean square of the logarithm of the fit over the spectrum
 */
record SpectrumFit(double[][] covariances, double leak, double misfit) {
  /** The longest lag that a block of 8 pixels tells well. */
  static final int REACH = 4;

  /** However many blocks there are, a coefficient's power errs by this share. */
  private static final double LEAST_ERROR = 0.03;

  /** The texture in quiet blocks differs from that in busy ones by about this share. */
  private static final double TEXTURE_ERROR = 0.3;

  /** Errors below this share of the typical power do not matter. */
  private static final double NEGLIGIBLE = 0.1;

  /** The power at frequency 0 is seldom less, or more, than that of order 1 by these shares. */
  private static final double DIP = 0.04;

  private static final double PEAK = 1;

  private static final double USUAL_LEAK = 0.5;

  /** A correlation dies away: at a distance r, it is about ρ(1) to the power of r^this. */
  private static final double DECAY = 1.4;

  private static final double LEAST_NEIGHBOURS = 0.25;
  private static final double PERSISTENCE = 0.5;

  /** The diagonals are taken as alike unless their correlations differ by twice this. */
  private static final double LEAST_SLANT = 0.04;

  private static final int REWEIGHTINGS = 5;
  private static final float[][] BASIS = Dct.basis(Block.SIDE);

  /**
   * Fits the lags up to a reach.
   *
   * @param lowest the lowest order to be fitted
   */
  static SpectrumFit of(Strata strata, int reach, int lowest) {
    double[] power = strata.power().clone();
    int side = reach + 1;
    int lags = side * side;
    double[][] terms = terms(strata, side);
    if (lowest > 0) {
      // The blocks' means hold the picture. In their place: the spectrum is level toward frequency
      // 0.
      for (int lag = 0; lag < lags; lag++) {
        int copies = (lag % side == 0 ? 1 : 2) * (lag < side ? 1 : 2);
        terms[0][lag] = copies - (terms[1][lag] + terms[Block.SIDE][lag]) / 2;
      }
      terms[0][lags] = 0;
      power[0] = 0;
    }
    double typical = strata.typical();
    double[] solution = new double[lags + 1];
    solution[0] = typical;
    for (int round = 0; round < REWEIGHTINGS; round++) {
      double[] weights = new double[power.length];
      for (int i = 0; i < power.length; i++) {
        double variance = variance(strata, i, typical, solution[lags]);
        // A peak is a grating or a stripe, and no part of a smooth spectrum.
        double peak = round < 2 ? 0 : Math.max(0, power[i] - LeastSquares.dot(terms[i], solution));
        weights[i] = Block.order(i) < lowest ? 0 : 1 / (variance + peak * peak / 9);
      }
      if (lowest > 0) {
        double low = round == 0 ? typical : Math.abs(noise(terms[2], solution));
        // Only a spectrum that rises toward low frequencies may go on to a peak.
        boolean dips =
            round > 0 && (noise(terms[0], solution) < 0 || low < noise(terms[3], solution));
        weights[0] = 1 / Math.pow((dips ? DIP : PEAK) * (low + NEGLIGIBLE * typical), 2);
      }
      double[] spreads = spreads(solution, side, round == 0);
      solution = solve(terms, power, weights, spreads);
      if (solution[lags] < 0) {
        spreads[lags] = 1e-9;
        solution = solve(terms, power, weights, spreads);
        solution[lags] = 0;
      }
    }
    double squares = 0;
    for (int i = 1; i < power.length; i++) {
      double fitted = Math.abs(LeastSquares.dot(terms[i], solution));
      double floor = NEGLIGIBLE * typical;
      squares += Math.pow(Math.log((fitted + floor) / (power[i] + floor)), 2);
    }
    double[][] covariances = new double[side][side];
    for (int lag = 0; lag < lags; lag++) {
      covariances[lag / side][lag % side] = solution[lag];
    }
    return new SpectrumFit(covariances, solution[lags], Math.sqrt(squares / (power.length - 1)));
  }

  /** The fitted power without the texture. */
  private static double noise(double[] terms, double[] solution) {
    int last = terms.length - 1;
    return LeastSquares.dot(terms, solution) - terms[last] * solution[last];
  }

  double variance() {
    return covariances[0][0];
  }

  /** The correlation, with the difference between the diagonals that the strata show. */
  Correlation correlation(Strata strata) {
    int reach = covariances.length - 1;
    double[][] slant = slant(strata, reach);
    double[][] lags = new double[reach + 1][2 * reach + 1];
    for (int dy = 0; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        double odd = Integer.signum(dx) * slant[dy][Math.abs(dx)];
        lags[dy][reach + dx] =
            Math.max(-1, Math.min(1, (covariances[dy][Math.abs(dx)] + odd) / variance()));
      }
    }
    return new Correlation(lags);
  }

  /**
   * Half of covariance(dx, dy) - covariance(-dx, dy). It adds 8 R(u, dx) R(v, dy) to the twist at
   * (u, v), where R(u, d) = Σ basis(u, x) basis(u + 1, x + d).
   */
  private double[][] slant(Strata strata, int reach) {
    double[] twist = strata.twist(leak);
    double typical = strata.typical();
    double[][] terms = new double[twist.length][reach * reach];
    double[] weights = new double[twist.length];
    double[][] cross = crossResponses();
    for (int i = 1; i < twist.length - Block.SIDE; i++) {
      if (i % Block.SIDE < Block.SIDE - 1) {
        for (int lag = 0; lag < reach * reach; lag++) {
          terms[i][lag] =
              8 * cross[i % Block.SIDE][1 + lag % reach] * cross[i / Block.SIDE][1 + lag / reach];
        }
        weights[i] = 1 / variance(strata, i, typical, leak);
      }
    }
    double[] spreads = new double[reach * reach];
    for (int lag = 0; lag < spreads.length; lag++) {
      double even = covariances[1 + lag / reach][1 + lag % reach];
      spreads[lag] = Math.abs(even) + 0.02 * variance();
    }
    double[] solution = solve(terms, twist, weights, spreads);
    double[][] slant = new double[reach + 1][reach + 1];
    double largest = 0;
    for (int lag = 0; lag < solution.length; lag++) {
      slant[1 + lag / reach][1 + lag % reach] = solution[lag];
      largest = Math.max(largest, Math.abs(solution[lag]));
    }
    return largest > LEAST_SLANT * variance() ? slant : new double[reach + 1][reach + 1];
  }

  private static double[][] crossResponses() {
    double[][] cross = new double[Block.SIDE - 1][REACH + 1];
    for (int u = 0; u < cross.length; u++) {
      for (int lag = 0; lag <= REACH; lag++) {
        for (int x = 0; x + lag < Block.SIDE; x++) {
          cross[u][lag] += BASIS[u][x] * BASIS[u + 1][x + lag];
        }
      }
    }
    return cross;
  }

  /** For each coefficient, its response to each lag, and last the texture. */
  private static double[][] terms(Strata strata, int side) {
    double[][] responses = new double[Block.SIDE][side];
    for (int u = 0; u < Block.SIDE; u++) {
      for (int lag = 0; lag < side; lag++) {
        responses[u][lag] = Dct.response(BASIS[u], lag);
      }
    }
    double[][] terms = new double[Block.COEFFICIENTS][side * side + 1];
    for (int i = 0; i < terms.length; i++) {
      for (int lag = 0; lag < side * side; lag++) {
        terms[i][lag] =
            responses[i % Block.SIDE][lag % side] * responses[i / Block.SIDE][lag / side];
      }
      terms[i][side * side] = strata.texture()[i];
    }
    return terms;
  }

  /** The squared error of a coefficient's mean power. */
  private static double variance(Strata strata, int coefficient, double typical, double leak) {
    double power = strata.power()[coefficient] + NEGLIGIBLE * typical;
    double texture = TEXTURE_ERROR * leak * strata.texture()[coefficient];
    return (LEAST_ERROR * LEAST_ERROR + 2.0 / strata.count()) * power * power + texture * texture;
  }

  /** How large each unknown is expected to be, given the last solution. */
  private static double[] spreads(double[] solution, int side, boolean first) {
    double[] spreads = new double[solution.length];
    double variance = Math.abs(solution[0]) + 1e-30;
    double neighbours = LEAST_NEIGHBOURS;
    for (int lag : side == 1 ? new int[0] : new int[] {1, side, side + 1}) {
      neighbours = Math.max(neighbours, Math.min(0.9, Math.abs(solution[lag]) / variance));
    }
    for (int lag = 0; lag < side * side; lag++) {
      int dy = lag / side;
      double distance = Math.hypot(lag % side, dy);
      double usual =
          first || distance < 1.5 ? 1e3 : Math.pow(neighbours, Math.pow(distance, DECAY));
      // A lag that the data insist on earns its own room.
      spreads[lag] = Math.hypot(usual * variance, PERSISTENCE * solution[lag]);
    }
    spreads[0] = Double.POSITIVE_INFINITY;
    spreads[side * side] = side == 1 ? 1 : USUAL_LEAK;
    return spreads;
  }

  /** Least squares, with each unknown drawn toward 0 by the inverse of its expected size. */
  private static double[] solve(
      double[][] terms, double[] values, double[] weights, double[] spreads) {
    LeastSquares problem = new LeastSquares(spreads.length);
    for (int i = 0; i < values.length; i++) {
      problem.add(terms[i], values[i], weights[i]);
    }
    for (int unknown = 0; unknown < spreads.length; unknown++) {
      double[] alone = new double[spreads.length];
      alone[unknown] = 1;
      problem.add(alone, 0, 1 / (spreads[unknown] * spreads[unknown]));
    }
    return problem.solve();
  }
}
