package weft.method.time;

import weft.image.Grid;
import weft.kernel.Resampling;
import weft.kernel.Rows;

/**
 * How much more of the backdrop a frame shows than all of it, as when it bleaches or the lamp
 * flickers. The regression is robust, so that one cell's flash does not light up its neighbours.
 */
final class Contrast {
  /** In cells: the window of the regression, and the one in which a place is judged. */
  private static final double WINDOW = 5;

  private static final double PLACE = 0.7;

  /** How much a contrast is expected to differ from 1. */
  private static final float SPREAD = 0.2f;

  /** A place counts half where its own contrast differs by so many standard deviations. */
  private static final float OUTLIER = 2;

  private static final int REWEIGHTINGS = 2;

  /** The side of a cell in an outline. */
  private static final int SIDE = Displacement.CELL / 2;

  private Contrast() {}

  /**
   * For each cell, from outlines.
   *
   * @param scaled the mean over its variance
   * @param misfit the frame less the mean
   */
  static Grid of(Grid scaled, Grid mean, Grid misfit) {
    Grid products = Scales.blur(Resampling.reduce(Scales.product(scaled, misfit), SIDE), PLACE);
    Grid squares = Scales.blur(Resampling.reduce(Scales.product(scaled, mean), SIDE), PLACE);
    Grid weights = squares.blank().fill(1);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      Grid left = products.copy();
      Scales.addProduct(left, Rows.scale(regress(products, squares, weights), -1), squares);
      weights = Scales.ratio(Scales.product(left, left), squares, 1e-9f);
      for (float[] row : weights.rows()) {
        Scales.toTrust(row, OUTLIER * OUTLIER / valuesIn(PLACE));
      }
    }
    return regress(products, squares, weights);
  }

  private static Grid regress(Grid products, Grid squares, Grid weights) {
    return Scales.ratio(
        Scales.blur(Scales.product(weights, products), WINDOW),
        Scales.blur(Scales.product(weights, squares), WINDOW),
        1 / (valuesIn(WINDOW) * SPREAD * SPREAD));
  }

  /** The independent values of the noise in a window. */
  private static float valuesIn(double window) {
    return (float) (4 * Math.PI * window * window * SIDE * SIDE / Outline.GRAIN);
  }
}
