package weft.kernel;

import java.util.Arrays;
import weft.image.Grid;

/** Moves planes between a grid and one that is coarser by a whole factor. */
public final class Resampling {
  private Resampling() {}

  /**
   * The means of blocks of factor x factor pixels. A last, partial block is completed by mirror.
   */
  public static Grid reduce(Grid plane, int factor) {
    Grid means = new Grid((plane.width() - 1) / factor + 1, (plane.height() - 1) / factor + 1);
    float[] columns = new float[plane.width()];
    float[] padded = new float[means.width() * factor];
    for (int y = 0; y < means.height(); y++) {
      Arrays.fill(columns, 0);
      for (int line = 0; line < factor; line++) {
        float[] row = plane.row(Grid.mirror(y * factor + line, plane.height()));
        Rows.addScaled(columns, 1f / (factor * factor), row);
      }
      Grid.copyMirrored(columns, 0, padded);
      sumRuns(means.row(y), padded, factor);
    }
    return means;
  }

  private static void sumRuns(float[] sums, float[] row, int length) {
    for (int offset = 0; offset < length; offset++) {
      for (int x = 0; x < sums.length; x++) {
        sums[x] += row[x * length + offset];
      }
    }
  }

  /** Adds the bilinear enlargement of block means to a plane. */
  public static void addEnlarged(Grid plane, Grid means, int factor) {
    Grid wide = new Grid(plane.width(), means.height());
    float[] padded = new float[means.width() + 2];
    for (int y = 0; y < means.height(); y++) {
      Grid.copyMirrored(means.row(y), -1, padded);
      enlargeRow(wide.row(y), padded, factor);
    }
    for (int y = 0; y < plane.height(); y++) {
      float position = (y + 0.5f) / factor - 0.5f;
      int block = (int) Math.floor(position);
      float share = position - block;
      Rows.addScaled(plane.row(y), 1 - share, wide.row(Grid.mirror(block, wide.height())));
      Rows.addScaled(plane.row(y), share, wide.row(Grid.mirror(block + 1, wide.height())));
    }
  }

  private static void enlargeRow(float[] row, float[] padded, int factor) {
    for (int phase = 0; phase < factor; phase++) {
      float position = (phase + 0.5f) / factor + 0.5f;
      int block = (int) position;
      float share = position - block;
      for (int x = phase; x < row.length; x += factor) {
        row[x] = padded[block] + share * (padded[block + 1] - padded[block]);
        block++;
      }
    }
  }
}
