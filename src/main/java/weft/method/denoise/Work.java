package weft.method.denoise;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import weft.kernel.Monitor;
import weft.kernel.patch.Groups;
import weft.method.Tile;
import weft.noise.Correlation;

/** One tile on its way through the stages. Patches are matched on the first channel, for all. */
final class Work {
  /** Beyond this correlation, patches a pixel or two apart share too much noise to be grouped. */
  private static final double STRONG_CORRELATION = 0.2;

  /** So much correlation of next neighbours does no harm. */
  private static final double HARMLESS_CORRELATION = 0.1;

  final List<Channel> channels;
  final Tile tile;

  /** The correlation of next neighbours. The higher, the more the noise looks like structure. */
  final double correlation;

  /** The latest match; null before the first. */
  @Nullable Groups groups;

  Work(List<Channel> channels, Tile tile) {
    this.channels = channels;
    this.tile = tile;
    Correlation noise = channels.get(0).correlation;
    correlation = Math.max(0, Math.max(noise.at(1, 0), noise.at(0, 1)) - HARMLESS_CORRELATION);
  }

  boolean isCorrelated() {
    return correlation > STRONG_CORRELATION;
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
