package weft.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Selection;
import weft.kernel.Monitor;
import weft.kernel.Statistics;

/**
 * What a denoiser took out of a small sample, against what its model says is there. Each figure is
 * a multiple of the model's variance, and is taken between next neighbours, where noise is
 * strongest against texture.
 *
 * @param present the input's power
 * @param removed the power of the input less the result
 * @param left the power that the result keeps in the quietest quarter of the sample
 */
public record Removal(double present, double removed, double left) {
  private static final int WINDOWS = 12;
  private static final int SIDE = 48;

  /** The pixels are summed over squares of this side. */
  private static final int PATCH = 16;

  private static final int FEWEST_PATCHES = 4;
  private static final double QUIET = 0.25;

  /** A measured correlation may leave nothing between neighbours; the noise always has a little. */
  private static final double LEAST_RESPONSE = 0.02;

  /** The sums over one patch, and the variance that the model expects of each. */
  private record Patch(double present, double removed, double left, double expected) {}

  /** Compares a channel before and after; empty if it is too small or too flat to tell. */
  public static Optional<Removal> of(Image input, Image result, int channel, Noise noise) {
    Correlation correlation = noise.autocorrelation();
    // The variance of a - b - c + d on a square of four pixels, which no tilt adds to.
    double response =
        4 * (1 - correlation.at(1, 0) - correlation.at(0, 1))
            + 2 * (correlation.at(1, 1) + correlation.at(-1, 1));
    Selection selection = input.metadata().selection();
    List<Patch> patches = new ArrayList<>();
    for (Window window : Sample.windows(input, channel, WINDOWS, SIDE, SIDE, Monitor.NONE)) {
      double[][] after =
          result.read(window.plane(), window.x(), window.y(), window.width(), window.height());
      for (int y = 0; y + PATCH <= window.height(); y += PATCH) {
        for (int x = 0; x + PATCH <= window.width(); x += PATCH) {
          Patch patch = patch(window, after, x, y, noise, Math.max(LEAST_RESPONSE, response));
          boolean filtered =
              selection == null
                  || selection.contains(window.x() + x + PATCH / 2, window.y() + y + PATCH / 2);
          if (filtered && patch.present > 0 && patch.expected > 0) {
            patches.add(patch);
          }
        }
      }
    }
    return patches.size() < FEWEST_PATCHES ? Optional.empty() : Optional.of(summed(patches));
  }

  private static Removal summed(List<Patch> patches) {
    double present = 0;
    double removed = 0;
    double expected = 0;
    double[] left = new double[patches.size()];
    for (int index = 0; index < left.length; index++) {
      Patch patch = patches.get(index);
      present += patch.present;
      removed += patch.removed;
      expected += patch.expected;
      left[index] = patch.left / patch.expected;
    }
    return new Removal(present / expected, removed / expected, Statistics.quantile(left, QUIET));
  }

  private static Patch patch(
      Window window, double[][] after, int left, int top, Noise noise, double response) {
    double present = 0;
    double removed = 0;
    double kept = 0;
    double sum = 0;
    int count = 0;
    for (int y = top; y < top + PATCH; y += 2) {
      for (int x = left; x < left + PATCH; x += 2) {
        double before = twist(window.rows(), x, y);
        double then = twist(after, x, y);
        if (Grid.isMeasured(before) && Grid.isMeasured(then)) {
          present += before * before;
          removed += (before - then) * (before - then);
          kept += then * then;
          sum += after[y][x];
          count++;
        }
      }
    }
    double variance =
        noise.variance(
            sum / Math.max(1, count),
            window.x() + left + PATCH / 2.0,
            window.y() + top + PATCH / 2.0,
            window.plane().slice(),
            window.plane().frame());
    return new Patch(present, removed, kept, count * response * variance);
  }

  private static double twist(double[][] rows, int x, int y) {
    return rows[y][x] - rows[y][x + 1] - rows[y + 1][x] + rows[y + 1][x + 1];
  }
}
