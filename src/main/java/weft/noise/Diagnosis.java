package weft.noise;

import java.util.List;

/** Looks at what a fitted model leaves unexplained in its blocks, and names the likely cause. */
final class Diagnosis {
  private static final float[] HIGH = Block.band(Spectrum.HIGH_ORDER, 2 * Block.SIDE, Block.WHITE);

  /** A block is like noise if its low orders are below this times its high ones. */
  private static final double LEVEL_SPECTRUM = 1.6;

  /**
   * Nor may few coefficients hold its power, as a fine grating's do: the squares of their shares
   * sum to 0.06 for noise.
   */
  private static final double PEAKED = 0.085;

  /** Such a block lies in a noisier part from this multiple of its variance up. */
  private static final double NOISIER = 2.5;

  /** The share of all blocks that must be so. */
  private static final double MANY_NOISIER = 0.06;

  private static final int FEWEST_BLOCKS = 4;

  /**
   * Middle orders that hold so many times their noise, even where it is quiet, leave it in doubt.
   */
  private static final double CROWDED = 15;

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
    boolean crowded = strata.median(3, 5) > CROWDED * middle;
    if (crowded) {
      return kind == NoiseKind.AUTO ? Verdict.TEXTURE : Verdict.GOOD;
    }
    return hasNoisierPart(blocks, levels.variances(), spectrum) ? Verdict.UNEVEN : Verdict.GOOD;
  }

  private static boolean hasNoisierPart(List<Block> blocks, double[] variances, Spectrum spectrum) {
    double high = Block.power(spectrum.correlation(), Spectrum.HIGH_ORDER, 2 * Block.SIDE);
    double low = Block.power(spectrum.correlation(), 1, Block.TEXTURE_ORDER);
    float[] even =
        Block.band(
            Block.TEXTURE_ORDER + 1, 2 * Block.SIDE, spectrum.correlation().dctPower(Block.SIDE));
    int noisier = 0;
    for (int index = 0; index < variances.length; index++) {
      Block block = blocks.get(index);
      double limit = NOISIER * spectrum.scale() * variances[index];
      double around = block.texture() / low;
      if (around > limit) {
        double own = block.energy(HIGH) / high;
        boolean level = own > limit && around < LEVEL_SPECTRUM * own;
        noisier +=
            level && block.fourthPowers(even, (float) (1 / block.energy(even))) < PEAKED ? 1 : 0;
      }
    }
    return noisier >= Math.max(FEWEST_BLOCKS, MANY_NOISIER * blocks.size());
  }
}
