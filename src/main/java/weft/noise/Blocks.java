package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import weft.image.Grid;
import weft.kernel.Dct;
import weft.kernel.Rows;

/** Cuts a sample into blocks, which overlap in a small one, and transforms them. */
final class Blocks {
  private static final int SIDE = Block.SIDE;
  private static final float[][] BASIS = Dct.basis(SIDE);
  private static final float[] TEXTURE = Block.band(1, Block.TEXTURE_ORDER, Block.WHITE);

  /** The stride is the longest that gives about so many blocks. */
  private static final int ENOUGH = 2400;

  private static final int SHORTEST_STRIDE = 3;
  private static final int LONGEST_STRIDE = 9;

  /** Odd, so that blocks meet every phase of a JPEG's grid, a colour mosaic or an enlargement. */
  private final int stride;

  private final Sample sample;
  private final double origin;
  private final double unit;
  private final List<Block> blocks = new ArrayList<>();
  private int positions;

  /** What is known of a block's pixels. Its sum is NaN if one is missing. */
  private record Values(double sum, boolean constant, int atMin, int atMax) {}

  /** The blocks of {@code (value - origin) / unit} that are not constant and miss no pixel. */
  Blocks(Sample sample, double origin, double unit) {
    this(sample, origin, unit, window -> levelled(window, origin, unit));
  }

  /** The same places and brightnesses, with the spectra of other grids, one for each window. */
  Blocks(Sample sample, double origin, double unit, Function<Window, Grid> content) {
    this.sample = sample;
    this.origin = origin;
    this.unit = unit;
    int longest = (int) Math.sqrt(variedPixels(sample) / (double) ENOUGH);
    stride = Math.max(SHORTEST_STRIDE, Math.min(LONGEST_STRIDE, (longest - 1) | 1));
    for (Window window : sample.windows()) {
      if (window.width() >= SIDE && window.height() >= SIDE) {
        cut(window, content.apply(window));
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

  /** About how many pixels lie outside constant areas, from short runs on every eighth row. */
  private static long variedPixels(Sample sample) {
    long pixels = 0;
    for (Window window : sample.windows()) {
      for (int y = 0; y < window.height(); y += SIDE) {
        double[] row = window.rows()[y];
        for (int x = 0; x + SIDE <= row.length; x += SIDE) {
          int same = 1;
          while (same < SIDE && row[x + same] == row[x]) {
            same++;
          }
          pixels += same < SIDE && !Double.isNaN(row[x]) ? Block.COEFFICIENTS : 0;
        }
      }
    }
    return pixels;
  }

  private void cut(Window window, Grid levelled) {
    int height = (window.height() - SIDE) / stride + 1;
    int width = (window.width() - SIDE) / stride + 1;
    Values[][] values = new Values[height][width];
    boolean[][] padded = new boolean[height][width];
    float[][][] spectra = new float[height][width][];
    double[][] textures = new double[height][width];
    for (int y = 0; y < height; y++) {
      float[][] columns = transformColumns(levelled, y * stride);
      for (int x = 0; x < width; x++) {
        values[y][x] = values(window, x * stride, y * stride);
        positions += Double.isFinite(values[y][x].sum()) ? 1 : 0;
        if (values[y][x].constant()) {
          markAround(padded, x, y);
        } else if (Double.isFinite(values[y][x].sum())) {
          spectra[y][x] = transform(columns, x * stride);
          textures[y][x] = Block.energy(spectra[y][x], TEXTURE) + Float.MIN_NORMAL;
        }
      }
    }
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (textures[y][x] > 0) {
          blocks.add(
              new Block(
                  Grid.bounded((values[y][x].sum() / Block.COEFFICIENTS - origin) / unit),
                  spectra[y][x],
                  around(textures, x, y),
                  window,
                  window.x() + x * stride + (SIDE - 1) / 2.0,
                  window.y() + y * stride + (SIDE - 1) / 2.0,
                  values[y][x].atMin(),
                  values[y][x].atMax(),
                  padded[y][x]));
        }
      }
    }
  }

  /** The mean over a block and the eight around it that exist, with binomial weights. */
  private static double around(double[][] textures, int x, int y) {
    double sum = 0;
    double weights = 0;
    for (int row = Math.max(0, y - 1); row < Math.min(textures.length, y + 2); row++) {
      for (int column = Math.max(0, x - 1);
          column < Math.min(textures[0].length, x + 2);
          column++) {
        if (textures[row][column] > 0) {
          int weight = (row == y ? 2 : 1) * (column == x ? 2 : 1);
          sum += weight * textures[row][column];
          weights += weight;
        }
      }
    }
    return sum / weights;
  }

  private Values values(Window window, int left, int top) {
    double first = window.rows()[top][left];
    double least = sample.min();
    double greatest = sample.max();
    double sum = 0;
    int alike = 0;
    int atMin = 0;
    int atMax = 0;
    for (int y = top; y < top + SIDE; y++) {
      double[] row = window.rows()[y];
      for (int x = left; x < left + SIDE; x++) {
        double value = row[x];
        sum += value;
        alike += value == first ? 1 : 0;
        atMin += value == least ? 1 : 0;
        atMax += value == greatest ? 1 : 0;
      }
    }
    return new Values(sum, alike == Block.COEFFICIENTS, atMin, atMax);
  }

  /** Marks the blocks that may overlap a constant area, of which this block is part. */
  private void markAround(boolean[][] marks, int x, int y) {
    int reach = (SIDE + 2 * stride - 2) / stride;
    for (int row = Math.max(0, y - reach); row < Math.min(marks.length, y + reach + 1); row++) {
      Arrays.fill(
          marks[row], Math.max(0, x - reach), Math.min(marks[row].length, x + reach + 1), true);
    }
  }

  private static Grid levelled(Window window, double origin, double unit) {
    Grid grid = new Grid(window.width(), window.height());
    double[] heights = new double[window.width()];
    for (int y = 0; y < window.height(); y++) {
      if (!window.form().isFlat()) {
        window.form().row(window.x(), window.y() + y, heights);
      }
      level(grid.row(y), window.rows()[y], heights, origin, unit);
    }
    return grid;
  }

  private static void level(
      float[] row, double[] values, double[] heights, double origin, double unit) {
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

  private static float[] transform(float[][] columns, int left) {
    float[] spectrum = new float[Block.COEFFICIENTS];
    for (int v = 0; v < SIDE; v++) {
      float[] row = columns[v];
      for (int u = 0; u < SIDE; u++) {
        // Even basis functions are symmetric and odd ones antisymmetric, which halves the work.
        float[] basis = BASIS[u];
        float sign = 1 - 2 * (u & 1);
        spectrum[v * SIDE + u] =
            basis[0] * (row[left] + sign * row[left + 7])
                + basis[1] * (row[left + 1] + sign * row[left + 6])
                + basis[2] * (row[left + 2] + sign * row[left + 5])
                + basis[3] * (row[left + 3] + sign * row[left + 4]);
      }
    }
    return spectrum;
  }
}
