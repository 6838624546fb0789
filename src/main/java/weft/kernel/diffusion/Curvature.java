package weft.kernel.diffusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Rows;

/**
 * The curvature term of total variation, K(u) = div(grad u / sqrt(|grad u|² + epsilon²)), with
 * forward differences and div = -gradᵀ. The flow {@code u += t K(u)} keeps the extremum principle
 * while t / epsilon is within the stability limit of the 4-neighbour {@link Stencil}.
 *
 * <p>An instance holds its result and scratch rows: use it on one thread.
 */
public final class Curvature {
  private final WeightedLaplacian laplacian;
  private final float epsilonSquared;
  private final @Nullable Grid variance;
  private final Grid weights;
  private final Grid result;

  /**
   * The term on grids of one size.
   *
   * @param like any grid of that size
   * @param epsilon in the grid's units, or in standard deviations if there is a variance
   * @param variance the noise variance at each voxel, or null for one epsilon everywhere
   * @param known 1 at each voxel of the domain and 0 elsewhere; null for all
   */
  public Curvature(
      Grid like, Spacing spacing, double epsilon, @Nullable Grid variance, @Nullable Grid known) {
    this.laplacian = WeightedLaplacian.forward(like, spacing, known);
    this.epsilonSquared = (float) (epsilon * epsilon);
    this.variance = variance;
    this.weights = like.blank();
    this.result = like.blank();
  }

  /** K(u), which has no unit. The caller may change it; the next call overwrites it. */
  public Grid of(Grid u) {
    return divergence(u, false);
  }

  /** epsilon K(u), with epsilon inside the divergence: it sums to zero where epsilon varies too. */
  public Grid timesEpsilon(Grid u) {
    return divergence(u, true);
  }

  private Grid divergence(Grid u, boolean scaled) {
    float[] floor = new float[u.width()];
    float[] ones = new float[u.width()];
    Arrays.fill(ones, 1);
    for (int row = 0; row < u.rows().length; row++) {
      Rows.setScaled(floor, epsilonSquared, variance == null ? ones : variance.row(row));
      float[] squared = weights.row(row);
      System.arraycopy(floor, 0, squared, 0, floor.length);
      laplacian.addSquaredGradient(squared, u, row);
      toNegativeRootOfRatio(squared, scaled ? floor : ones);
    }
    for (int row = 0; row < u.rows().length; row++) {
      Arrays.fill(result.row(row), 0);
      laplacian.addApplied(result.row(row), weights, u, row);
    }
    return result;
  }

  /** Negative, because the weighted Laplacian is minus the divergence. */
  private static void toNegativeRootOfRatio(float[] row, float[] numerator) {
    for (int x = 0; x < row.length; x++) {
      row[x] = -(float) Math.sqrt(numerator[x] / (row[x] + Float.MIN_NORMAL));
    }
  }
}
