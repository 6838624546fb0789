package weft.method.denoise;

import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.SlidingDct;

/**
 * Restores faint texture that runs on over many patches, such as machining marks. It is below the
 * noise in any patch, yet stands out in the DCT of a wide window.
 *
 * <p>With p the estimate's coefficient, r that of what was removed, v the noise's variance, and the
 * Wiener gain {@code g = p² / (p² + level v)}, a window's coefficients change by
 *
 * <pre>(a leak + b loss) g r - c leak (1 - g) p</pre>
 *
 * <p>Two measurements steer this in each window, from 0 to 1. <i>Leak</i>: the small coefficients
 * are noise that leaked through, if r is a large multiple of them. At edges they are detail, and r
 * is not. <i>Loss</i>: the large coefficients lost signal, if r holds more than noise there.
 */
final class Texture {
  private static final int SIDE = 64;
  private static final int STEP = 16;

  /** So many windows, one below the other, make rows that are long enough and fit the cache. */
  private static final int STRIP = 6;

  private static final int LANES = STRIP * SIDE;

  private static final float LEVEL = 0.7f;
  private static final float RETURN_BY_LEAK = 0.55f;
  private static final float RETURN_BY_LOSS = 0.7f;
  private static final float REMOVAL_BY_LEAK = 1.2f;

  /** The ranges over which the two measurements rise from 0 to 1. */
  private static final float[] LEAK = {1.3f, 3};

  private static final float[] LOSS = {0.9f, 1.6f};

  /**
   * A spectrum that still rises at the lowest frequencies that the model resolves is taken to rise
   * this many times further, below about this coefficient. Such noise would stay as mottle.
   */
  private static final double MOTTLE = 7;

  private static final double MOTTLE_ORDER = 6.4;

  private final Channel channel;

  private final SlidingDct down;
  private final SlidingDct across;

  /** The windows of a strip at one x: {@code [u][window * SIDE + v]}. */
  private final float[][] kept = new float[SIDE][LANES];

  private final float[][] removed = new float[SIDE][LANES];
  private final float[][] gains = new float[SIDE][LANES];
  private final float[][] spectrum = new float[SIDE][LANES];
  private final float[][] sums = new float[4][LANES];
  private final float[] variance = new float[LANES];
  private final float[] noise = new float[LANES];
  private final float[] returned = new float[LANES];
  private final float[] dropped = new float[LANES];

  /** For a channel of one plane, which lies at {@code box} in its image. */
  Texture(Channel channel, Box box) {
    this.channel = channel;
    down = new SlidingDct(SIDE, STEP, box.width(), box.height(), box.y());
    across = new SlidingDct(SIDE, STEP, LANES, box.width(), box.x());

    double mottle = MOTTLE * Math.max(0, channel.correlation.power(0, 0) - 1);
    float[] power = channel.correlation.dctPower(SIDE);
    for (int u = 0; u < SIDE; u++) {
      for (int lane = 0; lane < LANES; lane++) {
        int v = lane % SIDE;
        double low = mottle > 0 ? Math.exp(-(u * u + v * v) / (MOTTLE_ORDER * MOTTLE_ORDER)) : 0;
        spectrum[u][lane] = power[v * SIDE + u] * (float) (1 + mottle * low);
      }
    }
  }

  /** Corrects the channel's estimate. */
  void restore(Monitor monitor) {
    Grid estimate = channel.estimate;
    Grid residual = Rows.addScaled(channel.noisy.copy(), -1, estimate);
    Grid result = estimate.copy();
    Grid strip = new Grid(estimate.width(), LANES);
    Grid keptColumns = new Grid(LANES, estimate.width());
    Grid removedColumns = keptColumns.blank();
    Grid changes = keptColumns.blank();
    Grid varianceColumns = new Grid(STRIP, estimate.width());
    float[] variances = new float[STRIP];
    for (int first = 0; first < down.windows(); first += STRIP) {
      monitor.checkCancelled();
      analyseColumns(estimate, first, strip, keptColumns);
      analyseColumns(residual, first, strip, removedColumns);
      for (int i = 0; i < STRIP; i++) {
        down.average(channel.variance, first + i, strip.row(i));
      }
      varianceColumns.transposeFrom(strip);
      changes.fill(0);
      for (int window = 0; window < across.windows(); window++) {
        across.analyse(keptColumns, window, kept);
        across.analyse(removedColumns, window, removed);
        across.average(varianceColumns, window, variances);
        if (steer(variances)) {
          for (int u = 0; u < SIDE; u++) {
            toChanges(gains[u], kept[u], removed[u], returned, dropped);
          }
          across.addSynthesis(changes, window, gains);
        }
      }
      strip.transposeFrom(changes);
      for (int i = 0; i < STRIP && first + i < down.windows(); i++) {
        down.addSynthesis(result, first + i, window(strip, i));
      }
    }
    channel.estimate = result;
  }

  /** Row x of {@code columns} gets the coefficients of column x, window after window. */
  private void analyseColumns(Grid plane, int first, Grid scratch, Grid columns) {
    for (int i = 0; i < STRIP; i++) {
      down.analyse(plane, first + i, window(scratch, i));
    }
    columns.transposeFrom(scratch);
  }

  private static float[][] window(Grid strip, int index) {
    return Arrays.copyOfRange(strip.rows(), index * SIDE, (index + 1) * SIDE);
  }

  /**
   * Sets the gains and each window's two shares, and tells whether anything is to change.
   *
   * @param variances each window's mean variance
   */
  private boolean steer(float[] variances) {
    for (int first = 0; first < LANES; first += SIDE) {
      kept[0][first] = 0;
      removed[0][first] = 0;
      Arrays.fill(variance, first, first + SIDE, variances[first / SIDE]);
    }
    for (float[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    for (int u = 0; u < SIDE; u++) {
      System.arraycopy(spectrum[u], 0, noise, 0, LANES);
      Rows.multiply(noise, variance);
      wienerGains(gains[u], kept[u], noise);
      addSmall(sums[0], sums[1], gains[u], kept[u], removed[u]);
      addLarge(sums[2], sums[3], gains[u], removed[u], noise);
    }
    boolean changes = false;
    for (int first = 0; first < LANES; first += SIDE) {
      float leak = ramp(sums[0], sums[1], first, LEAK);
      float loss = ramp(sums[2], sums[3], first, LOSS);
      Arrays.fill(returned, first, first + SIDE, RETURN_BY_LEAK * leak + RETURN_BY_LOSS * loss);
      Arrays.fill(dropped, first, first + SIDE, REMOVAL_BY_LEAK * leak);
      changes |= leak + loss > 0;
    }
    return changes;
  }

  /** Where the ratio of two of a window's sums lies in a range, from 0 to 1. */
  private static float ramp(float[] numerators, float[] denominators, int first, float[] range) {
    float numerator = 0;
    float denominator = 1e-20f;
    for (int lane = first; lane < first + SIDE; lane++) {
      numerator += numerators[lane];
      denominator += denominators[lane];
    }
    return Math.max(0, Math.min(1, (numerator / denominator - range[0]) / (range[1] - range[0])));
  }

  private static void wienerGains(float[] gains, float[] kept, float[] noise) {
    for (int x = 0; x < gains.length; x++) {
      float power = kept[x] * kept[x];
      gains[x] = power / (power + LEVEL * noise[x]);
    }
  }

  private static void addSmall(
      float[] products, float[] squares, float[] gains, float[] kept, float[] removed) {
    for (int x = 0; x < gains.length; x++) {
      float small = (1 - gains[x]) * (1 - gains[x]) * kept[x];
      products[x] += small * removed[x];
      squares[x] += small * kept[x];
    }
  }

  private static void addLarge(
      float[] found, float[] expected, float[] gains, float[] removed, float[] noise) {
    for (int x = 0; x < gains.length; x++) {
      float weight = gains[x] * gains[x];
      found[x] += weight * removed[x] * removed[x];
      expected[x] += weight * noise[x];
    }
  }

  private static void toChanges(
      float[] gains, float[] kept, float[] removed, float[] returned, float[] dropped) {
    for (int x = 0; x < gains.length; x++) {
      float gain = gains[x];
      gains[x] = returned[x] * gain * removed[x] - dropped[x] * (1 - gain) * kept[x];
    }
  }
}
