package weft.kernel;

import java.util.function.UnaryOperator;
import weft.image.Grid;

/** Preconditioned conjugate gradients, for symmetric positive definite systems on grids. */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /**
   * Approaches the x with {@code operator(x) = residual} from x = 0. Every iteration lowers the
   * quadratic that x minimises, and the residual is left as what remains.
   *
   * @param preconditioner an approximate inverse of the operator; both return new grids
   * @param reduction stop once the preconditioned residual's norm has fallen to this share
   */
  public static Grid solve(
      UnaryOperator<Grid> operator,
      UnaryOperator<Grid> preconditioner,
      Grid residual,
      int iterations,
      double reduction,
      Monitor monitor) {
    Grid solution = residual.blank();
    Grid direction = preconditioner.apply(residual);
    double size = Rows.dot(direction, residual);
    double goal = size * reduction * reduction;
    for (int i = 0; i < iterations && size > goal; i++) {
      monitor.checkCancelled();
      Grid image = operator.apply(direction);
      double curvature = Rows.dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      Rows.addScaled(solution, (float) (size / curvature), direction);
      Rows.addScaled(residual, (float) (-size / curvature), image);
      Grid preconditioned = preconditioner.apply(residual);
      double newSize = Rows.dot(preconditioned, residual);
      direction = Rows.addScaled(preconditioned, (float) (newSize / size), direction);
      size = newSize;
    }
    return solution;
  }
}
