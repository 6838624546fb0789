package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import weft.kernel.Statistics;

/** Estimates the noise of one channel from the image alone. */
public final class NoiseEstimator {
  private static final int WHITE_SPLIT = 8;

  /** Correlated noise has little power at high frequencies, so it is measured lower down. */
  private static final int CORRELATED_SPLIT = 4;

  /**
   * Noise is alike from block to block: the logarithm of a block's energy scatters by 0.3 to 0.4.
   * Textures with a similar spectrum scatter by 0.6 or more.
   */
  private static final double NOISE_SCATTER = 0.5;

  private static final int FEWEST_BLOCKS = 12;

  /** A block with more pixels than this at the image's extreme value has lost noise to clipping. */
  private static final int CLIPPED_PIXELS = 4;

  private static final float[] WHITE = Correlation.WHITE.dctPower(Block.SIDE);

  private NoiseEstimator() {}

  /**
   * Estimates the noise of a sample.
   *
   * @param light whether the values are intensities. Heights have no photon noise, and correlation
   *     in them is the roughness that is to be measured: their noise is taken as uniform and white
   */
  public static NoiseEstimate estimate(Sample sample, boolean light) {
    double origin = sample.typicalValue();
    double spread = Statistics.robustDeviation(sample.scattered());
    double unit = spread > 0 ? spread : sample.max() - sample.min();
    if (unit == 0) {
      return NoiseEstimate.white(0);
    }
    Blocks blocks = new Blocks(sample, origin, unit);
    if (blocks.complete() < FEWEST_BLOCKS) {
      return NoiseEstimate.white(fromNeighbours(sample));
    }
    List<Block> noisy = withoutPadding(blocks);
    if (noisy.size() < FEWEST_BLOCKS) {
      return NoiseEstimate.white(0);
    }
    List<Block> usable = withoutClipping(noisy, light);
    Measured measured = measure(usable, light);
    Levels levels = measured.levels();
    Correlation correlation = measured.correlation();
    double share = measured.share();
    VarianceLine line = levels.line();
    double variance =
        noisy.stream().mapToDouble(block -> line.at(block.mean())).average().orElseThrow();
    Noise noise =
        new Noise(Math.sqrt(variance), line.gain(), line.offset(), line.floor(), correlation);
    return new NoiseEstimate(
        noise.times(Math.sqrt(share)).inUnits(-origin / unit, 1 / unit),
        levels.points().stream().mapToDouble(point -> origin + unit * point.mean()).toArray(),
        levels.points().stream().mapToDouble(point -> unit * unit * point.variance()).toArray());
  }

  /** Levels that overstate the variance by 1 / {@code share}, and the correlation. */
  private record Measured(Levels levels, Correlation correlation, double share) {}

  private static Measured measure(List<Block> blocks, boolean light) {
    Levels white = new Levels(blocks, WHITE_SPLIT, WHITE, light);
    double[] spectrum = white.spectrum(true);
    if (light && CorrelationFit.fallsLikeNoise(spectrum)) {
      // Flat blocks were chosen as if the noise were white: choose again, knowing better.
      Correlation rough = CorrelationFit.fit(spectrum);
      Correlation correlation =
          CorrelationFit.fit(
              new Levels(blocks, WHITE_SPLIT, rough.dctPower(Block.SIDE), light).spectrum(true));
      Levels levels = new Levels(blocks, CORRELATED_SPLIT, correlation.dctPower(Block.SIDE), light);
      if (!correlation.isWhite() && levels.scatter() < NOISE_SCATTER) {
        return new Measured(levels, correlation, 1);
      }
    }
    Correlation scan =
        white.line().gain() > 0
            ? CorrelationFit.alongScan(white.spectrum(false), WHITE_SPLIT)
            : Correlation.WHITE;
    return new Measured(
        white,
        scan,
        whiteShare(
            scan.isWhite() ? spectrum : white.spectrum(false),
            scan.dctPower(Block.SIDE),
            white.flat().size()));
  }

  /**
   * The blocks away from constant areas, sorted by brightness. If there are hardly any, the image
   * is a clean drawing or holds single photons on black: those have a flat spectrum, edges do not.
   */
  private static List<Block> withoutPadding(Blocks blocks) {
    List<Block> sorted = new ArrayList<>(blocks.all());
    sorted.sort(Comparator.comparingDouble(Block::mean));
    List<Block> clear = sorted.stream().filter(block -> !block.padded()).toList();
    if (clear.size() >= sorted.size() / 4) {
      return clear;
    }
    float[] low = Block.band(1, 3, WHITE);
    float[] high = Block.band(WHITE_SPLIT, 2 * Block.SIDE, WHITE);
    double flatness =
        Statistics.median(
            sorted.stream().mapToDouble(block -> block.energy(high) / block.energy(low)).toArray());
    return flatness > 0.2 ? sorted : List.of();
  }

  /**
   * Leaves out clipped blocks. Zeros under photon noise are counts rather than clipping, and stay.
   */
  private static List<Block> withoutClipping(List<Block> blocks, boolean light) {
    List<Block> unsaturated = keep(blocks, block -> block.atMax() <= CLIPPED_PIXELS);
    List<Block> unclipped = keep(unsaturated, block -> block.atMin() <= CLIPPED_PIXELS);
    boolean photons =
        unclipped.size() < unsaturated.size()
            && new Levels(unclipped, WHITE_SPLIT, WHITE, light).line().gain() > 0;
    return photons ? unsaturated : unclipped;
  }

  /** The blocks that pass a test, or all of them if too few do. */
  private static List<Block> keep(List<Block> blocks, Predicate<Block> test) {
    List<Block> kept = blocks.stream().filter(test).toList();
    return kept.size() >= Math.max(FEWEST_BLOCKS, blocks.size() / 10) ? kept : blocks;
  }

  /**
   * The noise's variance over the mean power at high frequencies. Fine texture and gratings raise
   * some coefficients and not others, so where they differ by more than chance, the weaker tell.
   */
  private static double whiteShare(double[] spectrum, float[] expected, int blocks) {
    double[] high =
        IntStream.range(0, spectrum.length)
            .filter(i -> i % Block.SIDE + i / Block.SIDE >= WHITE_SPLIT)
            .mapToDouble(i -> spectrum[i] / expected[i])
            .toArray();
    double chance = 1.03 + 2 * Math.sqrt(2.0 / blocks);
    double measured =
        IntStream.range(0, spectrum.length)
            .filter(i -> i % Block.SIDE + i / Block.SIDE >= WHITE_SPLIT)
            .mapToDouble(i -> spectrum[i])
            .average()
            .orElseThrow();
    return Math.min(
            Arrays.stream(high).average().orElseThrow(), chance * Statistics.quantile(high, 0.2))
        / measured;
  }

  /** For images too thin or too full of holes for blocks: from differences between neighbours. */
  private static double fromNeighbours(Sample sample) {
    boolean alongX = sample.width() >= sample.height();
    DoubleStream.Builder steps = DoubleStream.builder();
    for (Window window : sample.windows()) {
      double[][] rows = window.rows();
      for (int y = alongX ? 0 : 1; y < window.height(); y++) {
        for (int x = alongX ? 1 : 0; x < window.width(); x++) {
          steps.add(rows[y][x] - (alongX ? rows[y][x - 1] : rows[y - 1][x]));
        }
      }
    }
    return Statistics.robustDeviation(steps.build().filter(Double::isFinite).toArray())
        / Math.sqrt(2);
  }
}
