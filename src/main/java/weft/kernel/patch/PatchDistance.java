package weft.kernel.patch;

import weft.image.Grid;
import weft.kernel.RowFilter;

/**
 * The distances between the patches along a row of one grid and those along a row of another. The
 * weights are separable, so the cost grows with a patch's side and not with its area.
 */
final class PatchDistance {
  private final Patch patch;
  private final RowFilter alongRow;
  private final float[] weights;
  private final float[][] firstRows;
  private final float[][] secondRows;
  private final float[] columns;

  /** Scratch for grids up to {@code width} wide. */
  PatchDistance(Patch patch, int width) {
    this.patch = patch;
    alongRow = new RowFilter(patch.alongX(), width);
    weights = new float[patch.alongY().length * patch.alongZ().length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          patch.alongZ()[i / patch.alongY().length] * patch.alongY()[i % patch.alongY().length];
    }
    firstRows = new float[weights.length][];
    secondRows = new float[weights.length][];
    columns = new float[width];
  }

  /** Takes the patches centred on row (y, z) of a grid as the first of each pair. */
  void from(Grid grid, int y, int z) {
    collect(firstRows, grid, y, z);
  }

  /**
   * Fills {@code target[x]} with the distance to the patch of {@code grid} whose left edge is x
   * too.
   */
  void to(Grid grid, int y, int z, float[] target, int length) {
    collect(secondRows, grid, y, z);
    SquaredDifferences.sum(
        columns,
        firstRows,
        secondRows,
        weights,
        weights.length,
        length + patch.alongX().length - 1);
    alongRow.apply(target, columns, length);
  }

  /** The same from running sums, for the patches on their row y. */
  void along(RunningDistance running, int y, float[] target, int length) {
    running.columns(columns, y, length + patch.alongX().length - 1);
    alongRow.apply(target, columns, length);
  }

  private void collect(float[][] rows, Grid grid, int y, int z) {
    int radiusY = patch.alongY().length / 2;
    int radiusZ = patch.alongZ().length / 2;
    int next = 0;
    for (int k = -radiusZ; k <= radiusZ; k++) {
      for (int j = -radiusY; j <= radiusY; j++) {
        rows[next++] =
            grid.row(Grid.mirror(y + j, grid.height()), Grid.mirror(z + k, grid.depth()));
      }
    }
  }
}
