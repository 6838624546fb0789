package weft.method;

import java.util.Arrays;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Rows;

/**
 * Gives back the brightness that a filter took away. Gains and weights that depend on the noisy
 * data darken sparse images by a few per cent, and people measure intensities.
 */
public final class Flux {
  /** Tiles must start at multiples of this for the correction to be the same in each. */
  public static final int ALIGNMENT = 4;

  private static final double BLUR_IN_BLOCKS = 1.5;

  private Flux() {}

  /** Adds a wide low-pass (sd 6 pixels) of {@code noisy - result} to the result, and returns it. */
  public static Grid restore(Grid noisy, Grid result) {
    for (int z = 0; z < noisy.depth(); z++) {
      Grid lost = blockMeans(Rows.addScaled(noisy.slice(z).copy(), -1, result.slice(z)));
      addEnlarged(result.slice(z), Gaussian.blur(lost, BLUR_IN_BLOCKS, Spacing.UNIT));
    }
    return result;
  }

  private static Grid blockMeans(Grid plane) {
    Grid means =
        new Grid((plane.width() - 1) / ALIGNMENT + 1, (plane.height() - 1) / ALIGNMENT + 1);
    float[] columns = new float[plane.width()];
    float[] padded = new float[means.width() * ALIGNMENT];
    for (int y = 0; y < means.height(); y++) {
      Arrays.fill(columns, 0);
      for (int line = 0; line < ALIGNMENT; line++) {
        float[] row = plane.row(Grid.mirror(y * ALIGNMENT + line, plane.height()));
        Rows.addScaled(columns, 1f / (ALIGNMENT * ALIGNMENT), row);
      }
      Grid.copyMirrored(columns, 0, padded);
      float[] row = means.row(y);
      for (int x = 0; x < padded.length; x++) {
        row[x / ALIGNMENT] += padded[x];
      }
    }
    return means;
  }

  /** Adds the bilinear enlargement of the block means. */
  private static void addEnlarged(Grid plane, Grid means) {
    Grid wide = new Grid(plane.width(), means.height());
    for (int x = 0; x < plane.width(); x++) {
      float position = (x + 0.5f) / ALIGNMENT - 0.5f;
      int block = (int) Math.floor(position);
      int left = Grid.mirror(block, means.width());
      int right = Grid.mirror(block + 1, means.width());
      for (int y = 0; y < means.height(); y++) {
        float[] row = means.row(y);
        wide.row(y)[x] = row[left] + (position - block) * (row[right] - row[left]);
      }
    }
    for (int y = 0; y < plane.height(); y++) {
      float position = (y + 0.5f) / ALIGNMENT - 0.5f;
      int block = (int) Math.floor(position);
      Rows.addScaled(
          plane.row(y), 1 - (position - block), wide.row(Grid.mirror(block, wide.height())));
      Rows.addScaled(
          plane.row(y), position - block, wide.row(Grid.mirror(block + 1, wide.height())));
    }
  }
}
