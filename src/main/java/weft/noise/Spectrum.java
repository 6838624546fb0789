package weft.noise;

import java.util.Arrays;
import weft.kernel.Dct;
import weft.kernel.LeastSquares;
import weft.kernel.Statistics;

/**
 * The noise's spectrum: white, correlated, or between the two as far as the evidence goes.
 *
 * @param scale the noise's variance over the one that the strata are relative to
 * @param evidence for a correlation, whether or not it was taken: from 0, where white noise and
 *     texture explain the quiet blocks, to 1
 * @param misfit what neither explains, as in {@link SpectrumFit}
 */
record Spectrum(Correlation correlation, double scale, double evidence, double misfit) {
  /** White noise is measured from this order up. */
  static final int HIGH_ORDER = 8;

  private static final int HIGHEST_ORDERS = 10;

  /** The range over which a correlation's lesser misfit turns from no evidence into proof. */
  private static final double[] GAIN = {0.1, 0.22};

  /**
   * Noise is alike from block to block: the logarithm of a block's energy scatters by this much.
   * Texture scatters more, and the excess is held against the evidence.
   */
  private static final double NOISE_SCATTER = 0.35;

  /** Interpolation and optics leave a {@link #persistence} below this range; roughness is above. */
  private static final double[] TOO_SMOOTH = {0.52, 0.59};

  private static final double MOST_UNLIKE = 0.25;

  /** The range over which {@link #ribbing} turns from chance into a grating. */
  private static final double[] RIBBED = {0.08, 0.16};

  /** Quiet blocks that scatter more than this may hold texture at every order. */
  private static final double TEXTURE_SCATTER = 0.5;

  /** The range over which low orders, as a multiple of their noise, turn into texture. */
  private static final double[] IMPURE = {2, 5};

  /** The share of coefficients that texture is taken to spare. */
  private static final double WEAKER = 0.2;

  private static final double MOST_TAILS = 1.4;
  private static final double LEAST_SCAN = 0.03;
  private static final double MOST_SCAN = 0.2;

  /** The spectrum of the strata's noise. */
  static Spectrum of(Strata strata, NoiseKind kind, boolean photons) {
    SpectrumFit white = SpectrumFit.of(strata, 0, 1);
    Correlation plain =
        photons && kind == NoiseKind.AUTO ? alongScan(strata, white) : Correlation.WHITE;
    double plainScale = highLevel(strata, plain.dctPower(Block.SIDE));
    if (white.misfit() < GAIN[0] && kind != NoiseKind.CORRELATED) {
      return new Spectrum(plain, plainScale, 0, white.misfit());
    }
    SpectrumFit rich = SpectrumFit.of(strata, SpectrumFit.REACH, 1);
    if (!(rich.variance() > 0)) {
      return new Spectrum(plain, plainScale, 0, white.misfit());
    }
    Correlation correlation = rich.correlation(strata);
    double unlike = Math.max(0, strata.scatter() - NOISE_SCATTER);
    double evidence =
        ramp(white.misfit() - rich.misfit() - Math.min(unlike, MOST_UNLIKE), GAIN)
            * (1 - ramp(ribbing(correlation), RIBBED))
            * (1 - ramp(persistence(correlation), TOO_SMOOTH));
    double share = kind == NoiseKind.AUTO ? evidence : kind == NoiseKind.WHITE ? 0 : 1;
    double variance = rich.variance() * unsteadiness(strata, rich, correlation);
    double scale = Math.pow(plainScale, 1 - share) * Math.pow(variance, share);
    double correlated = share == 0 ? 0 : Math.max(share, 1 - plainScale / scale);
    return new Spectrum(
        plain.mixed(correlation, correlated),
        scale,
        evidence,
        Math.min(white.misfit(), rich.misfit()));
  }

  /** The spectrum of strata that hold noise alone, down to the blocks' means. */
  static Spectrum ofPure(Strata strata) {
    double variance = Arrays.stream(strata.power()).average().orElseThrow();
    SpectrumFit rich = SpectrumFit.of(strata, SpectrumFit.REACH, 0);
    Correlation correlation = rich.variance() > 0 ? rich.correlation(strata) : Correlation.WHITE;
    double chance = SpectrumFit.REACH / Math.sqrt(strata.count() * (double) Block.COEFFICIENTS);
    boolean white = Math.sqrt((correlation.grain() - 1) / 2) < LEAST_SCAN + 2 * chance;
    return new Spectrum(white ? Correlation.WHITE : correlation, variance, white ? 0 : 1, 0);
  }

  /** Weights that measure this noise's variance in a block, where texture is weakest against it. */
  float[] band() {
    // Past the middle orders, strongly correlated noise has too little power to be measured well.
    boolean fades = correlation.power(0.4, 0.4) < 0.3;
    return Block.band(
        fades ? Block.TEXTURE_ORDER + 1 : HIGH_ORDER,
        fades ? HIGH_ORDER + 1 : 2 * Block.SIDE,
        correlation.dctPower(Block.SIDE));
  }

  /**
   * The weak correlation that a scanning microscope's amplifier leaves between neighbours along a
   * line. Texture has no preferred axis, so a steeper slope along x than along y gives it away.
   */
  private static Correlation alongScan(Strata strata, SpectrumFit white) {
    float[][] basis = Dct.basis(Block.SIDE);
    LeastSquares problem = new LeastSquares(3);
    for (int i = 0; i < Block.COEFFICIENTS; i++) {
      if (Block.order(i) >= HIGH_ORDER) {
        problem.add(
            new double[] {
              1, Dct.response(basis[i % Block.SIDE], 1), Dct.response(basis[i / Block.SIDE], 1)
            },
            strata.power()[i] - white.leak() * strata.texture()[i],
            1);
      }
    }
    double[] fit = problem.solve();
    double alongX = fit[1] / fit[0];
    double chance = 1 / Math.sqrt(strata.count());
    return fit[0] > 0 && alongX - Math.max(0, fit[2] / fit[0]) > Math.max(LEAST_SCAN, chance)
        ? Correlation.alongRows(Math.min(alongX, MOST_SCAN))
        : Correlation.WHITE;
  }

  /**
   * The variance that the high orders show. Fine texture and gratings raise some coefficients and
   * not others, so where they differ by more than chance, the weaker tell.
   */
  private static double highLevel(Strata strata, float[] expected) {

    // Texture that fills the image falls toward the highest orders.
    int lowest =
        strata.mean(1, Block.TEXTURE_ORDER) > IMPURE[0] * strata.mean(HIGH_ORDER, 2 * Block.SIDE)
            ? HIGHEST_ORDERS
            : HIGH_ORDER;
    double[] high = relative(strata, expected, lowest, 2 * Block.SIDE);
    // The grain of a sharpened picture rises toward them instead.
    double[] middle = relative(strata, expected, Block.TEXTURE_ORDER + 1, HIGH_ORDER - 1);
    double weaker =
        Math.min(Statistics.quantile(high, WEAKER), Statistics.quantile(middle, WEAKER));
    double sum = 0;
    for (double power : high) {
      sum += power;
    }
    double chance = 1.03 + 2 * Math.sqrt(2.0 / strata.count());
    double level = Math.min(sum / high.length, chance * weaker);
    // Where even the quiet blocks hold texture, the noise is at the foot of their scatter.
    double impure = ramp(strata.mean(1, Block.TEXTURE_ORDER) / level, IMPURE);
    return impure == 0
        ? level
        : level * Math.exp(-2 * impure * Math.max(0, strata.scatter() - TEXTURE_SCATTER));
  }

  /** The power of each coefficient in a range of orders, over what is expected of it. */
  private static double[] relative(Strata strata, float[] expected, int from, int to) {
    double[] powers = new double[Block.COEFFICIENTS];
    int count = 0;
    for (int i = 0; i < powers.length; i++) {
      if (Block.order(i) >= from && Block.order(i) <= to) {
        powers[count++] = strata.power()[i] / expected[i];
      }
    }
    return Arrays.copyOf(powers, count);
  }

  /**
   * JPEG and interpolation leave more noise in some blocks than in others, and the quiet ones
   * understate it. This is by how much, where it cannot be texture that varies.
   */
  private static double unsteadiness(Strata strata, SpectrumFit fit, Correlation correlation) {
    double impure =
        ramp(
            strata.mean(1, Block.TEXTURE_ORDER)
                / Block.power(correlation, 1, Block.TEXTURE_ORDER)
                / fit.variance(),
            IMPURE);
    return 1 + (1 - impure) * (Math.sqrt(Math.max(1, Math.min(MOST_TAILS, strata.tails()))) - 1);
  }

  /** ρ(2) / ρ(1) along the axis where it is least, which white noise on top does not change. */
  private static double persistence(Correlation correlation) {
    return Math.min(
        correlation.at(2, 0) / Math.max(0.3, correlation.at(1, 0)),
        correlation.at(0, 2) / Math.max(0.3, correlation.at(0, 1)));
  }

  /** Sharpening makes neighbours differ along both axes. Along one alone, it is a fine grating. */
  private static double ribbing(Correlation correlation) {
    return Math.abs(Math.min(0, correlation.at(1, 0)) - Math.min(0, correlation.at(0, 1)));
  }

  /** From 0 at the start of a range to 1 at its end. */
  static double ramp(double value, double[] range) {
    return Math.max(0, Math.min(1, (value - range[0]) / (range[1] - range[0])));
  }
}
