package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.kernel.Statistics;

/**
 * The mean spectrum of the quietest blocks, and of the next busier ones, each relative to its
 * block's variance. Noise is alike in both, so their difference has the shape of texture alone.
 */
final class Strata {
  /** Blocks are quiet up to a multiple of the texture that this share of all is under. */
  private static final double QUIETEST = 0.04;

  private static final double TOLERANCE = 2;

  /** The busy stratum is this share of all blocks, and never the very busiest. */
  private static final double BUSY = 0.4;

  private static final double BUSIEST = 0.98;
  private static final int FEWEST_BUSY = 20;
  private static final int FEWEST_QUIET = 30;
  private static final float[] HIGH = Block.band(5, 2 * Block.SIDE, Block.WHITE);

  private final List<Block> blocks;
  private final double[] variances;
  private final List<Integer> quiet = new ArrayList<>();
  private final List<Integer> busy = new ArrayList<>();
  private final double[] power;
  private final double[] texture = new double[Block.COEFFICIENTS];

  /**
   * The strata of blocks with these variances.
   *
   * @param pure whether the blocks hold noise alone, so that all are quiet
   */
  Strata(List<Block> blocks, double[] variances, boolean pure) {
    this.blocks = blocks;
    this.variances = variances;
    double[] textures = new double[blocks.size()];
    for (int index = 0; index < textures.length; index++) {
      textures[index] = blocks.get(index).texture() / variances[index];
    }
    double[] copy = textures.clone();
    int last = copy.length - 1;
    double limit =
        pure
            ? Gauge.fence(copy)
            : Math.max(
                TOLERANCE * Statistics.select(copy, copy.length, (int) (QUIETEST * last)),
                Statistics.select(copy, copy.length, Math.min(last, FEWEST_QUIET)));
    int below = 0;
    for (double each : textures) {
      below += each <= limit ? 1 : 0;
    }
    double share = Math.min(BUSIEST, below / (double) copy.length + BUSY);
    double top = pure ? limit : Statistics.select(copy, copy.length, (int) (share * last));
    for (int index = 0; index < textures.length; index++) {
      if (textures[index] <= limit) {
        quiet.add(index);
      } else if (textures[index] <= top) {
        busy.add(index);
      }
    }
    dropSpikes(quiet);
    power = meanPower(quiet);
    if (busy.size() < FEWEST_BUSY) {
      busy.clear();
    } else {
      dropSpikes(busy);
      double[] busier = meanPower(busy);
      for (int i = 0; i < texture.length; i++) {
        texture[i] = Math.max(0, busier[i] - power[i]);
      }
    }
  }

  /** How many blocks are quiet. */
  int count() {
    return quiet.size();
  }

  /** The mean power of each coefficient in the quiet blocks. */
  double[] power() {
    return power;
  }

  /** What the busy blocks have more of it. */
  double[] texture() {
    return texture;
  }

  /**
   * What tells the two diagonals apart, less a multiple of the texture's: at {@code [v * 8 + u]},
   * the mean of c(u, v) c(u + 1, v + 1) - c(u + 1, v) c(u, v + 1).
   */
  double[] twist(double leak) {
    double[] twist = meanTwist(quiet);
    double[] busier = busy.isEmpty() ? twist.clone() : meanTwist(busy);
    for (int i = 0; i < twist.length; i++) {
      twist[i] -= leak * (busier[i] - twist[i]);
    }
    return twist;
  }

  /** The mean power of the middle orders in the quiet blocks. */
  double typical() {
    return mean(4, 8) + 1e-30;
  }

  /** The same for a range of orders. */
  double mean(int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < power.length; i++) {
      if (Block.order(i) >= from && Block.order(i) <= to) {
        sum += power[i];
        count++;
      }
    }
    return sum / count;
  }

  /** The median over those coefficients, which a grating does not raise. */
  double median(int from, int to) {
    double[] chosen = new double[power.length];
    int count = 0;
    for (int i = 0; i < power.length; i++) {
      if (Block.order(i) >= from && Block.order(i) <= to) {
        chosen[count++] = power[i];
      }
    }
    return Statistics.median(Arrays.copyOf(chosen, count));
  }

  /** The standard deviation, over the quiet blocks, of the logarithm of their middle orders. */
  double scatter() {
    float[] spectrum = new float[Block.COEFFICIENTS];
    double typical = typical();
    for (int i = 0; i < spectrum.length; i++) {
      spectrum[i] = (float) (power[i] / typical);
    }
    float[] middle = Block.band(3, 6, spectrum);
    double sum = 0;
    double squares = 0;
    for (int index : quiet) {
      double log = Math.log(blocks.get(index).energy(middle) / variances[index] + 1e-3 * typical);
      sum += log;
      squares += log * log;
    }
    return Math.sqrt(Math.max(0, squares / count() - Math.pow(sum / count(), 2)));
  }

  /** The kurtosis of the quiet blocks' middle and high orders, over a Gaussian's. */
  double tails() {
    float[] weights = new float[Block.COEFFICIENTS];
    double typical = typical();
    int used = 0;
    for (int i = 0; i < weights.length; i++) {
      if (Block.order(i) > Block.TEXTURE_ORDER && power[i] > typical) {
        weights[i] = (float) (1 / power[i]);
        used++;
      }
    }
    double sum = 0;
    for (int index : quiet) {
      sum += blocks.get(index).fourthPowers(weights, (float) (1 / variances[index]));
    }
    return used == 0 ? 1 : sum / (3.0 * used * count());
  }

  private void dropSpikes(List<Integer> stratum) {
    double[] levels = new double[stratum.size()];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = blocks.get(stratum.get(i)).energy(HIGH) / variances[stratum.get(i)];
    }
    double limit = Gauge.fence(levels);
    for (int i = levels.length - 1; i >= 0; i--) {
      if (levels[i] > limit) {
        stratum.remove(i);
      }
    }
  }

  private double[] meanPower(List<Integer> stratum) {
    double[] mean = new double[Block.COEFFICIENTS];
    for (int index : stratum) {
      addPower(mean, blocks.get(index).coefficients(), 1 / (variances[index] * stratum.size()));
    }
    return mean;
  }

  private static void addPower(double[] sum, float[] coefficients, double weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * coefficients[i] * coefficients[i];
    }
  }

  private double[] meanTwist(List<Integer> stratum) {
    double[] mean = new double[Block.COEFFICIENTS];
    for (int index : stratum) {
      addTwist(mean, blocks.get(index).coefficients(), 1 / (variances[index] * stratum.size()));
    }
    return mean;
  }

  private static void addTwist(double[] sum, float[] c, double weight) {
    for (int i = 0; i < sum.length - Block.SIDE - 1; i++) {
      sum[i] += weight * (c[i] * c[i + Block.SIDE + 1] - c[i + 1] * c[i + Block.SIDE]);
    }
  }
}
