package weft.kernel.patch;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.testing.Pictures;

class PatchMeanTest {
  private static final int SEARCH = 2;
  private static final float ALLOWANCE = 1.5f;
  private static final float DECAY = 0.6f;

  /** The patchwise form, a pixel and a displacement at a time. */
  private record Literal(Grid grid, Grid variance, int radius) {
    double mean(int x, int y) {
      double sum = at(grid, x, y);
      double total = 1;
      for (int dy = -SEARCH; dy <= SEARCH; dy++) {
        for (int dx = -SEARCH; dx <= SEARCH; dx++) {
          boolean inside =
              x + dx >= 0 && x + dx < grid.width() && y + dy >= 0 && y + dy < grid.height();
          if (inside && (dx != 0 || dy != 0)) {
            // A pair has one weight, that of its left or upper pixel.
            double weight =
                dx > 0 || (dx == 0 && dy > 0)
                    ? weight(x, y, dx, dy)
                    : weight(x + dx, y + dy, -dx, -dy);
            sum += weight * at(grid, x + dx, y + dy);
            total += weight;
          }
        }
      }
      return sum / total;
    }

    /** The mean over the patches, on every radius-th row, that cover the pixel's block. */
    private double weight(int x, int y, int dx, int dy) {
      int covering = (2 * radius + 1) / radius;
      int first = Math.floorDiv(y - 1, radius) * radius;
      double sum = 0;
      for (int row = first; row < first + covering * radius; row += radius) {
        for (int column = x - radius; column <= x + radius; column++) {
          double noise = (at(variance, column, row) + at(variance, column + dx, row + dy)) / 2;
          sum += Math.exp(-Math.max(0, distance(column, row, dx, dy) / noise - ALLOWANCE) / DECAY);
        }
      }
      return sum / (covering * (2 * radius + 1));
    }

    private double distance(int x, int y, int dx, int dy) {
      double sum = 0;
      for (int row = y - radius; row <= y + radius; row++) {
        for (int column = x - radius; column <= x + radius; column++) {
          sum += Math.pow(at(grid, column, row) - at(grid, column + dx, row + dy), 2);
        }
      }
      return sum / Math.pow(2 * radius + 1, 2);
    }

    private static double at(Grid values, int x, int y) {
      return values.row(Grid.mirror(y, values.height()))[Grid.mirror(x, values.width())];
    }
  }

  @Property(seed = "1", tries = 40)
  void thePatchwiseFormMatchesItsLiteralFormulaUpToTheBorder(
      @ForAll @IntRange(min = 1, max = 13) int width,
      @ForAll @IntRange(min = 1, max = 13) int height,
      @ForAll @IntRange(min = 1, max = 4) int radius,
      @ForAll boolean uniform) {
    Grid grid = Pictures.grid(Pictures.noisy(Pictures.of(width, height, (x, y) -> 0), 1, radius));
    Grid variance =
        Pictures.grid(Pictures.of(width, height, (x, y) -> uniform ? 0.8 : 0.5 + (x + 2 * y) / 30));
    Patch patch = Patch.of(new Radii(radius, radius, 0), Double.POSITIVE_INFINITY, Spacing.UNIT);
    Literal literal = new Literal(grid, variance, radius);
    Image expected = Pictures.of(width, height, (x, y) -> literal.mean((int) x, (int) y));

    Grid mean =
        PatchMean.of(
            grid,
            variance,
            Search.within(grid, new Radii(SEARCH, SEARCH, 0)),
            new Similarity(patch, ALLOWANCE, DECAY, true),
            0,
            Monitor.NONE);

    assertThat(Pictures.worst(Pictures.image(mean), expected)).isLessThan(1e-4);
  }
}
