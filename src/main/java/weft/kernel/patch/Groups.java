package weft.kernel.patch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Dct;
import weft.kernel.Monitor;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * Groups of similar patches in a grid. Each group is filtered as one, and the overlapping results
 * are averaged.
 */
public final class Groups {
  private final Canvas canvas;
  private final Grouping grouping;
  private final int[][] matches;

  /** How much each row or column of a patch counts. */
  private final float[] window;

  private Groups(Canvas canvas, Grouping grouping, int[][] matches) {
    this.canvas = canvas;
    this.grouping = grouping;
    this.matches = matches;
    window = Dct.taper(grouping.side());
  }

  /**
   * Matches the patches of a guide.
   *
   * @param box where the guide lies in its image
   * @param wanted the part of that which is to be filtered
   * @param variance the noise's typical variance, which sets the scale of the distances
   */
  public static Groups match(
      Grid guide, Box box, Box wanted, Grouping grouping, float variance, Monitor monitor) {
    Canvas canvas = new Canvas(box, wanted, grouping);
    return new Groups(
        canvas, grouping, new Matcher(canvas, grouping, guide, variance).match(monitor));
  }

  /** The same groups with only their nearest members. */
  public Groups nearest(int members) {
    return new Groups(canvas, grouping.withMembers(members), Arrays.copyOf(matches, members));
  }

  /** Only the groups on some squares of the lattice, of those that {@link #match} made. */
  public Groups on(Squares squares) {
    int[] numbers = canvas.referencesOn(squares);
    int[][] chosen = new int[matches.length][numbers.length];
    for (int member = 0; member < matches.length; member++) {
      pick(chosen[member], matches[member], numbers);
    }
    return new Groups(canvas, grouping, chosen);
  }

  private static void pick(int[] chosen, int[] all, int[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      chosen[i] = all[numbers[i]];
    }
  }

  public Grouping grouping() {
    return grouping;
  }

  /**
   * The filtered grid; outside the wanted part, the pilot or else the noisy grid.
   *
   * @param variance the noise's, averaged over about a patch
   */
  public Grid filter(
      GroupFilter filter, Grid noisy, @Nullable Grid pilot, Grid variance, Monitor monitor) {
    float[] noisyFlat = canvas.flatten(noisy);
    float[] pilotFlat = pilot == null ? null : canvas.flatten(pilot);
    float[] varianceFlat = canvas.flatten(variance);
    float[] sums = new float[canvas.size()];
    float[] corners = new float[canvas.size()];
    Batch batch = Batch.of(matches.length, grouping.pixels(), pilot != null);
    int references = matches[0].length;
    for (int first = 0; first < references; first += Lanes.COUNT) {
      monitor.progress(first / (double) references);
      // Lanes past the last reference repeat earlier groups, and are not added.
      int[][] patches = batchOf(first);
      Arrays.fill(batch.variance(), 0);
      for (int member = 0; member < patches.length; member++) {
        addVariance(batch.variance(), varianceFlat, patches[member]);
        gather(batch.noisy()[member], noisyFlat, patches[member], filter);
        if (pilotFlat != null) {
          gather(batch.pilot()[member], pilotFlat, patches[member], filter);
        }
      }
      filter.findNoise(batch);
      int lanes = Math.min(Lanes.COUNT, references - first);
      for (int member = 0; member < patches.length; member++) {
        filter.synthesise(batch.noisy()[member]);
        scatter(sums, batch.noisy()[member], batch.weights()[member], patches[member], lanes);
        addWeights(corners, batch.weights()[member], patches[member], lanes);
      }
    }
    Grid noise = canvas.crop(sums, 0);
    divideByWeights(noise, canvas.crop(corners, grouping.side() - 1));
    Grid result = (pilot == null ? noisy : pilot).copy();
    Box covered = canvas.covered;
    float[] row = new float[covered.width()];
    for (int z = 0; z < noise.depth(); z++) {
      for (int y = 0; y < noise.height(); y++) {
        System.arraycopy(noisy.row(covered.y() + y, z), covered.x(), row, 0, row.length);
        Rows.addScaled(row, -1, noise.row(y, z));
        System.arraycopy(row, 0, result.row(covered.y() + y, z), covered.x(), row.length);
      }
    }
    return result;
  }

  private int[][] batchOf(int first) {
    int[][] patches = new int[matches.length][];
    for (int member = 0; member < patches.length; member++) {
      patches[member] = Arrays.copyOfRange(matches[member], first, first + Lanes.COUNT);
    }
    return patches;
  }

  private void addVariance(float[] variance, float[] flat, int[] patches) {
    int middle = grouping.side() / 2 * (canvas.width + 1);
    float share = 1f / matches.length;
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      variance[lane] += share * flat[patches[lane] + middle];
    }
  }

  private void gather(float[][] patch, float[] flat, int[] patches, GroupFilter filter) {
    int side = grouping.side();
    for (int y = 0; y < side; y += 2) {
      for (int x = 0; x < side; x += 2) {
        int pixel = y * side + x;
        gatherSquare(
            patch[pixel],
            patch[pixel + 1],
            patch[pixel + side],
            patch[pixel + side + 1],
            flat,
            patches,
            y * canvas.width + x,
            canvas.width);
      }
    }
    filter.analyse(patch);
  }

  private static void gatherSquare(
      float[] topLeft,
      float[] topRight,
      float[] bottomLeft,
      float[] bottomRight,
      float[] flat,
      int[] patches,
      int offset,
      int width) {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      int index = patches[lane] + offset;
      topLeft[lane] = flat[index];
      topRight[lane] = flat[index + 1];
      bottomLeft[lane] = flat[index + width];
      bottomRight[lane] = flat[index + width + 1];
    }
  }

  private void scatter(float[] sums, float[][] patch, float[] weights, int[] patches, int lanes) {
    int side = grouping.side();
    for (int pixel = 0; pixel < patch.length; pixel++) {
      weigh(patch[pixel], weights, window[pixel / side] * window[pixel % side]);
    }
    for (int y = 0; y < side; y += 2) {
      for (int x = 0; x < side; x += 2) {
        int pixel = y * side + x;
        scatterSquare(
            patch[pixel],
            patch[pixel + 1],
            patch[pixel + side],
            patch[pixel + side + 1],
            sums,
            patches,
            y * canvas.width + x,
            canvas.width,
            lanes);
      }
    }
  }

  private static void weigh(float[] row, float[] weights, float factor) {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      row[lane] *= factor * weights[lane];
    }
  }

  private static void scatterSquare(
      float[] topLeft,
      float[] topRight,
      float[] bottomLeft,
      float[] bottomRight,
      float[] sums,
      int[] patches,
      int offset,
      int width,
      int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int index = patches[lane] + offset;
      sums[index] += topLeft[lane];
      sums[index + 1] += topRight[lane];
      sums[index + width] += bottomLeft[lane];
      sums[index + width + 1] += bottomRight[lane];
    }
  }

  private static void addWeights(float[] corners, float[] weights, int[] patches, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      corners[patches[lane]] += weights[lane];
    }
  }

  /** Weights were added only at each patch's corner; the window spreads them over the patch. */
  private void divideByWeights(Grid sums, Grid corners) {
    RowFilter alongRow = new RowFilter(window, sums.width());
    float[] columns = new float[corners.width()];
    float[] totals = new float[sums.width()];
    for (int z = 0; z < sums.depth(); z++) {
      for (int y = 0; y < sums.height(); y++) {
        int first = z * corners.height() + y;
        RowFilter.combine(
            columns,
            Arrays.copyOfRange(corners.rows(), first, first + window.length),
            window,
            window.length,
            columns.length);
        alongRow.apply(totals, columns, totals.length);
        Rows.divide(sums.row(y, z), totals);
      }
    }
  }
}
