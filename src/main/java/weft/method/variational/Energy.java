package weft.method.variational;

import weft.image.Grid;
import weft.kernel.Rows;

/** Grimm et al.'s V(u) = 1/2 sum of m (K u - f)² + alpha sum of (|D u|² + beta)^(p/2). */
record Energy(DataTerm data, Regulariser regulariser) {
  double value(Grid u) {
    return data.value(u) + regulariser.value(u);
  }

  /** The weights W, frozen at u. */
  Grid weights(Grid u) {
    return regulariser.freeze(u, regulariser.blankWeights());
  }

  /** Kᵀ m (K u - f) + L u, with the weights at u. */
  Grid gradient(Grid u, Grid weights) {
    return regulariser.addApplied(data.pullBack(data.misfit(u)), weights, u);
  }

  /** The diagonal H of the frozen quadratic. */
  Grid diagonal(Grid weights) {
    return regulariser.addDiagonal(data.diagonal().copy(), weights);
  }

  /** 1/2 sum of g² / H: the energy that could be gained by moving each voxel on its own. */
  double slack(Grid u) {
    Grid weights = weights(u);
    Grid gradient = gradient(u, weights);
    return Rows.dot(gradient, divided(gradient, diagonal(weights))) / 2;
  }

  /** g / H, as a new grid; 0 for a voxel that no term holds. */
  static Grid divided(Grid gradient, Grid diagonal) {
    Grid quotient = gradient.blank();
    for (int row = 0; row < quotient.rows().length; row++) {
      divide(quotient.row(row), gradient.row(row), diagonal.row(row));
    }
    return quotient;
  }

  private static void divide(float[] target, float[] gradient, float[] diagonal) {
    for (int x = 0; x < target.length; x++) {
      target[x] = gradient[x] / (diagonal[x] + 1e-20f);
    }
  }
}
