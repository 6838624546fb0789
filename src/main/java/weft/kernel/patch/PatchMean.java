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
 * weight is spread over its patch, so distances are needed only on every few rows: each block of
 * rows takes the mean weight of the patches that cover it.
 */
public final class PatchMean {
  private final Grid grid;
  private final Search search;
  private final Similarity similarity;
  private final boolean mutual;
  private final int firstRow;

  /** The variance if it is the same everywhere, or else 0. */
  private final float uniformVariance;

  /** How far a weight is spread along x and y. */
  private final int spreadX;

  private final int spreadY;
  private final int blockRows;

  /** Equal shares for the weighed rows whose patches cover a whole block. */
  private final float[] covering;

  private final Columns here;
  private final Columns there;
  private final Grid totals;
  private final PatchDistance distance;
  private final RowFilter spreadAlongRow;
  private final float[] weights;

  private final float[] distances;

  /** Each pixel's least distance. Subtracting it changes no mean, and keeps weights near 1. */
  private @Nullable Grid nearest;

  private PatchMean(Grid grid, Grid variance, Search search, Similarity similarity, int firstRow) {
    this.grid = grid;
    this.search = search;
    this.similarity = similarity;
    this.firstRow = firstRow;
    mutual = search.example() == null;
    Patch patch = similarity.patch();
    spreadX = similarity.patchwise() ? patch.radii().x() : 0;
    spreadY = similarity.patchwise() ? patch.radii().y() : 0;
    blockRows = Math.max(1, spreadY);
    covering = new float[(2 * spreadY + 1) / blockRows];
    Arrays.fill(covering, 1f / covering.length);
    int longest =
        search.alongX().stream().mapToInt(shift -> shift.to() - shift.from()).max().orElseThrow();
    int width = longest + 2 * (spreadX + patch.radii().x());
    boolean uniform =
        Arrays.stream(variance.rows()).allMatch(row -> Arrays.equals(row, variance.row(0)))
            && Arrays.equals(
                variance.row(0), 1, grid.width(), variance.row(0), 0, grid.width() - 1);
    uniformVariance = uniform ? variance.row(0)[0] : 0;
    here = new Columns(grid, uniform ? null : variance, width, spreadX, patch.radii().x());
    there =
        new Columns(
            Objects.requireNonNullElse(search.example(), grid),
            uniform || !mutual ? null : variance,
            width,
            spreadX,
            patch.radii().x());
    distance = new PatchDistance(patch, width);
    spreadAlongRow =
        new RowFilter(similarity.patchwise() ? patch.alongX() : new float[] {1}, width);
    distances = new float[width];
    weights = new float[width];

    // Within the grid itself, each pixel starts with its own value at weight 1.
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
      mean.nearest = mean.leastDistances(monitor);
    }
    return mean.average(monitor);
  }

  private Grid average(Monitor monitor) {
    Grid sums = mutual ? grid.copy() : grid.blank();
    Grid blockTotals = grid.blank();
    List<Shift> acrosses =
        search.alongX().stream().filter(across -> !mutual || across.by() >= 0).toList();
    if (mutual) {
      // Every displacement starts at column 0, so this side is loaded once.
      here.load(0, grid.width());
    }
    for (int i = acrosses.size() - 1; i >= 0; i--) {
      Shift across = acrosses.get(i);
      int length = across.to() - across.from();
      if (mutual) {
        there.widen();
      } else {
        here.load(across.from(), length);
      }
      there.load(across.from() + across.by(), length);
      gather(across, monitor);
      if (!mutual || i == 0) {
        here.flush(sums, blockTotals);
      }
      monitor.progress(1 - i / (double) acrosses.size());
    }
    if (mutual) {
      there.flush(sums, blockTotals);
    }
    for (int y = 0; y < sums.rows().length; y++) {
      for (int above = 0; above < blockRows && above <= y % grid.height(); above++) {
        Rows.addScaled(totals.row(y), 1, blockTotals.row(y - above));
      }
      Rows.divide(sums.row(y), totals.row(y));
    }
    return sums;
  }

  private void gather(Shift across, Monitor monitor) {
    for (Shift deep : search.alongZ()) {
      // Of two opposite displacements within the grid, only the later is visited.
      List<Shift> downs =
          search.alongY().stream()
              .filter(down -> !mutual || isForward(across.by(), down.by(), deep.by()))
              .toList();
      float[][][] recent = new float[downs.size()][covering.length][weights.length];
      for (int z = deep.from(); z < deep.to() && !downs.isEmpty(); z++) {
        sweep(new Pass(across.to() - across.from(), z, z + deep.by()), downs, recent, monitor);
      }
    }
  }

  private record Pass(int length, int slice, int otherSlice) {}

  private static boolean isForward(int dx, int dy, int dz) {
    return dx != 0 ? dx > 0 : dy != 0 ? dy > 0 : dz > 0;
  }

  /** Goes down the rows once, serving all displacements along y while the rows are in the cache. */
  private void sweep(Pass pass, List<Shift> downs, float[][][] recent, Monitor monitor) {
    int lead = (covering.length - 1) * blockRows;
    int slot = 0;
    List<RunningDistance> running =
        RunningDistance.suits(similarity.patch(), blockRows)
            ? downs.stream()
                .map(
                    down ->
                        new RunningDistance(
                            similarity.patch(),
                            here.patches.slice(pass.slice()),
                            there.patches.slice(pass.otherSlice()),
                            down.by()))
                .toList()
            : List.of();
    int length = pass.length() + 2 * spreadX;
    for (int y = Math.floorMod(spreadY - firstRow, blockRows) - spreadY;
        y < grid.height() + spreadY;
        y += blockRows) {
      monitor.checkCancelled();
      distance.from(here.patches, y, pass.slice());
      // The rows above this have now met the last patch that covers them.
      int end = y - lead + spreadY + 1;
      // Two loops, because the rows of both together overflow the first-level cache.
      for (int i = 0; i < downs.size(); i++) {
        Shift down = downs.get(i);
        if (end + lead > down.from() && end - blockRows < down.to()) {
          if (running.isEmpty()) {
            distance.to(there.patches, y + down.by(), pass.otherSlice(), distances, length);
          } else {
            distance.along(running.get(i), y, distances, length);
          }
          weighRow(pass, y, down.by(), recent[i][slot]);
        }
      }
      for (int i = 0; i < downs.size(); i++) {
        Shift down = downs.get(i);
        int top = Math.max(down.from(), end - blockRows);
        int rows = Math.min(down.to(), end) - top;
        if (rows > 0) {
          addBlock(pass, top, rows, down.by(), meanOf(recent[i], pass.length()));
        }
      }
      slot = (slot + 1) % covering.length;
    }
  }

  private void weighRow(Pass pass, int y, int dy, float[] target) {
    int length = pass.length() + 2 * spreadX;
    if (nearest != null) {
      Grid.copyMirrored(
          nearest.row(Grid.mirror(y, grid.height()), pass.slice()),
          here.left() - spreadX,
          weights,
          length);
      Rows.addScaled(distances, -1, weights);
    }
    if (uniformVariance == 0) {
      float[] own = here.variances(y, pass.slice());
      Similarity.normalise(
          distances, own, mutual ? there.variances(y + dy, pass.otherSlice()) : own, length);
    }
    similarity.weigh(distances, uniformVariance == 0 ? 1 : uniformVariance, length);
    spreadAlongRow.apply(target, distances, pass.length());
  }

  private float[] meanOf(float[][] rows, int length) {
    if (rows.length == 1) {
      return rows[0];
    }
    RowFilter.combine(weights, rows, covering, rows.length, length);
    return weights;
  }

  private void addBlock(Pass pass, int top, int rows, int dy, float[] weight) {
    int length = pass.length();
    int own = pass.slice() * grid.height() + top;
    int other = pass.otherSlice() * there.values.height() + top + dy;
    // From an example, the far side gathers too, and is never read.
    for (int row = 0; row < rows; row++) {
      exchange(
          here.sums.row(own + row),
          here.values.row(own + row),
          there.sums.row(other + row),
          there.values.row(other + row),
          weight,
          length);
    }
    if (rows == blockRows) {
      addToBoth(here.blockTotals.row(own), there.blockTotals.row(other), weight, length);
      return;
    }
    // A block that the border cuts short.
    for (int row = 0; row < rows; row++) {
      here.addTo(totals.row(own + row), weight, length);
      if (mutual) {
        there.addTo(totals.row(other + row), weight, length);
      }
    }
  }

  private static void exchange(
      float[] sums,
      float[] values,
      float[] otherSums,
      float[] otherValues,
      float[] weights,
      int length) {
    for (int x = 0; x < length; x++) {
      float weight = weights[x];
      float sum = sums[x] + weight * otherValues[x];
      float otherSum = otherSums[x] + weight * values[x];
      sums[x] = sum;
      otherSums[x] = otherSum;
    }
  }

  private static void addToBoth(float[] totals, float[] otherTotals, float[] weights, int length) {
    for (int x = 0; x < length; x++) {
      float weight = weights[x];
      totals[x] += weight;
      otherTotals[x] += weight;
    }
  }

  private Grid leastDistances(Monitor monitor) {
    Grid lowest = grid.blank().fill(Float.MAX_VALUE);
    for (Shift across : search.alongX()) {
      int length = across.to() - across.from();
      here.load(across.from(), length);
      there.load(across.from() + across.by(), length);
      for (Shift deep : search.alongZ()) {
        for (Shift down : search.alongY()) {
          monitor.checkCancelled();
          for (int z = deep.from(); z < deep.to(); z++) {
            for (int y = down.from(); y < down.to(); y++) {
              distance.from(here.patches, y, z);
              distance.to(there.patches, y + down.by(), z + deep.by(), distances, length + spreadX);
              lower(lowest.row(y, z), across.from(), length);
            }
          }
        }
      }
    }
    return lowest;
  }

  private void lower(float[] lowest, int left, int length) {
    for (int x = 0; x < length; x++) {
      lowest[left + x] = Math.min(lowest[left + x], distances[spreadX + x]);
    }
  }
}
