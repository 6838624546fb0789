package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.kernel.Statistics;

/**
 * Reads the noise in groups of blocks, on the quiet blocks of each.
 *
 * <p>Blocks are chosen by their low orders and measured on their high ones. Noise leaves the two
 * independent, so the choice does not bias the measurement.
 */
final class Gauge {
  private static final int FEWEST_BLOCKS = 6;

  /** Blocks are quiet up to a multiple of the texture that this share of their group is under. */
  private static final double QUIETEST = 0.1;

  private static final double TOLERANCE = 1.7;

  /** Noise never takes a block's energy this many deviations up, in logarithms. */
  private static final double FENCE = 4;

  private static final double LEAST_FENCE = 2.5;

  /** However many blocks it has, a reading errs by this much. */
  private static final double LEAST_ERROR = 0.04;

  /** A reading may be too high by this, times the logarithm of its texture over its noise. */
  private static final double DOUBT = 0.2;

  /** Overlapping blocks hold about so many times fewer independent values. */
  private static final double OVERLAP = 2;

  /**
   * Sharp edges reach the highest orders. They show as low and middle orders that are so many times
   * those of the purest reading: at the top of both ranges, a reading may be edges alone.
   */
  private static final double[] EDGES_LOW = {1.5, 3};

  private static final double[] EDGES_MIDDLE = {1.2, 1.6};

  /**
   * Thin lines may have the mean spectrum of noise, but each puts its power in few coefficients.
   */
  private static final double[] LINES = {1.12, 1.35};

  private static final float[] MIDDLE =
      Block.band(Block.TEXTURE_ORDER + 1, Spectrum.HIGH_ORDER - 1, Block.WHITE);

  private final List<Block> blocks;
  private final float[] band;
  private final double[] levels;
  private final double pure;

  /**
   * A reading, and what it may be doubted for.
   *
   * @param low with middle, the power of those orders over the reading
   * @param peaks the kurtosis of a block's coefficients, up to a factor
   */
  private record Raw(Reading reading, double low, double middle, double peaks) {}

  /**
   * A gauge for noise of a known spectrum.
   *
   * @param pure the texture that noise of variance 1 shows alone, or NaN if that is not known
   */
  Gauge(List<Block> blocks, float[] band, double pure) {
    this.blocks = blocks;
    this.band = band;
    this.pure = pure;
    levels = new double[blocks.size()];
    for (int index = 0; index < levels.length; index++) {
      levels[index] = blocks.get(index).energy(band);
    }
  }

  /**
   * A reading for each group that has enough blocks.
   *
   * @param groups the indices of each group's blocks
   * @param x with y, each block's position
   * @param expected each block's variance, as far as it is known
   * @param others the part of that which is not being measured, and is divided out
   */
  List<Reading> read(
      List<int[]> groups, double[] x, double[] y, double[] expected, double[] others) {
    List<Raw> rough = new ArrayList<>();
    Raw purest = null;
    double[] kurtoses = new double[groups.size()];
    for (int[] group : groups) {
      if (group.length >= FEWEST_BLOCKS) {
        Raw raw = read(quiet(group, expected), x, y, others);
        kurtoses[rough.size()] = raw.peaks;
        rough.add(raw);
        purest = purest == null || raw.low < purest.low ? raw : purest;
      }
    }
    double peaks = Statistics.quantile(Arrays.copyOf(kurtoses, rough.size()), 0.25);
    List<Reading> readings = new ArrayList<>();
    for (int index = 0; purest != null && index < rough.size(); index++) {
      Raw raw = rough.get(index);
      // Where the spectrum is not known, the purest group stands for noise alone.
      double impurity = raw.low / (Double.isNaN(pure) ? purest.low : pure);
      double edges =
          Math.min(
              Spectrum.ramp(raw.low / purest.low, EDGES_LOW),
              Spectrum.ramp(raw.middle / Math.max(1, purest.middle), EDGES_MIDDLE));
      readings.add(
          raw.reading.doubted(
              impurity > 1 ? DOUBT * Math.log(impurity) : 0,
              Math.max(edges, Spectrum.ramp(raw.peaks / peaks, LINES))));
    }
    return readings;
  }

  private int[] quiet(int[] group, double[] expected) {
    double[] textures = new double[group.length];
    for (int i = 0; i < group.length; i++) {
      textures[i] = blocks.get(group[i]).texture() / expected[group[i]];
    }
    double share = Math.max(QUIETEST, (FEWEST_BLOCKS - 1.0) / group.length);
    int[] quiet = upTo(group, textures, TOLERANCE * Statistics.quantile(textures, share));
    double[] relative = new double[quiet.length];
    for (int i = 0; i < quiet.length; i++) {
      relative[i] = levels[quiet[i]] / expected[quiet[i]];
    }
    return upTo(quiet, relative, fence(relative));
  }

  /**
   * The energy above which a block holds a spike or fine texture. Those only add, so the noise's
   * own scatter is taken from below the median.
   */
  static double fence(double[] energies) {
    double[] copy = energies.clone();
    double median = Statistics.select(copy, copy.length, copy.length / 2);
    double low = Statistics.select(copy, copy.length, (int) (0.16 * copy.length));
    double deviation = median / (low + Double.MIN_NORMAL);
    return median * Math.max(LEAST_FENCE, Math.pow(deviation, FENCE));
  }

  private static int[] upTo(int[] indices, double[] keys, double limit) {
    int[] kept = new int[indices.length];
    int count = 0;
    for (int i = 0; i < indices.length; i++) {
      if (keys[i] <= limit) {
        kept[count++] = indices[i];
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private Raw read(int[] quiet, double[] x, double[] y, double[] others) {
    double sumX = 0;
    double sumY = 0;
    double sum = 0;
    double squares = 0;
    double texture = 0;
    double middle = 0;
    double peaks = 0;
    for (int index : quiet) {
      double level = levels[index] / others[index];
      sumX += x[index];
      sumY += y[index];
      sum += level;
      squares += level * level;
      Block block = blocks.get(index);
      texture += block.texture() / others[index];
      middle += block.energy(MIDDLE) / others[index];
      peaks += block.fourthPowers(band, (float) (1 / (levels[index] + Float.MIN_NORMAL)));
    }
    int count = quiet.length;
    double mean = Math.max(sum / count, 1e-30);
    double scatter = Math.max(0.07, squares / count / (mean * mean) - 1);
    double chance = Math.sqrt(LEAST_ERROR * LEAST_ERROR + OVERLAP * scatter / count);
    return new Raw(
        new Reading(sumX / count, sumY / count, mean, chance, 0, 0),
        texture / count / mean,
        middle / count / mean,
        peaks / count + Double.MIN_NORMAL);
  }
}
