package weft.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import weft.image.Block;
import weft.image.Grid;
import weft.image.Plane;
import weft.kernel.Monitor;
import weft.noise.Verdict;

/** Takes a region through a {@link GridMethod}: pixels to tiles, and filtered grids to pixels. */
final class GridRegion {
  private final Region region;
  private final List<Survey.Channel> channels;
  private final List<ChannelCodec> codecs;

  GridRegion(Region region, Survey survey) {
    this.region = region;
    int first = region.core().firstChannel();
    channels = survey.channels().subList(first, first + region.core().channels());
    double unit = unit();
    codecs = channels.stream().map(channel -> new ChannelCodec(region, channel, unit)).toList();
  }

  /** Says so if a denoiser has nothing to do. */
  static void warnIfIdle(Scene scene, Needs needs, Survey survey, Monitor monitor) {
    if (!needs.has(Needs.Trait.RESTORES) && scene.strength() == 0) {
      monitor.warn("nothing was changed, because strength is 0.");
      return;
    }
    List<Survey.Channel> all = survey.channels();
    for (int index = 0; index < all.size(); index++) {
      if (isIdle(
          scene,
          needs,
          needs.has(Needs.Trait.JOINT_CHANNELS) ? all : all.subList(index, index + 1))) {
        monitor.warn(
            "nothing was changed"
                + Verdict.where(index, all.size())
                + (survey.estimated()
                    ? ", because no noise was found. If there is some, give it as sigma."
                    : ", because sigma is 0 or next to it"
                        + (scene.sigma() == null ? " in the noise model." : ".")));
      }
    }
  }

  private static boolean isIdle(Scene scene, Needs needs, List<Survey.Channel> together) {
    return !needs.has(Needs.Trait.RESTORES)
        && (scene.strength() == 0
            || (!needs.has(Needs.Trait.OWN_LEVEL)
                && together.stream().allMatch(Survey.Channel::isClean)));
  }

  void filter(GridMethod method, Monitor monitor) {
    Block core = region.core();
    List<List<Grid>> filtered = List.of();
    if (!isIdle(region.scene(), region.needs(), channels)) {
      filtered =
          region.needs().frames() > 1
              ? method.applyInTime(region, this::load, monitor)
              : List.of(grids(method, monitor));
    }
    for (Plane plane : core.planes()) {
      double[][] rows = region.read(plane, core.core());
      int member = plane.channel() - core.firstChannel();
      if (!filtered.isEmpty()) {
        codecs
            .get(member)
            .store(rows, plane, filtered.get(plane.frame() - core.frame()).get(member));
      }
      region.write(plane, rows);
    }
  }

  private List<Tile> load(int frame) {
    List<Tile> tiles = new ArrayList<>();
    for (ChannelCodec codec : codecs) {
      tiles.add(codec.load(region.core().firstChannel() + tiles.size(), frame));
    }
    return tiles;
  }

  private List<Grid> grids(GridMethod method, Monitor monitor) {
    List<Tile> tiles = load(region.core().frame());
    boolean joint = region.needs().has(Needs.Trait.JOINT_CHANNELS);
    Function<Monitor, List<Grid>> filter =
        watcher ->
            joint
                ? method.applyJointly(tiles, watcher)
                : List.of(method.apply(tiles.get(0), watcher));
    Trace trace = region.scene().trace();
    return trace == null ? filter.apply(monitor) : trace.record(tiles, codecs, monitor, filter);
  }

  /** The noise that is assumed, or for clean channels a small part of their range. */
  private double unit() {
    double unit = 0;
    for (Survey.Channel channel : channels) {
      double sigma = channel.noise().sigma() * region.scene().strength();
      double range = channel.max() - channel.min();
      unit = Math.max(unit, channel.isClean() || sigma == 0 ? 1e-3 * range : sigma);
      // A method that sees the form must still get values that a grid can hold.
      unit = Math.max(unit, 1e-6 * channel.span());
    }
    return unit > 0 ? unit : 1;
  }
}
