package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.kernel.Statistics;

/**
 * Measures the variance at each brightness on the blocks that hold the least texture.
 *
 * <p>Blocks are chosen by their low frequencies and measured on their high ones. Noise leaves the
 * two independent, so the choice does not bias the measurement. Blocks are binned by their own
 * mean, which for photon noise is their photon count: choosing flat ones cannot favour dark ones.
 */
final class Levels {
  private static final int BINS = 24;
  private static final int FEWEST_IN_BIN = 60;

  /** The share of a bin that is kept however textured it is. */
  private static final double LEAST_SHARE = 0.15;

  /** Low frequencies may exceed what noise alone gives on average by this factor. */
  private static final double TOLERANCE = 1.6;

  private final List<VarianceLine.Point> points = new ArrayList<>();
  private final List<Block> flat = new ArrayList<>();
  private final VarianceLine line;
  private final float[] high;

  /**
   * Measures blocks that are sorted by brightness.
   *
   * @param split coefficients with u + v from this up measure the noise; those below, the texture
   * @param spectrum the noise's relative power in each coefficient
   */
  Levels(List<Block> blocks, int split, float[] spectrum, boolean mayRise) {
    float[] low = Block.band(1, split - 1, spectrum);
    // Past four more orders, correlated noise has too little power to be measured well.
    high = Block.band(split, split < Block.SIDE ? split + 3 : 2 * Block.SIDE, spectrum);
    int bins = Math.max(1, Math.min(BINS, blocks.size() / FEWEST_IN_BIN));
    int start = 0;
    for (int bin = 1; bin <= bins; bin++) {
      // Bins shrink toward the bright end, where a sparse image has few blocks and most of its
      // noise.
      double share = bins < BINS ? bin / (double) bins : 1 - Math.pow(1 - bin / (double) bins, 1.5);
      int end = (int) Math.round(share * blocks.size());
      measure(blocks.subList(start, end), low);
      start = end;
    }
    line = VarianceLine.fit(points, mayRise);
  }

  VarianceLine line() {
    return line;
  }

  List<VarianceLine.Point> points() {
    return points;
  }

  /** The blocks that were measured. */
  List<Block> flat() {
    return flat;
  }

  /**
   * The mean power of each coefficient over the flat blocks, relative to the line.
   *
   * @param alike whether all blocks count alike, rather than by the noise that they hold
   */
  double[] spectrum(boolean alike) {
    double typical =
        flat.stream().mapToDouble(block -> line.at(block.mean())).average().orElseThrow();
    double[] spectrum = new double[Block.COEFFICIENTS];
    for (Block block : flat) {
      double weight = 1 / (flat.size() * (alike ? line.at(block.mean()) : typical));
      for (int i = 0; i < spectrum.length; i++) {
        spectrum[i] += weight * block.power()[i];
      }
    }
    return spectrum;
  }

  /** The standard deviation of the logarithm of the flat blocks' noise, relative to the line. */
  double scatter() {
    double[] logs =
        flat.stream()
            .mapToDouble(block -> Math.log(block.energy(high) / line.at(block.mean())))
            .toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).average().orElseThrow());
  }

  private void measure(List<Block> bin, float[] low) {
    double[] textures = new double[bin.size()];
    double[] levels = new double[bin.size()];
    for (int i = 0; i < textures.length; i++) {
      textures[i] = bin.get(i).energy(low);
      levels[i] = bin.get(i).energy(high);
    }
    double limit =
        Statistics.quantile(textures, Math.min(1, Math.max(LEAST_SHARE, 8.0 / bin.size())));
    limit = Math.max(limit, TOLERANCE * meanWhere(levels, textures, limit));
    double[] means = new double[bin.size()];
    int before = flat.size();
    for (int i = 0; i < textures.length; i++) {
      means[i] = bin.get(i).mean();
      if (textures[i] <= limit) {
        flat.add(bin.get(i));
      }
    }
    points.add(
        new VarianceLine.Point(
            meanWhere(means, textures, limit),
            Math.max(meanWhere(levels, textures, limit), 1e-30),
            flat.size() - before));
  }

  private static double meanWhere(double[] values, double[] keys, double limit) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (keys[i] <= limit) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }
}
