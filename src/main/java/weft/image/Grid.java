package weft.image;

import java.util.Arrays;
import java.util.List;

/**
 * One channel of a plane or a volume, as rows of floats.
 *
 * <p>Rows are separate arrays because HotSpot vectorises a loop only when every array in it is used
 * at the same index.
 */
public final class Grid {
  private final int width;
  private final int height;
  private final int depth;
  private final float[][] rows;

  /** A volume of zeros. */
  public Grid(int width, int height, int depth) {
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.rows = new float[height * depth][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new float[width];
    }
  }

  /** A plane of zeros. */
  public Grid(int width, int height) {
    this(width, height, 1);
  }

  private Grid(float[][] rows, int depth) {
    this.width = rows[0].length;
    this.height = rows.length / depth;
    this.depth = depth;
    this.rows = rows;
  }

  /** A plane that shares these rows. */
  public static Grid wrap(float[][] rows) {
    return new Grid(rows, 1);
  }

  /** A volume that shares the rows of these planes. */
  public static Grid stack(List<Grid> planes) {
    return new Grid(
        planes.stream().flatMap(plane -> Arrays.stream(plane.rows)).toArray(float[][]::new),
        planes.size());
  }

  /** Whether a value is a measurement: neither NaN nor infinite, nor ±3.4e38 for "no data". */
  public static boolean isMeasured(double value) {
    return Math.abs(value) < 1e30;
  }

  /** A value near 1 as a float, held so that even a wild one's fourth power is finite. */
  public static float bounded(double value) {
    return (float) (Math.abs(value) > 1e8 ? Math.copySign(1e8, value) : value);
  }

  /** Reflects an index into 0..size-1, repeating the edge: -1 gives 0. */
  public static int mirror(int index, int size) {
    if (index >= 0 && index < size) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }

  /** Fills {@code target[i]} with {@code row[mirror(from + i)]}. */
  public static void copyMirrored(float[] row, int from, float[] target) {
    copyMirrored(row, from, target, target.length);
  }

  /** The same for the first {@code length} values. */
  public static void copyMirrored(float[] row, int from, float[] target, int length) {
    int start = Math.min(length, Math.max(0, -from));
    int end = Math.max(start, Math.min(length, row.length - from));
    for (int x = 0; x < start; x++) {
      target[x] = row[mirror(from + x, row.length)];
    }
    if (end > start) {
      System.arraycopy(row, from + start, target, start, end - start);
    }
    for (int x = end; x < length; x++) {
      target[x] = row[mirror(from + x, row.length)];
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int depth() {
    return depth;
  }

  /** The grid's own extent, at the origin. */
  public Box box() {
    return new Box(0, 0, 0, width, height, depth);
  }

  /** Every row, slice after slice; not a copy. */
  public float[][] rows() {
    return rows;
  }

  /** Row y of a plane, or row {@code z * height + y} of a volume. */
  public float[] row(int y) {
    return rows[y];
  }

  public float[] row(int y, int z) {
    return rows[z * height + y];
  }

  /** One slice, which shares its rows with this grid. */
  public Grid slice(int z) {
    return wrap(Arrays.copyOfRange(rows, z * height, (z + 1) * height));
  }

  /** Zeros of the same size. */
  public Grid blank() {
    return new Grid(width, height, depth);
  }

  public Grid copy() {
    float[][] copies = new float[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      copies[row] = rows[row].clone();
    }
    return new Grid(copies, depth);
  }

  /** A copy of a box. What lies outside this grid is mirrored, so this also pads. */
  public Grid crop(Box box) {
    Grid part = new Grid(box.width(), box.height(), box.depth());
    for (int z = 0; z < part.depth; z++) {
      for (int y = 0; y < part.height; y++) {
        copyMirrored(
            row(mirror(box.y() + y, height), mirror(box.z() + z, depth)), box.x(), part.row(y, z));
      }
    }
    return part;
  }

  /** Fills this plane from the top left of another, with x and y exchanged. */
  public void transposeFrom(Grid source) {
    // Strips of 16 rows use each cache line whole.
    for (int left = 0; left < width; left += 16) {
      for (int y = 0; y < height; y++) {
        copyColumn(source.rows, y, left, Math.min(width, left + 16), rows[y]);
      }
    }
  }

  private static void copyColumn(float[][] source, int x, int from, int to, float[] target) {
    for (int y = from; y < to; y++) {
      target[y] = source[y][x];
    }
  }

  /** Sets every value, and returns this grid. */
  public Grid fill(float value) {
    for (float[] row : rows) {
      Arrays.fill(row, value);
    }
    return this;
  }
}
