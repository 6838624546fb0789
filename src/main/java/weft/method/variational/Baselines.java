package weft.method.variational;

import java.util.Optional;
import weft.image.Grid;
import weft.kernel.ConjugateGradients;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.support.OptionException;
import weft.support.Text;

/** The two solvers that the paper compares its discrete gradients with. */
final class Baselines {
  private static final int LAGGED_ITERATIONS = 10;
  private static final double LAGGED_REDUCTION = 0.05;

  private Baselines() {}

  /**
   * u -= tau g. Above its stability limit it oscillates about the minimiser, as the paper shows,
   * and is allowed to; a step at which it would grow without bound is refused.
   */
  static Stepper euler(Energy energy, Optional<Double> step, Monitor monitor) {
    Penalty penalty = energy.regulariser().penalty();
    double trust = Channels.values(energy.data().trust()).max().orElseThrow();
    double leastBeta = Channels.values(energy.regulariser().betas()).min().orElseThrow();
    double stiffest = penalty.withBeta(leastBeta).stiffness();
    double stable = 2 / (trust + 2 * energy.regulariser().degree() * stiffest);
    // Up to p = 1 the regulariser's gradient is bounded, so only the data term can diverge.
    double bounded = penalty.p() > 1 ? stable : 2 / trust;
    double tau = step.orElse(0.95 * stable);
    if (tau >= bounded) {
      throw OptionException.refusing(
          "step",
          tau,
          "a number below "
              + Text.rounded(bounded, 3)
              + ", where solver=euler diverges. Its stability limit is "
              + Text.rounded(stable, 3));
    }
    if (tau > stable) {
      monitor.warn(
          "The step "
              + Text.of(tau)
              + " is above the stability limit of solver=euler, "
              + Text.rounded(stable, 3)
              + ", so the result may oscillate about the least energy.");
    }
    return u -> {
      Grid weights = energy.weights(u);
      Grid gradient = energy.gradient(u, weights);
      Rows.addScaled(u, (float) -tau, gradient);
      return Rows.dot(gradient, Energy.divided(gradient, energy.diagonal(weights))) / 2;
    };
  }

  /**
   * Lagged diffusivity: freeze W and approach (1 / tau + Kᵀ m K + L) d = -g. Tau may be infinite.
   */
  static Stepper lagged(Energy energy, double tau, Monitor monitor) {
    DataTerm data = energy.data();
    float mu = (float) (1 / tau);
    return u -> {
      Grid weights = energy.weights(u);
      Grid diagonal = Rows.addScaled(energy.diagonal(weights), mu, Channels.constant(u, 1));
      Grid change =
          ConjugateGradients.solve(
              v ->
                  Rows.addScaled(
                      energy.regulariser().addApplied(data.pullBack(data.blur(v)), weights, v),
                      mu,
                      v),
              residual -> Energy.divided(residual, diagonal),
              energy.gradient(u, weights),
              LAGGED_ITERATIONS,
              LAGGED_REDUCTION,
              monitor);
      return energy.slack(Rows.addScaled(u, -1, change));
    };
  }
}
