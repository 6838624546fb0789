package weft.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.image.Spacing;

/** Separable Gaussian blur with mirrored borders, which keeps the mean. */
public final class Gaussian {
  private Gaussian() {}

  /** How far a blur reaches: three standard deviations. */
  public static int radius(double sd) {
    return (int) Math.ceil(3 * sd);
  }

  /** Weights exp(-i² / 2 sd²) for i = -radius..radius, scaled to sum 1. */
  public static float[] taps(double sd, int radius) {
    double[] weights = new double[2 * radius + 1];
    Arrays.setAll(weights, i -> i == radius ? 1 : Math.exp(-0.5 * Math.pow((i - radius) / sd, 2)));
    double sum = Arrays.stream(weights).sum();
    float[] taps = new float[weights.length];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) (weights[i] / sum);
    }
    return taps;
  }

  /**
   * A blurred copy. {@code sd} is in units of the spacing, so a coarser axis blurs fewer voxels.
   */
  public static Grid blur(Grid source, double sd, Spacing spacing) {
    return filter(source, taps(sd / spacing.x()), taps(sd / spacing.y()), taps(sd / spacing.z()));
  }

  /** The weights of a blur, out to its {@link #radius}. */
  public static float[] taps(double sd) {
    return taps(sd, radius(sd));
  }

  /** A copy filtered with any symmetric taps along each axis. A plane ignores those along z. */
  public static Grid filter(Grid source, float[] alongX, float[] alongY, float[] alongZ) {
    Grid filtered = across(source, alongY, false);
    if (source.depth() > 1) {
      filtered = across(filtered, alongZ, true);
    }
    alongRows(filtered, alongX);
    return filtered;
  }

  /** A copy with each slice blurred by itself; {@code sd} is in pixels. */
  public static Grid blurSlices(Grid source, double sd) {
    return Grid.stack(
        IntStream.range(0, source.depth())
            .mapToObj(z -> blur(source.slice(z), sd, Spacing.UNIT))
            .toList());
  }

  private static Grid across(Grid source, float[] taps, boolean slices) {
    Grid result = source.blank();
    float[][] neighbours = new float[taps.length][];
    for (int z = 0; z < source.depth(); z++) {
      for (int y = 0; y < source.height(); y++) {
        for (int i = 0; i < taps.length; i++) {
          int shift = i - taps.length / 2;
          neighbours[i] =
              slices
                  ? source.row(y, Grid.mirror(z + shift, source.depth()))
                  : source.row(Grid.mirror(y + shift, source.height()), z);
        }
        RowFilter.combine(result.row(y, z), neighbours, taps, taps.length, source.width());
      }
    }
    return result;
  }

  private static void alongRows(Grid grid, float[] taps) {
    float[] padded = new float[grid.width() + taps.length - 1];
    RowFilter filter = new RowFilter(taps, grid.width());
    for (float[] row : grid.rows()) {
      Grid.copyMirrored(row, -(taps.length / 2), padded);
      filter.apply(row, padded, row.length);
    }
  }
}
