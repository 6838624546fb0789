package weft.method.variational;

import java.util.List;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;

/**
 * The Gonzalez and the mean value discrete gradients. Both solve {@code mu d + G(d) = 0} for the
 * change d, where G is a quadrature of the gradient along the way from u to u + d. The mean value
 * has mu = 1 / tau; Gonzalez takes the midpoint alone, and adds its correction to mu.
 *
 * <p>The solution is approximate, so its length is then set for the energy to fall by |d|² / tau.
 */
final class ImplicitStep implements DiscreteGradient {
  private record Node(double place, double weight) {}

  private static final List<Node> MIDPOINT = List.of(new Node(0.5, 1));
  private static final List<Node> GAUSS =
      List.of(
          new Node(0.5 - Math.sqrt(0.15), 5.0 / 18),
          new Node(0.5, 4.0 / 9),
          new Node(0.5 + Math.sqrt(0.15), 5.0 / 18));

  private static final int MAX_INNER = 30;
  private static final double INNER_REDUCTION = 0.01;

  private final Energy energy;
  private final boolean gonzalez;
  private final Monitor monitor;

  ImplicitStep(Energy energy, boolean gonzalez, Monitor monitor) {
    this.energy = energy;
    this.gonzalez = gonzalez;
    this.monitor = monitor;
  }

  @Override
  public boolean advance(Grid u, double tau) {
    double before = energy.value(u);
    Grid gradient = energy.gradient(u, energy.weights(u));
    Grid solved = solve(u, before, tau);
    Grid change = Rows.dot(gradient, solved) < 0 ? solved : Rows.scale(gradient.copy(), -1);
    double norm = Math.sqrt(Rows.dot(change, change));
    if (norm == 0) {
      return false;
    }
    double length =
        DiscreteGradient.dissipating(
            x -> (energy.value(along(u, x / norm, change)) - before) / x,
            Rows.dot(gradient, change) / norm,
            norm,
            tau);
    Rows.addScaled(u, (float) (length / norm), change);
    return length > 0;
  }

  private Grid solve(Grid u, double before, double tau) {
    Grid change = u.blank();
    ConjugateDirections directions = new ConjugateDirections();
    double goal = 0;
    for (int i = 0; i < MAX_INNER && (i == 0 || directions.size() > goal); i++) {
      Grid residual = u.blank();
      Grid meanWeights = u.blank();
      for (Node node : gonzalez ? MIDPOINT : GAUSS) {
        Grid between = along(u, node.place, change);
        Grid weights = energy.weights(between);
        Rows.addScaled(residual, (float) node.weight, energy.gradient(between, weights));
        Rows.addScaled(meanWeights, (float) (node.weight * node.place), weights);
      }
      double mu =
          Math.max(0, 1 / tau + (gonzalez && i > 0 ? correction(u, before, change, residual) : 0));
      Rows.addScaled(residual, (float) mu, change);
      Grid diagonal = Rows.addScaled(u.blank().fill((float) mu), 0.5f, energy.data().diagonal());
      directions.move(
          change,
          residual,
          energy.regulariser().addDiagonal(diagonal, meanWeights),
          e ->
              mu * Rows.dot(e, e)
                  + energy.data().curvature(energy.data().blur(e)) / 2
                  + energy.regulariser().curvature(meanWeights, e));
      goal = Math.max(goal, directions.size() * INNER_REDUCTION * INNER_REDUCTION);
    }
    return change;
  }

  /** (V(u + d) - V(u) - G.d) / |d|². */
  private double correction(Grid u, double before, Grid change, Grid midpointGradient) {
    double squared = Rows.dot(change, change);
    return squared == 0
        ? 0
        : (energy.value(along(u, 1, change)) - before - Rows.dot(midpointGradient, change))
            / squared;
  }

  private Grid along(Grid u, double share, Grid change) {
    monitor.checkCancelled();
    return Rows.addScaled(u.copy(), (float) share, change);
  }
}
