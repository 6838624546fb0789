package weft.method.variational;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Rows;

/**
 * Nonlinear conjugate gradients after Polak and Ribière, preconditioned by a diagonal. Each move
 * goes to the least of a quadratic that lies above the function, so it needs no line search.
 */
final class ConjugateDirections {
  private record Past(Grid direction, Grid gradient, double size) {}

  private @Nullable Past past;

  /** The sum of g² / H at the last move. */
  double size() {
    return past == null ? 0 : past.size;
  }

  /**
   * Moves x along the next direction e, and returns by what multiple of e.
   *
   * @param curvature the second derivative of the quadratic along a direction
   */
  float move(Grid x, Grid gradient, Grid diagonal, ToDoubleFunction<Grid> curvature) {
    Grid direction = Energy.divided(gradient, diagonal);
    double size = Rows.dot(direction, gradient);
    if (past != null && past.size > 0) {
      double memory = (size - Rows.dot(direction, past.gradient)) / past.size;
      Rows.addScaled(direction, (float) Math.max(0, memory), past.direction);
    }
    past = new Past(direction, gradient, size);
    double bend = curvature.applyAsDouble(direction);
    float length = bend > 0 ? (float) (-Rows.dot(gradient, direction) / bend) : 0;
    Rows.addScaled(x, length, direction);
    return length;
  }
}
