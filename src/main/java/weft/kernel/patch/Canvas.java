package weft.kernel.patch;

import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;

/**
 * A grid with a mirrored border, flattened so that a patch is one index, and the lattice of
 * reference patches on it. The lattice is fixed in the image, so all tiles share it.
 */
final class Canvas {
  /** Differs from any pixel by more than patches ever do, yet its square is a finite float. */
  private static final float FAR = 1e12f;

  private final Box box;
  private final Grouping grouping;

  /** The border on the left and on top. */
  private final int left;

  private final int top;

  /** The border that only searches reach, in lattice steps. */
  final int rim;

  /** The number of reference patches along x and y. */
  final int columns;

  final int rows;

  final int width;
  final int height;

  /** The canvas of a grid that lies at {@code box} in its image. */
  Canvas(Box box, Grouping grouping) {
    this.box = box;
    this.grouping = grouping;
    int step = grouping.step();
    int overhang = Math.max(0, grouping.side() - step) / 2;
    rim = (Math.max(grouping.search().x(), grouping.search().y()) + step - 1) / step;
    left = rim * step + overhang + box.x() % step;
    top = rim * step + overhang + box.y() % step;
    columns = (box.x() % step + box.width() + step - 1) / step;
    rows = (box.y() % step + box.height() + step - 1) / step;
    int beyond = 2 * rim + (grouping.side() - 1) / step;
    width = (columns + beyond) * step;
    height = (rows + beyond) * step;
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

  float[] flatten(Grid grid) {
    float[] flat = new float[size()];
    float[] row = new float[width];
    for (int z = 0; z < box.depth(); z++) {
      for (int y = 0; y < height; y++) {
        Grid.copyMirrored(grid.row(Grid.mirror(y - top, box.height()), z), -left, row);
        System.arraycopy(row, 0, flat, (z * height + y) * width, width);
      }
    }
    return flat;
  }

  /** As {@link #flatten}, but the rim matches nothing: its mirror images would repeat the noise. */
  float[] flattenWithoutRim(Grid grid) {
    float[] flat = flatten(grid);
    int edge = rim * grouping.step();
    for (int line = 0; line < height * box.depth(); line++) {
      boolean outside = line % height < edge || line % height >= height - edge;
      Arrays.fill(flat, line * width, line * width + (outside ? width : edge), FAR);
      Arrays.fill(flat, (line + 1) * width - edge, (line + 1) * width, FAR);
    }
    return flat;
  }

  /** The part of a flat array that the grid covers, extended to the left and upward. */
  Grid crop(float[] flat, int extension) {
    Grid grid = new Grid(box.width() + extension, box.height() + extension, box.depth());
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
