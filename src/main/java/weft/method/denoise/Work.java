package weft.method.denoise;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.kernel.Monitor;
import weft.kernel.patch.Groups;
import weft.method.Tile;

/** One tile on its way through the stages. Patches are matched on the first channel, for all. */
final class Work {
  final List<Channel> channels;
  final Tile tile;

  /** The typical variance of the channels' noise. */
  final float variance;

  /** The part of the tile whose result counts. */
  final Box core;

  /** The part that the stage in hand must filter. Elsewhere the estimate may stay as it is. */
  Box wanted;

  /** The latest match; null before the first. */
  @Nullable Groups groups;

  /** For channels that hold about {@code share} of the variance of the tile's noise. */
  Work(List<Channel> channels, Tile tile, Box core, double share) {
    variance = (float) share * tile.noise().sigma() * tile.noise().sigma();
    this.channels = channels;
    this.tile = tile;
    this.core = core;
    wanted = tile.box();
  }

  /** The pixels that hold one independent value of the noise: a patch is worth so much less. */
  double grain() {
    return channels.get(0).correlation.grain();
  }

  Groups groups() {
    return Objects.requireNonNull(groups);
  }

  /** Does something to each channel, with its share of a monitor. */
  void each(Monitor monitor, BiConsumer<Channel, Monitor> action) {
    for (int index = 0; index < channels.size(); index++) {
      action.accept(
          channels.get(index),
          monitor.part((double) index / channels.size(), 1.0 / channels.size()));
    }
  }
}
