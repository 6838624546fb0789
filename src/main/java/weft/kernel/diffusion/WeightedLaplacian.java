package weft.kernel.diffusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;

/**
 * One-sided differences D and the operator L u = Dᵀ(W D u) = -div(W grad u), a row at a time. A
 * difference that would leave the grid or touch a missing voxel is zero.
 *
 * <p>An instance holds scratch rows: use it on one thread. Rows are numbered {@code z * height +
 * y}.
 */
public final class WeightedLaplacian {
  /** An axis: the offset of the voxel that a difference is taken with, and 1 / spacing². */
  private record Direction(int dx, int dy, int dz, float weight) {}

  private final Direction[] directions;
  private final Neighbours neighbours;
  private final float[] near;
  private final float[] far;
  private final float[] farWeights;
  private final float[] zeros;

  private WeightedLaplacian(Grid like, Spacing spacing, @Nullable Grid known, int side) {
    Direction[] all = {
      new Direction(side, 0, 0, (float) Math.pow(spacing.x(), -2)),
      new Direction(0, side, 0, (float) Math.pow(spacing.y(), -2)),
      new Direction(0, 0, side, (float) Math.pow(spacing.z(), -2))
    };
    this.directions = Arrays.copyOf(all, like.depth() > 1 ? 3 : 2);
    this.neighbours = new Neighbours(like.width(), known);
    this.near = new float[like.width()];
    this.far = new float[like.width()];
    this.zeros = new float[like.width()];
    this.farWeights = new float[like.width()];
  }

  /** With differences u(x) - u(x - 1), on grids the size of {@code like}. */
  public static WeightedLaplacian backward(Grid like, Spacing spacing, @Nullable Grid known) {
    return new WeightedLaplacian(like, spacing, known, -1);
  }

  /** With differences u(x + 1) - u(x), on grids the size of {@code like}. */
  public static WeightedLaplacian forward(Grid like, Spacing spacing, @Nullable Grid known) {
    return new WeightedLaplacian(like, spacing, known, 1);
  }

  /** target += |D u|² in one row. */
  public void addSquaredGradient(float[] target, Grid u, int row) {
    for (Direction axis : directions) {
      addSquaredDifference(
          target, axis.weight, u.row(row), neighbours.of(u, row, axis.dx, axis.dy, axis.dz, near));
    }
  }

  /** target += L u in one row. */
  public void addApplied(float[] target, Grid weights, Grid u, int row) {
    for (Direction axis : directions) {
      addFluxes(
          target,
          axis.weight,
          u.row(row),
          weights.row(row),
          neighbours.of(u, row, axis.dx, axis.dy, axis.dz, near),
          opposite(weights, row, axis),
          neighbours.of(u, row, -axis.dx, -axis.dy, -axis.dz, far));
    }
  }

  /** target += the diagonal of L in one row; beside a hole, a little more than it. */
  public void addDiagonal(float[] target, Grid weights, int row) {
    for (Direction axis : directions) {
      float[] own = weights.row(row);
      float[] others = opposite(weights, row, axis);
      if (axis.dx == 0) {
        own = Neighbours.rowAt(weights, row, axis.dy, axis.dz) < 0 ? zeros : own;
        others = Neighbours.rowAt(weights, row, -axis.dy, -axis.dz) < 0 ? zeros : others;
        addSum(target, axis.weight, own, others);
      } else {
        // One end of the row has no difference of its own, and none is taken with the other.
        int first = axis.dx < 0 ? 0 : target.length - 1;
        others[target.length - 1 - first] = 0;
        float atFirst = target[first] + axis.weight * others[first];
        addSum(target, axis.weight, own, others);
        target[first] = atFirst;
      }
    }
  }

  /** The weights of the voxels whose differences are taken with this row's. */
  private float[] opposite(Grid weights, int row, Direction axis) {
    return Neighbours.ignoringHoles(weights, row, -axis.dx, -axis.dy, -axis.dz, farWeights);
  }

  static void addSquaredDifference(float[] target, float factor, float[] here, float[] there) {
    for (int x = 0; x < target.length; x++) {
      float difference = here[x] - there[x];
      target[x] += factor * difference * difference;
    }
  }

  private static void addFluxes(
      float[] target,
      float factor,
      float[] here,
      float[] nearWeights,
      float[] near,
      float[] farWeights,
      float[] far) {
    for (int x = 0; x < target.length; x++) {
      target[x] +=
          factor * (nearWeights[x] * (here[x] - near[x]) + farWeights[x] * (here[x] - far[x]));
    }
  }

  private static void addSum(float[] target, float factor, float[] first, float[] second) {
    for (int x = 0; x < target.length; x++) {
      target[x] += factor * (first[x] + second[x]);
    }
  }
}
