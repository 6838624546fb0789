package weft.kernel.patch;

import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Lattice;

/**
 * A part of a grid with a border, flattened so that a patch is one index, and the lattice of
 * reference patches on it. The lattice is fixed in the image, so all tiles share it.
 */
final class Canvas {
  /** Differs from any pixel by more than patches ever do, yet its square is a finite float. */
  private static final float FAR = 1e12f;

  private final Box box;
  private final Grouping grouping;
  private final Axis across;
  private final Axis down;

  /** The part of the grid that the reference patches cover. */
  final Box covered;

  /** The border that only searches reach, in lattice steps. */
  final int rim;

  /** The number of reference patches along x and y. */
  final int columns;

  final int rows;
  final int width;
  final int height;

  /**
   * One axis, in the grid's coordinates.
   *
   * @param firstCell the number, in the image, of the first reference patch
   * @param origin where the canvas starts
   * @param from where the patches of the grid's own lattice start
   * @param to where they end
   */
  private record Axis(int firstCell, int references, int origin, int size, int from, int to) {
    /** The outermost patches count for both, since no other covers the border. */
    int parities(int reference) {
      return reference == 0 || reference == references - 1
          ? Squares.EITHER
          : 1 << ((firstCell + reference) % 2);
    }
  }

  /** The canvas for the {@code wanted} part of a grid that lies at {@code box} in its image. */
  Canvas(Box box, Box wanted, Grouping grouping) {
    this.box = box;
    this.grouping = grouping;
    rim = Lattice.pieces(Math.max(grouping.search().x(), grouping.search().y()), grouping.step());
    across = axis(box.x(), box.width(), wanted.x(), wanted.width());
    down = axis(box.y(), box.height(), wanted.y(), wanted.height());
    covered = wanted.relativeTo(box);
    columns = across.references;
    rows = down.references;
    width = across.size;
    height = down.size;
  }

  private Axis axis(int start, int length, int wantedStart, int wantedLength) {
    int step = grouping.step();
    int overhang = Math.max(0, grouping.side() - step) / 2;
    int beyond = (grouping.side() - 1) / step;
    int firstCell = wantedStart / step;
    int references = Lattice.pieces(wantedStart + wantedLength, step) - firstCell;
    return new Axis(
        firstCell,
        references,
        (firstCell - rim) * step - overhang - start,
        (references + 2 * rim + beyond) * step,
        start / step * step - overhang - start,
        (Lattice.pieces(start + length, step) + beyond) * step - overhang - start);
  }

  int depth() {
    return box.depth();
  }

  int size() {
    return width * height * box.depth();
  }

  /** The index of a reference patch's top left pixel. */
  int reference(int column, int row, int z) {
    return (z * height + (row + rim) * grouping.step()) * width + (column + rim) * grouping.step();
  }

  /** The numbers of the reference patches on some squares. */
  int[] referencesOn(Squares squares) {
    int[] numbers = new int[columns * rows * depth()];
    int count = 0;
    for (int line = 0; line < rows * depth(); line++) {
      for (int column = 0; column < columns; column++) {
        if (squares.has(across.parities(column), down.parities(line % rows))) {
          numbers[count++] = line * columns + column;
        }
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /** The grid on the canvas, mirrored at its borders. */
  float[] flatten(Grid grid) {
    float[] flat = new float[size()];
    float[] row = new float[width];
    for (int z = 0; z < box.depth(); z++) {
      for (int y = 0; y < height; y++) {
        Grid.copyMirrored(
            grid.row(Grid.mirror(y + down.origin, box.height()), z), across.origin, row);
        System.arraycopy(row, 0, flat, (z * height + y) * width, width);
      }
    }
    return flat;
  }

  /** As {@link #flatten}, but mirror images match nothing: they would repeat the noise. */
  float[] flattenToMatch(Grid grid) {
    float[] flat = flatten(grid);
    int left = Math.max(0, across.from - across.origin);
    int right = Math.min(width, across.to - across.origin);
    for (int line = 0; line < height * box.depth(); line++) {
      int y = line % height + down.origin;
      boolean outside = y < down.from || y >= down.to;
      Arrays.fill(flat, line * width, line * width + (outside ? width : left), FAR);
      Arrays.fill(flat, line * width + right, (line + 1) * width, FAR);
    }
    return flat;
  }

  /** The covered part of a flat array, extended to the left and upward. */
  Grid crop(float[] flat, int extension) {
    int left = covered.x() - across.origin;
    int top = covered.y() - down.origin;
    Grid grid = new Grid(covered.width() + extension, covered.height() + extension, box.depth());
    for (int z = 0; z < box.depth(); z++) {
      for (int y = Math.max(0, extension - top); y < grid.height(); y++) {
        int skipped = Math.max(0, extension - left);
        System.arraycopy(
            flat,
            (z * height + top + y - extension) * width + left - extension + skipped,
            grid.row(y, z),
            skipped,
            grid.width() - skipped);
      }
    }
    return grid;
  }
}
