package weft.kernel.patch;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * Non-local means: each pixel becomes the mean of the pixels that it searches, weighted by how
 * similar their patches are.
 *
 * <p>All pairs with one displacement are handled together, a row at a time. In the patchwise form a
 * weight is spread over its patch, so distances are needed only on every few rows.
 */
public final class PatchMean {
  private final Grid grid;
  private final Grid variance;
  private final Search search;
  private final Similarity similarity;
  private final boolean mutual;
  private final int firstRow;

  /** How far a weight is spread along x and y. */
  private final int spreadX;

  private final int spreadY;
  private final int rowStep;

  private final Grid sums;
  private final Grid totals;
  private final PatchDistance distance;
  private final RowFilter spreadAlongRow;
  private final float[] distances;
  private final float[] weights;
  private final float[][] nearRows;
  private final float[] nearTaps;

  /** Each pixel's least distance. Subtracting it changes no mean, and no total underflows to 0. */
  private @Nullable Grid nearest;

  /** The columns that one displacement along x pairs up, copied so that pairs share an index. */
  private final class Side {
    final Grid patches;
    final Grid values;
    final Grid variances;
    final Grid sums;
    final Grid totals;

    Side(Grid source) {
      patches = new Grid(distances.length, source.height(), source.depth());
      values = patches.blank();
      variances = patches.blank();
      sums = patches.blank();
      totals = patches.blank();
    }

    void load(Grid source, int left, int length) {
      int reach = spreadX + similarity.patch().radii().x();
      for (int y = 0; y < source.rows().length; y++) {
        Grid.copyMirrored(source.row(y), left - reach, patches.row(y), length + 2 * reach);
        System.arraycopy(source.row(y), left, values.row(y), 0, length);
      }
    }

    void loadVariances(int left, int length) {
      for (int y = 0; y < variance.rows().length; y++) {
        Grid.copyMirrored(variance.row(y), left - spreadX, variances.row(y), length + 2 * spreadX);
      }
    }

    void flush(int left, int length) {
      for (int y = 0; y < grid.rows().length; y++) {
        moveInto(PatchMean.this.sums.row(y), left, sums.row(y), length);
        moveInto(PatchMean.this.totals.row(y), left, totals.row(y), length);
      }
    }
  }

  private PatchMean(Grid grid, Grid variance, Search search, Similarity similarity, int firstRow) {
    this.grid = grid;
    this.variance = variance;
    this.search = search;
    this.similarity = similarity;
    this.firstRow = firstRow;
    mutual = search.example() == null;
    Patch patch = similarity.patch();
    spreadX = similarity.patchwise() ? patch.radii().x() : 0;
    spreadY = similarity.patchwise() ? patch.radii().y() : 0;
    rowStep = Math.max(1, spreadY);
    int longest =
        search.alongX().stream().mapToInt(shift -> shift.to() - shift.from()).max().orElseThrow();
    int width = longest + 2 * (spreadX + patch.radii().x());
    distance = new PatchDistance(patch, width);
    spreadAlongRow =
        new RowFilter(similarity.patchwise() ? patch.alongX() : new float[] {1}, width);
    distances = new float[width];
    weights = new float[width];
    nearRows = new float[2 * spreadY / rowStep + 1][];
    nearTaps = new float[nearRows.length];
    // Within the grid itself, each pixel starts with its own value at weight 1.
    sums = mutual ? grid.copy() : grid.blank();
    totals = grid.blank().fill(mutual ? 1 : 0);
  }

  /**
   * The filtered grid.
   *
   * @param firstRow the image row of the grid's first row, so that all tiles use the same rows
   */
  public static Grid of(
      Grid grid,
      Grid variance,
      Search search,
      Similarity similarity,
      int firstRow,
      Monitor monitor) {
    PatchMean mean = new PatchMean(grid, variance, search, similarity, firstRow);
    if (!mean.mutual) {
      mean.nearest = mean.leastDistances(Objects.requireNonNull(search.example()), monitor);
    }
    return mean.average(monitor);
  }

  private Grid average(Monitor monitor) {
    Grid example = Objects.requireNonNullElse(search.example(), grid);
    Side here = new Side(grid);
    Side there = new Side(example);
    List<Shift> acrosses =
        search.alongX().stream().filter(across -> !mutual || across.by() >= 0).toList();
    for (int i = 0; i < acrosses.size(); i++) {
      Shift across = acrosses.get(i);
      int length = across.to() - across.from();
      // Within the grid, every displacement starts at column 0, so this side is loaded once.
      if (!mutual || across.by() == 0) {
        here.load(grid, across.from(), length);
        here.loadVariances(across.from(), length);
      }
      there.load(example, across.from() + across.by(), length);
      if (mutual) {
        there.loadVariances(across.from() + across.by(), length);
      }
      for (Shift deep : search.alongZ()) {
        // Of two opposite displacements within the grid, only the later is visited.
        List<Shift> downs =
            search.alongY().stream()
                .filter(down -> !mutual || isForward(across.by(), down.by(), deep.by()))
                .toList();
        float[][][] recent = new float[downs.size()][nearRows.length][distances.length];
        for (int z = deep.from(); z < deep.to() && !downs.isEmpty(); z++) {
          sweep(new Pass(here, there, across, z, z + deep.by()), downs, recent, monitor);
        }
      }
      (mutual ? there : here).flush(across.from() + (mutual ? across.by() : 0), length);
      monitor.progress((i + 1.0) / acrosses.size());
    }
    if (mutual) {
      here.flush(0, grid.width());
    }
    for (int y = 0; y < sums.rows().length; y++) {
      Rows.divide(sums.row(y), totals.row(y));
    }
    return sums;
  }

  private record Pass(Side here, Side there, Shift across, int slice, int otherSlice) {
    int length() {
      return across.to() - across.from();
    }
  }

  private static boolean isForward(int dx, int dy, int dz) {
    return dx != 0 ? dx > 0 : dy != 0 ? dy > 0 : dz > 0;
  }

  /** Goes down the rows once, serving all displacements along y while the rows are in the cache. */
  private void sweep(Pass pass, List<Shift> downs, float[][][] recent, Monitor monitor) {
    int start = -spreadY + Math.floorMod(spreadY - firstRow, rowStep);
    for (int y = start; y < grid.height() + spreadY + rowStep; y += rowStep) {
      monitor.checkCancelled();
      distance.from(pass.here().patches, y, pass.slice());
      for (int i = 0; i < downs.size(); i++) {
        Shift down = downs.get(i);
        int slot = (y - start) / rowStep;
        if (y >= down.from() - spreadY && y < down.to() + spreadY) {
          weighRow(pass, y, down.by(), recent[i][slot % nearRows.length]);
        }
        // These rows have now met the last patch that covers them.
        int end = Math.min(down.to(), y - spreadY + rowStep);
        for (int row = Math.max(down.from(), y - spreadY); row < end; row++) {
          addRow(pass, row, down.by(), weightsAt(y - row, recent[i], slot, pass.length()));
        }
      }
    }
  }

  private void weighRow(Pass pass, int y, int dy, float[] target) {
    int length = pass.length() + 2 * spreadX;
    distance.to(pass.there().patches, y + dy, pass.otherSlice(), distances, length);
    int row = Grid.mirror(y, grid.height());
    if (nearest != null) {
      Grid.copyMirrored(
          nearest.row(row, pass.slice()), pass.across().from() - spreadX, weights, length);
      Rows.addScaled(distances, -1, weights);
    }
    float[] own = pass.here().variances.row(row, pass.slice());
    Similarity.normalise(
        distances,
        own,
        mutual
            ? pass.there().variances.row(Grid.mirror(y + dy, grid.height()), pass.otherSlice())
            : own,
        length);
    similarity.weigh(distances, length);
    spreadAlongRow.apply(target, distances, pass.length());
  }

  /**
   * The weights of the row that lies {@code above} the newest weighed row, from all that cover it.
   */
  private float[] weightsAt(int above, float[][] recent, int slot, int length) {
    if (spreadY == 0) {
      return recent[0];
    }
    int count = 0;
    float sum = 0;
    for (int offset = above; offset >= -spreadY; offset -= rowStep) {
      nearRows[count] = recent[(slot - count) % recent.length];
      nearTaps[count] = similarity.patch().alongY()[offset + spreadY] + Float.MIN_NORMAL;
      sum += nearTaps[count++];
    }
    for (int i = 0; i < count; i++) {
      nearTaps[i] /= sum;
    }
    RowFilter.combine(weights, nearRows, nearTaps, count, length);
    return weights;
  }

  private void addRow(Pass pass, int y, int dy, float[] weight) {
    Side here = pass.here();
    Side there = pass.there();
    int own = pass.slice() * grid.height() + y;
    int other = pass.otherSlice() * there.values.height() + y + dy;
    accumulate(
        here.sums.row(own), here.totals.row(own), weight, there.values.row(other), pass.length());
    if (mutual) {
      accumulate(
          there.sums.row(other),
          there.totals.row(other),
          weight,
          here.values.row(own),
          pass.length());
    }
  }

  private static void accumulate(
      float[] sums, float[] totals, float[] weights, float[] values, int length) {
    for (int x = 0; x < length; x++) {
      sums[x] += weights[x] * values[x];
      totals[x] += weights[x];
    }
  }

  private void moveInto(float[] target, int left, float[] part, int length) {
    System.arraycopy(target, left, weights, 0, length);
    Rows.addScaled(part, 1, weights);
    System.arraycopy(part, 0, target, left, length);
    Arrays.fill(part, 0);
  }

  private Grid leastDistances(Grid example, Monitor monitor) {
    Grid least = grid.blank().fill(Float.MAX_VALUE);
    Side here = new Side(grid);
    Side there = new Side(example);
    for (Shift across : search.alongX()) {
      int length = across.to() - across.from();
      here.load(grid, across.from(), length);
      there.load(example, across.from() + across.by(), length);
      for (Shift deep : search.alongZ()) {
        for (Shift down : search.alongY()) {
          monitor.checkCancelled();
          for (int z = deep.from(); z < deep.to(); z++) {
            for (int y = down.from(); y < down.to(); y++) {
              distance.from(here.patches, y, z);
              distance.to(there.patches, y + down.by(), z + deep.by(), distances, length + spreadX);
              lower(least.row(y, z), across.from(), length);
            }
          }
        }
      }
    }
    return least;
  }

  private void lower(float[] least, int left, int length) {
    for (int x = 0; x < length; x++) {
      least[left + x] = Math.min(least[left + x], distances[spreadX + x]);
    }
  }
}
