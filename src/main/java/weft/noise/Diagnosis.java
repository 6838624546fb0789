package weft.noise;

import java.util.List;

/** Looks at what a fitted model leaves unexplained in its blocks, and names the likely cause. */
final class Diagnosis {
  private static final float[] HIGH = Block.band(Spectrum.HIGH_ORDER, 2 * Block.SIDE, Block.WHITE);
  private static final float[] LOW = Block.band(1, Block.TEXTURE_ORDER, Block.WHITE);

  /** A block is like noise, or like one pixel, if its low orders are below this times its high. */
  private static final double LEVEL_SPECTRUM = 1.6;

  /** Such a block holds a spike, or else lies in a noisier part, from these multiples up. */
  private static final double SPIKE = 12;

  private static final double NOISIER = 2.5;

  /** The shares of all blocks that must be so. */
  private static final double MANY_SPIKES = 0.002;

  private static final double MANY_NOISIER = 0.06;
  private static final int FEWEST_BLOCKS = 4;

  /** Stripes raise the coefficients along an axis above their neighbours by this factor. */
  private static final double STRIPES = 2;

  /** Bands leave this misfit of the spectrum, in blocks that are as alike as those of noise. */
  private static final double BANDS = 0.33;

  private static final double ALIKE = 0.4;

  /**
   * Middle orders that hold so many times their noise, even where it is quiet, leave it in doubt.
   */
  private static final double CROWDED = 10;

  private Diagnosis() {}

  static Verdict of(
      List<Block> blocks,
      Levels levels,
      Strata strata,
      Spectrum spectrum,
      boolean light,
      NoiseKind kind) {
    if (!light) {
      // Grooves, pits and roughness are what a height map is for.
      return kind == NoiseKind.AUTO && spectrum.evidence() > 0.5
          ? Verdict.CORRELATED
          : Verdict.GOOD;
    }
    double middle = spectrum.scale() * Block.power(spectrum.correlation(), 3, 5);
    boolean crowded = strata.mean(3, 5) > CROWDED * middle;
    if (crowded) {
      return kind == NoiseKind.WHITE ? Verdict.GOOD : Verdict.TEXTURE;
    }
    if (Math.max(axisExcess(strata, 1), axisExcess(strata, Block.SIDE)) > STRIPES
        || (spectrum.misfit() > BANDS && strata.scatter() < ALIKE)) {
      return strata.count() < Block.COEFFICIENTS ? Verdict.GOOD : Verdict.PATTERN;
    }
    return outliers(blocks, levels.variances(), spectrum);
  }

  /**
   * The least ratio of the high coefficients on an axis to those two rows or columns further in.
   */
  private static double axisExcess(Strata strata, int step) {
    int inward = 2 * (1 + Block.SIDE - step);
    double least = Double.POSITIVE_INFINITY;
    for (int frequency = Block.SIDE / 2; frequency < Block.SIDE; frequency++) {
      double[] power = strata.power();
      least = Math.min(least, power[frequency * step] / power[frequency * step + inward]);
    }
    return least;
  }

  private static Verdict outliers(List<Block> blocks, double[] variances, Spectrum spectrum) {
    double high = Block.power(spectrum.correlation(), Spectrum.HIGH_ORDER, 2 * Block.SIDE);
    double low = Block.power(spectrum.correlation(), 1, Block.TEXTURE_ORDER);
    int spikes = 0;
    int noisier = 0;
    for (int index = 0; index < variances.length; index++) {
      Block block = blocks.get(index);
      double variance = spectrum.scale() * variances[index];
      double energy = block.energy(HIGH);
      if (energy > NOISIER * high * variance) {
        double own = block.energy(LOW);
        // A spike's block stands alone, and a noisier part's is like those around it.
        boolean alone = block.texture() < own;
        spikes += energy > SPIKE * variance && own < LEVEL_SPECTRUM * energy && alone ? 1 : 0;
        double around = block.texture() / low;
        noisier += around < LEVEL_SPECTRUM * energy / high && around > NOISIER * variance ? 1 : 0;
      }
    }
    if (spikes >= Math.max(FEWEST_BLOCKS, MANY_SPIKES * blocks.size())) {
      return Verdict.SPIKES;
    }
    return noisier >= Math.max(FEWEST_BLOCKS, MANY_NOISIER * blocks.size())
        ? Verdict.UNEVEN
        : Verdict.GOOD;
  }
}
