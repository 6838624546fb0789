package weft.method.variational;

import weft.image.Grid;
import weft.kernel.Rows;

/** Nonlinear conjugate gradients on the energy, with one blur and one transpose a step. */
final class Descent implements Stepper {
  /** The misfit is updated rather than recomputed, so rounding gathers in it. */
  private static final int STEPS_PER_REFRESH = 32;

  private final Energy energy;
  private final ConjugateDirections directions = new ConjugateDirections();
  private final Grid weights;
  private Grid misfit;
  private Grid blurredDirection;
  private int steps;

  Descent(Energy energy) {
    this.energy = energy;
    this.weights = energy.regulariser().blankWeights();
    this.misfit = energy.data().observed();
    this.blurredDirection = misfit;
  }

  @Override
  public double step(Grid u) {
    DataTerm data = energy.data();
    Regulariser regulariser = energy.regulariser();
    if (steps++ % STEPS_PER_REFRESH == 0) {
      misfit = data.misfit(u);
    }
    Grid gradient =
        regulariser.addApplied(data.pullBack(misfit), regulariser.freeze(u, weights), u);
    float length =
        directions.move(
            u,
            gradient,
            energy.diagonal(weights),
            direction -> {
              blurredDirection = data.blur(direction);
              return data.curvature(blurredDirection) + regulariser.curvature(weights, direction);
            });
    Rows.addScaled(misfit, length, blurredDirection);
    return directions.size() / 2;
  }
}
