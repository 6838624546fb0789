package weft.method.variational;

import java.util.List;
import java.util.Optional;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.method.variational.TotalVariation.Solver;
import weft.support.OptionException;

/** Runs the chosen solver on a problem until it has converged or its steps are used up. */
final class Minimiser {
  /** With alpha given: the slack at convergence, as a share of the energy. */
  private static final double LITERAL_TOLERANCE = 1e-9;

  private static final int USUAL_LIMIT = 3000;

  /** The steps without progress after which a slack that rounding explains counts as converged. */
  private static final int PATIENCE = 10;

  private final Problem problem;
  private final Energy energy;
  private final Choices choices;
  private final Monitor monitor;

  Minimiser(Problem problem, Choices choices, Monitor monitor) {
    this.problem = problem;
    this.energy = problem.energy();
    this.choices = choices;
    this.monitor = monitor;
  }

  /** Refuses settings that the solver has no use for. */
  static void check(Choices choices) {
    Solver solver = choices.solver();
    if (solver == Solver.AUTO && choices.settings().has(Choices.STEP)) {
      throw new OptionException(
          "step", "solver=auto has no step size. Leave it out, or name a solver.");
    }
    if (choices.isAdaptive()
        && (solver == Solver.AUTO || solver == Solver.EULER || solver == Solver.LAGGED)) {
      throw new OptionException(
          "adaptive", "it needs a discrete gradient: solver=gonzalez, meanvalue or itohabe.");
    }
  }

  /** The result's channels. The trace gives energies in multiples of {@code unit}². */
  List<Grid> run(double unit) {
    Grid u = problem.start();
    Stepper stepper = stepper();
    int limit = choices.settings().get(Choices.ITERATIONS, USUAL_LIMIT);
    double tolerance =
        choices
            .settings()
            .get(Choices.TOLERANCE, choices.isLiteral() ? LITERAL_TOLERANCE : Double.NaN);
    double least = roundingSlack(u);
    double goal = Double.isNaN(tolerance) ? problem.goal() : tolerance * energy.value(u);
    double first = 0;
    double lowest = Double.POSITIVE_INFINITY;
    int lowestAt = 0;
    report(0, u, unit);
    for (int step = 1; step <= limit; step++) {
      double slack = stepper.step(u);
      report(step, u, unit);
      if (slack <= goal && !Double.isNaN(tolerance)) {
        // The energy has fallen since the goal was set.
        goal = tolerance * energy.value(u);
      }
      if (slack < lowest) {
        lowest = slack;
        lowestAt = step;
      }
      boolean stalled = slack <= least && step >= lowestAt + PATIENCE;
      if (tolerance != 0 && (slack <= goal || stalled)) {
        return problem.finish().apply(u);
      }
      first = Math.max(first, slack);
      monitor.progress(
          Math.max(
              (double) step / limit,
              slack > goal && goal > 0 ? Math.log(first / slack) / Math.log(first / goal) : 0));
    }
    if (tolerance != 0) {
      monitor.warn(
          "Total variation did not converge within "
              + limit
              + " iterations. Raise iterations"
              + (choices.solver() == Solver.AUTO
                  ? ", beta or tolerance."
                  : " or tolerance, change step, or use solver=auto."));
    }
    return problem.finish().apply(u);
  }

  private Stepper stepper() {
    Optional<Double> step = choices.settings().find(Choices.STEP);
    return switch (choices.solver()) {
      case AUTO -> problem.dense() ? new Relaxation(energy, monitor) : new Descent(energy);
      case GONZALEZ -> stepper(new ImplicitStep(energy, true, monitor), step);
      case MEAN_VALUE -> stepper(new ImplicitStep(energy, false, monitor), step);
      case ITOH_ABE -> stepper(new ItohAbe(energy, monitor), step);
      case EULER -> Baselines.euler(energy, step, monitor);
      case LAGGED -> Baselines.lagged(energy, step.orElse(Double.POSITIVE_INFINITY), monitor);
    };
  }

  private Stepper stepper(DiscreteGradient gradient, Optional<Double> step) {
    // Any step descends, but the fastest is near 2 / sqrt(least curvature * largest curvature).
    double stiffness = energy.regulariser().penalty().stiffness();
    double usual =
        problem.dense() ? 1.25 / Math.sqrt(Math.max(1, stiffness)) : Math.min(100, 4 / stiffness);
    double tau = step.orElse(usual);
    return choices.isAdaptive() ? gradient.adaptive(energy, tau) : gradient.fixed(energy, tau);
  }

  /** The most slack that can remain because u is held in floats. */
  private double roundingSlack(Grid u) {
    Regulariser regulariser = energy.regulariser();
    double stiffest = 1 + regulariser.degree() * regulariser.penalty().stiffness();
    return stiffest * Math.pow(Math.ulp(1f), 2) * Rows.dot(u, u);
  }

  private void report(int step, Grid u, double unit) {
    if (monitor.tracing()) {
      monitor.step(step, problem.finish().apply(u.copy()), energy.value(u) * unit * unit);
    }
  }
}
