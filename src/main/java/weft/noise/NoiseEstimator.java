package weft.noise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import weft.image.Shape;
import weft.kernel.Statistics;

/**
 * Estimates the noise of one channel from the image alone. {@link Blocks} cuts up a sample, {@link
 * Levels} fits the curve and the map to it, and {@link Spectrum} the correlation. Where noise
 * proves to be correlated, the levels are measured again at the frequencies that hold it.
 */
public final class NoiseEstimator {
  static final int FEWEST_BLOCKS = 12;

  /** A block with more pixels than this at the image's extreme value has lost noise to clipping. */
  private static final int CLIPPED_PIXELS = 4;

  /** Noise of a finer grain is measured well enough as if it were white. */
  private static final double NEARLY_WHITE = 1.02;

  private static final double LOST_EVIDENCE = 0.3;

  private NoiseEstimator() {}

  /**
   * Estimates the noise of a sample of an image of that shape.
   *
   * @param light whether the values are intensities. Heights have no photon noise, and correlation
   *     in them is the roughness that is to be measured, unless {@code kind} says otherwise
   */
  public static NoiseEstimate estimate(Sample sample, Shape shape, boolean light, NoiseKind kind) {
    double origin = sample.typicalValue();
    double spread = Statistics.robustDeviation(sample.scattered());
    double unit = spread > 0 ? spread : sample.max() - sample.min();
    if (unit == 0) {
      return NoiseEstimate.NONE;
    }
    Blocks blocks = new Blocks(sample, origin, unit);
    if (blocks.complete() < FEWEST_BLOCKS) {
      return NoiseEstimate.white(fromNeighbours(sample), Verdict.ROUGH);
    }
    List<Block> noisy = withoutPadding(blocks);
    if (noisy.size() < FEWEST_BLOCKS) {
      return NoiseEstimate.NONE;
    }
    List<Block> usable = withoutClipping(noisy, sample, light);
    NoiseKind assumed = kind == NoiseKind.AUTO && !light ? NoiseKind.WHITE : kind;
    int windows = sample.windows().size();
    Levels levels = new Levels(usable, whiteGauge(usable), shape, windows, light);
    Strata strata = new Strata(usable, levels.variances(), false);
    Spectrum spectrum = Spectrum.of(strata, assumed, levels.curve().chord() > 0);
    if (spectrum.correlation().grain() > NEARLY_WHITE || !levels.isPlain()) {
      double pure = Block.power(spectrum.correlation(), 1, Block.TEXTURE_ORDER);
      Levels again =
          new Levels(usable, new Gauge(usable, spectrum.band(), pure), shape, windows, light);
      Strata anew = new Strata(usable, again.variances(), false);
      Spectrum second = Spectrum.of(anew, assumed, again.curve().chord() > 0);
      // The lower orders hold more texture. If it spoils what a plain curve showed, that stands.
      if (!levels.isPlain() || second.evidence() >= spectrum.evidence() - LOST_EVIDENCE) {
        levels = again;
        strata = anew;
        spectrum = second;
      }
    }
    Verdict verdict = Diagnosis.of(usable, levels, strata, spectrum, light, kind);
    return summed(sample.typical(noisy), levels, spectrum, verdict).inImageUnits(origin, unit);
  }

  /** The estimate, with its sigma taken over some blocks. */
  static NoiseEstimate summed(
      List<Block> blocks, Levels levels, Spectrum spectrum, Verdict verdict) {
    VarianceCurve curve = levels.curve().times(spectrum.scale());
    Noise shaped = new Noise(1, curve, spectrum.correlation(), levels.map(), 0);
    double sum = 0;
    for (Block block : blocks) {
      sum += block.variance(shaped);
    }
    double[] means = new double[levels.readings().size()];
    double[] variances = new double[means.length];
    for (int bin = 0; bin < means.length; bin++) {
      means[bin] = levels.readings().get(bin).x();
      variances[bin] = levels.readings().get(bin).value();
    }
    double sigma = Math.sqrt(sum / blocks.size());
    return new NoiseEstimate(
        new Noise(sigma, curve, spectrum.correlation(), levels.map(), 0),
        means,
        variances,
        verdict);
  }

  static Gauge whiteGauge(List<Block> blocks) {
    return new Gauge(
        blocks, Block.band(Spectrum.HIGH_ORDER, 2 * Block.SIDE, Block.WHITE), Double.NaN);
  }

  /**
   * The blocks away from constant areas, sorted by brightness. If there are hardly any, the image
   * is a clean drawing or holds single photons on black: those have a flat spectrum, edges do not.
   */
  static List<Block> withoutPadding(Blocks blocks) {
    List<Block> sorted = new ArrayList<>(blocks.all());
    Collections.sort(sorted);
    List<Block> clear = new ArrayList<>();
    for (Block block : sorted) {
      if (!block.padded()) {
        clear.add(block);
      }
    }
    if (clear.size() >= sorted.size() / 4) {
      return clear;
    }
    float[] low = Block.band(1, 3, Block.WHITE);
    float[] high = Block.band(Spectrum.HIGH_ORDER, 2 * Block.SIDE, Block.WHITE);
    double flatness =
        Statistics.median(
            sorted.stream().mapToDouble(block -> block.energy(high) / block.energy(low)).toArray());
    return flatness > 0.2 ? sorted : List.of();
  }

  /**
   * Leaves out clipped blocks. Zeros under photon noise are counts rather than clipping, and stay.
   */
  static List<Block> withoutClipping(List<Block> blocks, Sample sample, boolean light) {
    List<Block> unsaturated = awayFromLimit(blocks, true);
    List<Block> unclipped = awayFromLimit(unsaturated, false);
    boolean photons =
        unclipped.size() < unsaturated.size()
            && new Levels(
                        unclipped,
                        whiteGauge(unclipped),
                        new Shape(sample.width(), sample.height()),
                        1,
                        light)
                    .curve()
                    .chord()
                > 0;
    return photons ? unsaturated : unclipped;
  }

  /** The blocks that are not clipped at the top, or else the bottom; all if too few are left. */
  private static List<Block> awayFromLimit(List<Block> blocks, boolean top) {
    List<Block> kept = new ArrayList<>();
    for (Block block : blocks) {
      if ((top ? block.atMax() : block.atMin()) <= CLIPPED_PIXELS) {
        kept.add(block);
      }
    }
    return kept.size() >= Math.max(FEWEST_BLOCKS, blocks.size() / 10) ? kept : blocks;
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
