package weft.kernel.diffusion;

import org.jspecify.annotations.Nullable;
import weft.image.Grid;

/**
 * Reads, for a whole row at once, the neighbour of each voxel in one direction. Where that
 * neighbour is outside the grid, or either of the two is missing, it gives the voxel's own value:
 * the difference is zero, so the edge is absent from every sum.
 */
public final class Neighbours {
  private final @Nullable Grid known;
  private final float[] present;

  /**
   * Neighbours in rows of a width. For one thread.
   *
   * @param known 1 at each voxel of the domain and 0 elsewhere; null for all
   */
  public Neighbours(int width, @Nullable Grid known) {
    this.known = known;
    this.present = new float[width];
  }

  /**
   * The neighbours of row {@code z * height + y} at an offset of -1, 0 or 1 along each axis. The
   * result is {@code scratch} or a row of the grid: do not change it.
   */
  public float[] of(Grid grid, int row, int dx, int dy, int dz, float[] scratch) {
    float[] there = ignoringHoles(grid, row, dx, dy, dz, scratch);
    if (known == null) {
      return there;
    }
    float[] knownThere = ignoringHoles(known, row, dx, dy, dz, present);
    select(scratch, known.row(row), knownThere, there, grid.row(row));
    return scratch;
  }

  /** The same, for when only the grid's borders count. */
  static float[] ignoringHoles(Grid grid, int row, int dx, int dy, int dz, float[] scratch) {
    float[] here = grid.row(row);
    int other = rowAt(grid, row, dy, dz);
    if (other < 0) {
      return here;
    }
    if (dx == 0) {
      return grid.row(other);
    }
    int edge = shift(grid.row(other), dx, scratch);
    scratch[edge] = here[edge];
    return scratch;
  }

  /** The index of the row at an offset, or -1 outside the grid. */
  static int rowAt(Grid grid, int row, int dy, int dz) {
    int height = grid.height();
    int other = row + dy + dz * height;
    int y = (grid.depth() == 1 ? row : row % height) + dy;
    return y < 0 || y >= height || other < 0 || other >= grid.rows().length ? -1 : other;
  }

  /** target[x] = source[x + dx] for dx = ±1; returns the one index that this leaves unset. */
  static int shift(float[] source, int dx, float[] target) {
    int last = target.length - 1;
    System.arraycopy(source, Math.max(dx, 0), target, Math.max(-dx, 0), last);
    return dx > 0 ? last : 0;
  }

  private static void select(
      float[] target, float[] knownHere, float[] knownThere, float[] there, float[] here) {
    for (int x = 0; x < target.length; x++) {
      float both = knownHere[x] * knownThere[x];
      target[x] = both * there[x] + (1 - both) * here[x];
    }
  }
}
