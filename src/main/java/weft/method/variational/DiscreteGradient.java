package weft.method.variational;

import java.util.function.DoubleUnaryOperator;
import weft.image.Grid;
import weft.kernel.Rows;

/**
 * A step u' = u - tau G(u, u') with a discrete gradient G. For any tau the energy then falls by
 * exactly |u' - u|² / tau.
 */
interface DiscreteGradient {
  double LEAST_STEP = 1e-4;
  double LARGEST_STEP = 1e6;

  /** Steps in place; false if rounding allows no step. */
  boolean advance(Grid u, double tau);

  /** Steps of one length. */
  default Stepper fixed(Energy energy, double tau) {
    return u -> advance(u, tau) ? energy.slack(u) : 0;
  }

  /** The paper's rule: try tau and 2 tau, keep the better, and halve or double tau to match. */
  default Stepper adaptive(Energy energy, double firstTau) {
    return new Stepper() {
      private double tau = firstTau;

      @Override
      public double step(Grid u) {
        Grid bolder = u.copy();
        boolean moved = advance(u, tau);
        moved |= advance(bolder, 2 * tau);
        if (energy.value(bolder) < energy.value(u)) {
          Rows.addScaled(u.fill(0), 1, bolder);
          tau = Math.min(LARGEST_STEP, 2 * tau);
        } else {
          tau = Math.max(LEAST_STEP, tau / 2);
        }
        return moved ? energy.slack(u) : 0;
      }
    };
  }

  /**
   * The length x of a move at which the energy has fallen by x² / tau, to 0.1 %: the root of {@code
   * secant(x) + x / tau}. If the search runs out, a shorter length, which lowers the energy by
   * more.
   *
   * @param secant the change of the energy over a move, divided by its length
   * @param slope the secant's limit at 0, below zero
   */
  static double dissipating(DoubleUnaryOperator secant, double slope, double guess, double tau) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double before = 0;
    double atBefore = slope;
    double x = guess;
    for (int i = 0; i < 40; i++) {
      double value = secant.applyAsDouble(x) + x / tau;
      if (Math.abs(value) <= 1e-3 * x / tau) {
        return x;
      }
      if (value < 0) {
        low = x;
      } else {
        high = x;
      }
      double next = x - value * (x - before) / (value - atBefore);
      before = x;
      atBefore = value;
      if (next > low && next < Math.min(high, 4 * x)) {
        x = next;
      } else {
        x = high < Double.POSITIVE_INFINITY ? (low + high) / 2 : 2 * x;
      }
    }
    return low;
  }
}
