package weft.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;

/** Fills missing pixels smoothly from the known ones, so that a filter meets no edge at a hole. */
public final class Holes {
  private Holes() {}

  /**
   * Replaces the NaNs of a grid, slice by slice.
   *
   * @return 1 where a pixel was known and 0 where it was filled, or null if none was missing
   */
  public static @Nullable Grid fill(Grid grid) {
    if (Arrays.stream(grid.rows()).noneMatch(Holes::hasNaN)) {
      return null;
    }
    Grid known = grid.blank();
    for (int y = 0; y < grid.rows().length; y++) {
      float[] row = grid.row(y);
      for (int x = 0; x < row.length; x++) {
        if (Float.isNaN(row[x])) {
          row[x] = 0;
        } else {
          known.row(y)[x] = 1;
        }
      }
    }
    for (int z = 0; z < grid.depth(); z++) {
      Grid estimate = interpolate(grid.slice(z), known.slice(z));
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          grid.row(y, z)[x] += (1 - known.row(y, z)[x]) * estimate.row(y)[x];
        }
      }
    }
    return known;
  }

  private static boolean hasNaN(float[] row) {
    for (float value : row) {
      if (Float.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Normalised convolution on a pyramid: blur(weight * value) / blur(weight) where enough is known
   * nearby, and the next coarser level's answer elsewhere.
   */
  private static Grid interpolate(Grid weighted, Grid weights) {
    Grid sums = Gaussian.blur(weighted, 0.9, Spacing.UNIT);
    Grid totals = Gaussian.blur(weights, 0.9, Spacing.UNIT);
    Grid estimate = weighted.blank();
    boolean coarsest = weighted.width() == 1 && weighted.height() == 1;
    if (!coarsest) {
      Resampling.addEnlarged(
          estimate, interpolate(Resampling.reduce(weighted, 2), Resampling.reduce(weights, 2)), 2);
    }
    float doubt = coarsest ? Float.MIN_NORMAL : 0.01f;
    for (int y = 0; y < estimate.height(); y++) {
      float[] row = estimate.row(y);
      for (int x = 0; x < row.length; x++) {
        row[x] = (sums.row(y)[x] + doubt * row[x]) / (totals.row(y)[x] + doubt);
      }
    }
    return estimate;
  }
}
