package weft.method.denoise;

import weft.image.Grid;

/**
 * Finds what stands above its two sides in each of four directions. Edges and ridges do not.
 *
 * @param straight how far the sides lie along an axis
 * @param diagonal the same along a diagonal, on each axis
 * @param strictness 0 measures from the sides' mean, and 1 from the higher one
 */
record Peaks(int straight, int diagonal, float strictness) {
  /** A peak may lie on a slope. */
  static Peaks overBothSides(int straight, int diagonal) {
    return new Peaks(straight, diagonal, 0);
  }

  static Peaks overHigherSide(int straight, int diagonal) {
    return new Peaks(straight, diagonal, 1);
  }

  /** From 0 at a prominence of {@code least} standard deviations to 1 at twice that. */
  Grid in(Grid smooth, Grid variance, float least) {
    int[][] directions = {
      {straight, 0}, {0, straight}, {diagonal, diagonal}, {-diagonal, diagonal}
    };
    Grid peaks = smooth.blank().fill(Float.MAX_VALUE);
    float[] ahead = new float[smooth.width()];
    float[] behind = new float[smooth.width()];
    for (int y = 0; y < smooth.height(); y++) {
      for (int[] direction : directions) {
        Grid.copyMirrored(
            smooth.row(Grid.mirror(y + direction[1], smooth.height())), direction[0], ahead);
        Grid.copyMirrored(
            smooth.row(Grid.mirror(y - direction[1], smooth.height())), -direction[0], behind);
        keepLeastProminence(peaks.row(y), smooth.row(y), ahead, behind, strictness);
      }
      toMask(peaks.row(y), variance.row(y), least);
    }
    return peaks;
  }

  private static void keepLeastProminence(
      float[] least, float[] middle, float[] ahead, float[] behind, float strictness) {
    for (int x = 0; x < least.length; x++) {
      float sides = ahead[x] + behind[x] + strictness * Math.abs(ahead[x] - behind[x]);
      least[x] = Math.min(least[x], middle[x] - 0.5f * sides);
    }
  }

  private static void toMask(float[] prominence, float[] variance, float least) {
    for (int x = 0; x < prominence.length; x++) {
      float relative = prominence[x] / (least * (float) Math.sqrt(variance[x]));
      prominence[x] = Math.max(0, Math.min(1, relative - 1));
    }
  }
}
