package weft.kernel.patch;

import java.util.Arrays;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.RowFilter;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Stencil;
import weft.kernel.diffusion.WeightedLaplacian;

/**
 * Times the hot loops on rows that stay in the first-level cache. Each line gives a name, then the
 * operations, the bytes loaded and stored, and the nanoseconds, for one value.
 */
public final class KernelTimes {
  private static final int WIDTH = 572;
  private static final int CHAIN = 1000;
  private static final int CALLS = 20_000;

  private KernelTimes() {}

  public static void main(String[] arguments) {
    float[][] rows = new Grid(WIDTH, 9).fill(1).rows();
    float[][] first = Arrays.copyOfRange(rows, 1, 5);
    float[][] second = Arrays.copyOfRange(rows, 5, 9);
    float[] weights = {0.25f, 0.25f, 0.25f, 0.25f};
    long[] state = {1};
    time("A cycle", 0, 0, 2 * CHAIN, () -> state[0] = chain(state[0]));
    time(
        "Patch distances",
        16,
        52,
        WIDTH,
        () -> SquaredDifferences.sum(rows[0], first, second, weights, 4, WIDTH));
    time(
        "Weighted sums of rows: blurs, DCTs",
        7,
        20,
        WIDTH,
        () -> RowFilter.combine(rows[0], first, weights, 4, WIDTH));
    Similarity similarity = new Similarity(new Patch(weights, weights, weights), 2, 1, true);
    time("Weights from distances", 19, 8, WIDTH, () -> similarity.weigh(rows[0], 1, WIDTH));

    float[][] left = Lanes.rows(4);
    float[][] right = Lanes.rows(4);
    time(
        "Matrix products of the ridge stage",
        6,
        32,
        Lanes.COUNT,
        () -> Lanes.addProducts(left[3], left, right, 0, 3));
    time(
        "Butterflies: Haar, DCTs",
        4,
        16,
        Lanes.COUNT,
        () -> Lanes.butterfly(left[0], left[1], 0.5f));

    Grid u = new Grid(WIDTH, 4).fill(1);
    Diffusion diffusion =
        new Diffusion(
            u, Stencil.of(4, Spacing.UNIT, false), Diffusivity.PERONA_MALIK, 1, null, null);
    time("A Perona-Malik step", 18, 80, 4 * WIDTH, () -> diffusion.step(u, u, 0.2));
    WeightedLaplacian laplacian = WeightedLaplacian.backward(u, Spacing.UNIT, null);
    Grid frozen = u.copy();
    time(
        "The weighted Laplacian of total variation",
        14,
        80,
        WIDTH,
        () -> laplacian.addApplied(rows[0], frozen, u, 1));
  }

  /** Each turn is two operations of one cycle, and each waits for the last. */
  private static long chain(long start) {
    long value = start;
    for (int turn = 0; turn < CHAIN; turn++) {
      value = Long.rotateLeft(value, 7) + start;
    }
    return value;
  }

  private static void time(String name, int operations, int bytes, int values, Runnable kernel) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 12; round++) {
      long start = System.nanoTime();
      for (int call = 0; call < CALLS; call++) {
        kernel.run();
      }
      least = Math.min(least, System.nanoTime() - start);
    }
    System.out.println(
        name + "\t" + operations + "\t" + bytes + "\t" + least / (double) CALLS / values);
  }
}
