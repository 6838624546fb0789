package weft.method.variational;

import java.util.List;
import java.util.function.ToDoubleFunction;
import weft.image.Grid;
import weft.kernel.Rows;
import weft.method.Tile;
import weft.noise.Correlation;
import weft.noise.NoiseField;

/**
 * The noise of a tile's channels, as total variation uses it. Unless alpha is given, a pixel's data
 * term is weighted so that alpha and beta follow the noise at that pixel.
 */
final class NoiseWeights {
  private final List<Tile> channels;
  private final boolean weighted;
  private final ToDoubleFunction<Correlation> coarseness;
  private final boolean betaGiven;
  private final double p;
  private final double sigma;

  /**
   * {@code coarseness} gives the level of white noise that counts the same as correlated noise of
   * 1.
   */
  NoiseWeights(List<Tile> channels, Choices choices, ToDoubleFunction<Correlation> coarseness) {
    this.coarseness = coarseness;
    this.channels = channels;
    this.weighted = !choices.isLiteral();
    this.betaGiven = choices.settings().has(Choices.BETA);
    this.p = choices.p();
    this.sigma =
        Math.sqrt(
            channels.stream()
                .mapToDouble(tile -> Math.pow(levelOf(tile.noise()), 2))
                .average()
                .orElseThrow());
  }

  /** The level that the defaults are multiples of: the root mean square over the channels. */
  double sigma() {
    return sigma;
  }

  /** Whether the weights vary within a channel, so that the minimiser does not keep the flux. */
  boolean vary() {
    return weighted && channels.stream().anyMatch(tile -> !tile.noise().isUniform());
  }

  /** m = (sigma / the pixel's own noise)^(2 - p), joined. */
  Grid trust() {
    return Channels.join(channels.stream().map(this::trust).toList());
  }

  /**
   * Beta at each pixel: unless it is given, times the pixel's variance over sigma², averaged over
   * the channels.
   */
  Grid betas(Penalty penalty) {
    double value = penalty.beta();
    Grid like = channels.get(0).grid();
    if (!vary() || betaGiven) {
      return Channels.constant(like, value);
    }
    Grid scaled = like.blank();
    for (Tile tile : channels) {
      Rows.addScaled(
          scaled, (float) (value * share(tile.noise()) / channels.size()), tile.noise().variance());
    }
    return scaled;
  }

  private Grid trust(Tile tile) {
    NoiseField noise = tile.noise();
    if (!weighted || noise.isUniform()) {
      return Channels.constant(tile.grid(), weighted ? Math.pow(sigma / levelOf(noise), 2 - p) : 1);
    }
    Grid trust = noise.variance().copy();
    for (float[] row : trust.rows()) {
      Penalty.raise(row, p / 2 - 1, (float) Math.pow(share(noise), p / 2 - 1));
    }
    return trust;
  }

  /** Turns a channel's variance into a multiple of sigma². */
  private double share(NoiseField noise) {
    return Math.pow(coarseness.applyAsDouble(noise.correlation()) / sigma, 2);
  }

  private double levelOf(NoiseField noise) {
    return noise.sigma() * coarseness.applyAsDouble(noise.correlation());
  }
}
