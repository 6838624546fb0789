package weft.kernel.patch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Rows;

/**
 * One side of the pixel pairs that a displacement along x makes: a range of a grid's columns,
 * copied so that the two pixels of a pair share an index, with the sums that they gather.
 */
final class Columns {
  private final Grid source;
  private final int spread;
  private final int reach;
  private final @Nullable Grid variance;
  private final float[] spare;
  private int left;
  private int length;

  /** The values, starting as far to the left as the patches that are weighed reach. */
  final Grid patches;

  final Grid values;
  final Grid sums;

  /** The weights of each block of rows, in its first row. */
  final Grid blockTotals;

  private final Grid variances;

  /**
   * Room for {@code width} columns.
   *
   * @param variance null where it is the same everywhere
   * @param spread how far a weight is spread along x
   */
  Columns(Grid source, @Nullable Grid variance, int width, int spread, int patchRadius) {
    this.source = source;
    this.variance = variance;
    this.spread = spread;
    reach = spread + patchRadius;
    spare = new float[width];
    patches = new Grid(width, source.height(), source.depth());
    values = patches.blank();
    sums = patches.blank();
    blockTotals = patches.blank();
    variances = variance == null ? patches : patches.blank();
  }

  int left() {
    return left;
  }

  void load(int first, int count) {
    left = first;
    length = count;
    for (int y = 0; y < source.rows().length; y++) {
      Grid.copyMirrored(source.row(y), left - reach, patches.row(y), length + 2 * reach);
      System.arraycopy(source.row(y), left, values.row(y), 0, length);
      if (variance != null) {
        Grid.copyMirrored(variance.row(y), left - spread, variances.row(y), length + 2 * spread);
      }
    }
  }

  /** The variances of a row, starting as far to the left as weights are spread. */
  float[] variances(int y, int z) {
    return variances.row(Grid.mirror(y, source.height()), z);
  }

  /** Moves the sums along, for a range that is about to grow by one column on the left. */
  void widen() {
    for (Grid gathered : new Grid[] {sums, blockTotals}) {
      for (float[] row : gathered.rows()) {
        System.arraycopy(row, 0, row, 1, length);
        row[0] = 0;
      }
    }
  }

  /** Moves what was gathered into grids of the source's size. */
  void flush(Grid allSums, Grid allBlockTotals) {
    for (int y = 0; y < source.rows().length; y++) {
      addTo(allSums.row(y), sums.row(y), length);
      addTo(allBlockTotals.row(y), blockTotals.row(y), length);
      Arrays.fill(sums.row(y), 0);
      Arrays.fill(blockTotals.row(y), 0);
    }
  }

  /** Adds the first {@code count} columns of this range to a row of the source's size. */
  void addTo(float[] whole, float[] part, int count) {
    System.arraycopy(whole, left, spare, 0, count);
    Rows.addScaled(spare, 1, part);
    System.arraycopy(spare, 0, whole, left, count);
  }
}
