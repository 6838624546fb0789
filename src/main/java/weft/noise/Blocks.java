package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Grid;
import weft.kernel.Dct;
import weft.kernel.Rows;

/** Cuts a sample into blocks, which overlap in a small one, and transforms them. */
final class Blocks {
  private static final int STRIDE = 4;
  private static final int SIDE = Block.SIDE;
  private static final float[][] BASIS = Dct.basis(SIDE);

  /**
   * A sample of more pixels than this has enough blocks without overlap, at a quarter of the time.
   */
  private static final int AMPLE = 400_000;

  private final int skip;
  private final Sample sample;

  private final double origin;
  private final double unit;
  private final List<Block> blocks = new ArrayList<>();
  private int positions;

  /** What is known of STRIDE x STRIDE pixels; a block is four such cells. */
  private record Cell(double sum, double min, double max, int atMin, int atMax) {}

  /** The blocks of {@code (value - origin) / unit} that are not constant and miss no pixel. */
  Blocks(Sample sample, double origin, double unit) {
    this.sample = sample;

    this.origin = origin;
    this.unit = unit;
    skip =
        sample.windows().stream().mapToLong(window -> (long) window.width() * window.height()).sum()
                > AMPLE
            ? SIDE / STRIDE
            : 1;
    for (Window window : sample.windows()) {
      if (window.width() >= SIDE && window.height() >= SIDE) {
        cut(window);
      }
    }
  }

  List<Block> all() {
    return blocks;
  }

  /** How many blocks missed no pixel, the constant ones included. */
  int complete() {
    return positions;
  }

  private void cut(Window window) {
    Cell[][] cells = new Cell[window.height() / STRIDE][window.width() / STRIDE];
    for (int y = 0; y < cells.length; y++) {
      for (int x = 0; x < cells[y].length; x++) {
        cells[y][x] = cell(window, x * STRIDE, y * STRIDE);
      }
    }
    Cell[][] wholes = new Cell[cells.length - 1][cells[0].length - 1];
    boolean[][] padded = new boolean[wholes.length][wholes[0].length];
    for (int y = 0; y < wholes.length; y++) {
      for (int x = 0; x < wholes[y].length; x++) {
        wholes[y][x] =
            join(join(cells[y][x], cells[y][x + 1]), join(cells[y + 1][x], cells[y + 1][x + 1]));
        if (wholes[y][x].min() == wholes[y][x].max()) {
          markAround(padded, x, y);
        }
      }
    }
    Grid levelled = levelled(window);
    for (int y = 0; y < wholes.length; y += skip) {
      float[][] columns = transformColumns(levelled, y * STRIDE);
      for (int x = 0; x < wholes[y].length; x += skip) {
        add(wholes[y][x], columns, x * STRIDE, padded[y][x]);
      }
    }
  }

  private void add(Cell whole, float[][] columns, int left, boolean padded) {
    if (Double.isFinite(whole.sum())) {
      positions++;
      if (whole.min() < whole.max()) {
        double mean = Grid.bounded((whole.sum() / Block.COEFFICIENTS - origin) / unit);
        blocks.add(new Block(mean, power(columns, left), whole.atMin(), whole.atMax(), padded));
      }
    }
  }

  private Cell cell(Window window, int left, int top) {
    double sum = 0;
    double min = window.rows()[top][left];
    double max = min;
    int atMin = 0;
    int atMax = 0;
    double least = sample.min();
    double greatest = sample.max();
    for (int y = top; y < top + STRIDE; y++) {
      double[] row = window.rows()[y];
      for (int x = left; x < left + STRIDE; x++) {
        double value = row[x];
        sum += value;
        min = value < min ? value : min;
        max = value > max ? value : max;
        atMin += value == least ? 1 : 0;
        atMax += value == greatest ? 1 : 0;
      }
    }
    return new Cell(sum, min, max, atMin, atMax);
  }

  private static Cell join(Cell first, Cell second) {
    return new Cell(
        first.sum() + second.sum(),
        Math.min(first.min(), second.min()),
        Math.max(first.max(), second.max()),
        first.atMin() + second.atMin(),
        first.atMax() + second.atMax());
  }

  private static void markAround(boolean[][] marks, int x, int y) {
    for (int row = Math.max(0, y - 2); row < Math.min(marks.length, y + 3); row++) {
      Arrays.fill(marks[row], Math.max(0, x - 2), Math.min(marks[row].length, x + 3), true);
    }
  }

  private Grid levelled(Window window) {
    Grid grid = new Grid(window.width(), window.height());
    double[] heights = new double[window.width()];
    for (int y = 0; y < window.height(); y++) {
      if (!window.form().isFlat()) {
        window.form().row(window.x(), window.y() + y, heights);
      }
      level(grid.row(y), window.rows()[y], heights);
    }
    return grid;
  }

  private void level(float[] row, double[] values, double[] heights) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Grid.bounded((values[x] - heights[x] - origin) / unit);
    }
  }

  private static float[][] transformColumns(Grid grid, int top) {
    float[][] columns = new float[SIDE][grid.width()];
    for (int v = 0; v < SIDE; v++) {
      for (int y = 0; y < SIDE; y++) {
        Rows.addScaled(columns[v], BASIS[v][y], grid.row(top + y));
      }
    }
    return columns;
  }

  private static float[] power(float[][] columns, int left) {
    float[] power = new float[Block.COEFFICIENTS];
    for (int v = 0; v < SIDE; v++) {
      float[] row = columns[v];
      for (int u = 0; u < SIDE; u++) {
        // Even basis functions are symmetric and odd ones antisymmetric, which halves the work.
        float[] basis = BASIS[u];
        float sign = 1 - 2 * (u & 1);
        float coefficient =
            basis[0] * (row[left] + sign * row[left + 7])
                + basis[1] * (row[left + 1] + sign * row[left + 6])
                + basis[2] * (row[left + 2] + sign * row[left + 5])
                + basis[3] * (row[left + 3] + sign * row[left + 4]);
        power[v * SIDE + u] = coefficient * coefficient;
      }
    }
    power[0] = 0;
    return power;
  }
}
