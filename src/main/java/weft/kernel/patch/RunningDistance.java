package weft.kernel.patch;

import weft.image.Grid;

/**
 * {@link PatchDistance} for one displacement in a plane, on every r-th row, for patches of radius r
 * with equal weights. Such a patch is one row and two blocks of r rows, and shares all but the last
 * block with the patches above it. Nothing is subtracted, so no error builds up.
 */
final class RunningDistance {
  private final Grid here;
  private final Grid there;
  private final int dy;
  private final float[] weights;
  private final float[][] first;
  private final float[][] second;

  /** The sums of the next patch's columns, down to its middle row. */
  private final float[] upper;

  /** The latest block's last row, which is the first of the patch after the next. */
  private final float[] last;

  private boolean started;

  RunningDistance(Patch patch, Grid here, Grid there, int dy) {
    this.here = here;
    this.there = there;
    this.dy = dy;
    weights = patch.alongY();
    first = new float[patch.radii().y()][];
    second = new float[first.length][];
    upper = new float[here.width()];
    last = new float[here.width()];
  }

  /** Whether it serves a patch on rows that are so far apart. */
  static boolean suits(Patch patch, int rowStep) {
    return rowStep > 1
        && rowStep == patch.radii().y()
        && patch.radii().z() == 0
        && patch.alongY()[0] == patch.alongY()[rowStep];
  }

  /**
   * The distances of the columns of the patches on row y, which is r below that of the last call.
   */
  void columns(float[] sums, int y, int length) {
    for (int middle = started ? y : y - 2 * first.length; middle <= y; middle += first.length) {
      for (int row = 0; row < first.length; row++) {
        first[row] = here.row(Grid.mirror(middle + 1 + row, here.height()));
        second[row] = there.row(Grid.mirror(middle + dy + 1 + row, there.height()));
      }
      int inner = first.length - 1;
      SquaredDifferences.sum(sums, first, second, weights, inner, length);
      close(sums, first[inner], second[inner], weights[0], upper, last, length);
    }
    started = true;
  }

  private static void close(
      float[] sums,
      float[] first,
      float[] second,
      float weight,
      float[] upper,
      float[] last,
      int length) {
    for (int x = 0; x < length; x++) {
      float difference = first[x] - second[x];
      float square = weight * difference * difference;
      float block = sums[x] + square;
      float above = upper[x];
      float before = last[x];
      sums[x] = above + block;
      upper[x] = before + block;
      last[x] = square;
    }
  }
}
