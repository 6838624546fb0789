package weft.kernel.diffusion;

import java.util.Random;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.testing.Pictures;

/** Random grids and their sums, for the tests of diffusion and total variation. */
public final class Grids {
  private Grids() {}

  /** Values from 0 to 1. */
  public static Grid random(int width, int height, int depth, Random random) {
    Grid grid = new Grid(width, height, depth);
    for (float[] row : grid.rows()) {
      for (int x = 0; x < width; x++) {
        row[x] = random.nextFloat();
      }
    }
    return grid;
  }

  /** Values from 0 to 1 in a grid of a random size. */
  public static Grid random(Random random) {
    return random(
        1 + random.nextInt(11), 1 + random.nextInt(7), random.nextBoolean() ? 1 : 3, random);
  }

  /** Ones, with zeros at a share of the voxels. */
  public static Grid mask(Grid like, double missing, Random random) {
    Grid mask = like.blank();
    for (float[] row : mask.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = random.nextDouble() < missing ? 0 : 1;
      }
    }
    return mask;
  }

  public static double[] values(Grid grid) {
    return Pictures.values(Pictures.image(grid));
  }

  public static double dot(Grid first, Grid second) {
    double[] left = values(first);
    double[] right = values(second);
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).sum();
  }
}
