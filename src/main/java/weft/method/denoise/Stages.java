package weft.method.denoise;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Stencil;
import weft.kernel.patch.GroupFilter;
import weft.kernel.patch.Grouping;
import weft.kernel.patch.Groups;
import weft.kernel.patch.Radii;
import weft.kernel.patch.RidgeFilter;
import weft.kernel.patch.SpectralFilter;
import weft.method.Tile;
import weft.noise.Correlation;

/**
 * The steps that Denoise's qualities are made of. Each takes the progress that it brings the tile
 * to. Patches are matched on the first channel, and the groups serve all.
 */
final class Stages {
  private static final double THRESHOLD = 2.85;
  private static final double WIENER_LEVEL = 0.8;
  private static final double RIDGE_LEVEL = 1.15;

  /**
   * In standard deviations. Without dither, flat patches match their own shifts, whose noise they
   * share.
   */
  private static final double DITHER = 0.2;

  /** The slope that the last diffusion takes for an edge, in standard deviations. */
  private static final double KAPPA = 0.22;

  private static final double PULL = 0.28;
  private static final int DIFFUSION_STEPS = 8;

  /** Beyond this correlation, patches a pixel or two apart share too much noise to be grouped. */
  private static final double STRONG_CORRELATION = 0.2;

  private static final int MOST_SLICES = 3;

  /** In a volume, patches are sought this many pixels far across slices. */
  private static final double REACH_Z = 4;

  private final List<Channel> channels;
  private final Tile tile;
  private final boolean thorough;
  private final Monitor monitor;

  /** The correlation of next neighbours. The higher, the more the noise looks like structure. */
  private final double correlation;

  private @Nullable Groups groups;
  private double done;

  /** With {@code thorough}, patches of a pilot are compared on every pixel, not every other. */
  Stages(List<Channel> channels, Tile tile, boolean thorough, Monitor monitor) {
    this.thorough = thorough;
    this.channels = channels;
    this.tile = tile;
    this.monitor = monitor;
    Correlation noise = channels.get(0).correlation;
    correlation = Math.max(0, Math.max(noise.at(1, 0), noise.at(0, 1)) - 0.1);
  }

  /** How many slices to each side a volume's patches are sought in. */
  static int slices(Spacing spacing) {
    return (int) Math.max(1, Math.min(MOST_SLICES, Math.round(REACH_Z / spacing.z())));
  }

  boolean isCorrelated() {
    return correlation > STRONG_CORRELATION;
  }

  /** Forms new groups from the latest estimate. */
  void match(int side, int step, int members, int radius, double progress) {
    Channel first = channels.get(0);
    boolean piloted = groups != null;
    boolean volume = tile.scene().volume();
    // A volume has as many candidates in a smaller disc.
    Radii disc = Radii.of(volume ? (radius + 1) / 2 : radius, tile.spacing(), false);
    Radii search =
        new Radii(
            Math.max(disc.x(), radius / 2),
            Math.max(disc.y(), radius / 2),
            volume ? slices(tile.spacing()) : 0);
    Grouping grouping =
        new Grouping(
            side,
            step,
            members,
            search,
            isCorrelated() ? 3 : 1,
            piloted && !thorough && step % 2 == 0);
    double dither = piloted ? DITHER + 1.2 * correlation : 4 * correlation;
    Grid guide =
        dither > 0
            ? Dither.add(first.estimate, dither, first.variance, tile.box())
            : first.estimate;
    float sigma = tile.noise().sigma();
    groups = Groups.match(guide, tile.box(), grouping, sigma * sigma, until(progress, 0));
    done = progress;
  }

  /** A first estimate, from the coefficients that stand out of the noise. */
  void threshold(double progress) {
    shrink(groups(), THRESHOLD * THRESHOLD, false, progress);
  }

  /** A Wiener filter on the nearest members of each group. */
  void wiener(int members, double progress) {
    shrink(groups().nearest(members), WIENER_LEVEL + correlation, true, progress);
  }

  private void shrink(Groups chosen, double level, boolean piloted, double progress) {
    int side = chosen.grouping().side();
    for (Channel channel : channels) {
      GroupFilter filter = new SpectralFilter(side, channel.correlation.dctPower(side), level);
      channel.estimate =
          chosen.filter(
              filter,
              channel.noisy,
              piloted ? channel.estimate : null,
              channel.variance,
              until(progress, channels.indexOf(channel)));
    }
    done = progress;
  }

  /** A ridge regression on a blend that holds {@code share} of the noise. */
  void regress(double share, boolean acrossPixels, double progress) {
    GroupFilter filter =
        new RidgeFilter(groups().grouping(), RIDGE_LEVEL + 2.5 * correlation, acrossPixels);
    for (Channel channel : channels) {
      Grid variance = channel.reduceNoiseTo((float) share);
      channel.estimate =
          groups()
              .filter(
                  filter,
                  channel.blend,
                  channel.estimate,
                  variance,
                  until(progress, channels.indexOf(channel)));
    }
    done = progress;
  }

  /** Diffuses the noisy grid along the estimate's edges while pulling it toward the estimate. */
  void diffuse() {
    Stencil stencil = Stencil.of(8, tile.spacing(), tile.scene().volume());
    double kappa = KAPPA * (1 + correlation);
    for (Channel channel : channels) {
      Grid u = channel.noisy.copy();
      Diffusion diffusion =
          new Diffusion(u, stencil, Diffusivity.PERONA_MALIK, kappa, channel.variance, null);
      for (int step = 0; step < DIFFUSION_STEPS; step++) {
        monitor.checkCancelled();
        diffusion.step(u, channel.estimate, stencil.stabilityLimit());
        Diffusion.pullToward(u, channel.estimate, PULL);
      }
      channel.estimate = u;
    }
  }

  /**
   * Restores faint, extended texture, unless the noise is so correlated that it would pass for it.
   */
  void restoreTexture() {
    if (!isCorrelated()) {
      for (Channel channel : channels) {
        new Texture(channel, tile.box()).restore(monitor);
      }
    }
  }

  /** The estimates, once their spots have their light back. */
  List<Grid> finish() {
    for (Channel channel : channels) {
      Spots.restore(channel.noisy, channel.estimate, channel.variance, tile.spacing());
    }
    return channels.stream().map(channel -> channel.estimate).toList();
  }

  private Groups groups() {
    return Objects.requireNonNull(groups);
  }

  /** A monitor for one channel's part of a stage. */
  private Monitor until(double progress, int channel) {
    double share = (progress - done) / channels.size();
    return monitor.part(done + channel * share, share);
  }
}
