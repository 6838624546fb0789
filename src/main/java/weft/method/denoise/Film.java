package weft.method.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.image.Block;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.method.Needs;
import weft.method.Region;
import weft.method.Scene;
import weft.method.Tile;
import weft.method.time.Exposure;
import weft.method.time.Movie;
import weft.noise.Correlation;
import weft.support.OptionException;

/** Hands a block's frames to a {@link Movie}, with a recipe as its filter of single frames. */
final class Film {
  /** The time points of a core, and of its margin on each side. */
  private record Window(int frames, int margin) {}

  private static final Window USUAL = new Window(32, 24);
  private static final Window FAST = new Window(32, 8);

  /** Volumes take far more memory, and their slices help already. */
  private static final Window VOLUMES = new Window(12, 6);

  private static final int VOLUME_SIDE = 192;

  private final Recipe pictures;
  private final Recipe changes;

  Film(Denoise.Quality quality, boolean volume) {
    pictures = Recipe.of(quality, volume);
    changes = Recipe.ofChanges(quality, volume);
  }

  /** What a recipe needs for one frame, extended along time. */
  static Needs needs(Needs still, Scene scene, Denoise.Quality quality) {
    if (scene.trace() != null) {
      throw new OptionException("trace", "it follows single planes. Leave out trace or time.");
    }
    Window window = scene.volume() ? VOLUMES : quality == Denoise.Quality.FAST ? FAST : USUAL;
    int held = Math.min(scene.image().shape().frames(), window.frames + 2 * window.margin);
    return still
        .withMargin(Math.max(still.margin(), Movie.REACH))
        .withAlignment(Movie.ALIGNMENT)
        .withSide(scene.volume() ? VOLUME_SIDE : still.side())
        .withTime(window.frames, window.margin)
        .withFloatsPerPixel(Movie.FLOATS_PER_PIXEL + still.floatsPerPixel() / held);
  }

  List<List<Grid>> denoise(Region region, IntFunction<List<Tile>> frames, Monitor monitor) {
    Block block = region.tile();
    List<Tile> model = frames.apply(region.core().frame());
    List<List<Tile>> together =
        model.size() > 1 && Opponent.suits(model)
            ? List.of(model)
            : model.stream().map(List::of).toList();
    int from = region.core().frame() - block.frame();
    int to = from + region.core().frames();
    List<List<Grid>> results =
        Stream.<List<Grid>>generate(ArrayList::new).limit(to - from).toList();
    for (int group = 0; group < together.size(); group++) {
      List<Tile> members = together.get(group);
      List<List<Exposure>> exposures = new ArrayList<>();
      for (int frame = block.frame(); frame < block.frame() + block.frames(); frame++) {
        monitor.checkCancelled();
        exposures.add(exposures(frames.apply(frame).subList(group, group + members.size())));
      }
      List<Correlation> noises =
          channels(members).stream().map(channel -> channel.correlation).toList();
      new Movie(
              noises,
              still(pictures, noises, members.get(0)),
              still(changes, noises, members.get(0)))
          .denoise(
              exposures,
              from,
              to,
              monitor.part((double) group / together.size(), 1.0 / together.size()));
      for (int frame = from; frame < to; frame++) {
        List<Grid> clean = exposures.set(frame, List.of()).stream().map(Exposure::values).toList();
        results.get(frame - from).addAll(members.size() > 1 ? Opponent.toColours(clean) : clean);
      }
    }
    return results;
  }

  private static List<Channel> channels(List<Tile> tiles) {
    return tiles.size() > 1
        ? Opponent.channels(tiles)
        : List.of(
            new Channel(
                tiles.get(0).grid(),
                tiles.get(0).noise().variance(),
                tiles.get(0).noise().correlation()));
  }

  private static List<Exposure> exposures(List<Tile> tiles) {
    return channels(tiles).stream()
        .map(channel -> Exposure.of(channel.noisy, channel.variance, tiles.get(0).known()))
        .toList();
  }

  private static Movie.StillFilter still(Recipe stages, List<Correlation> noises, Tile like) {
    return (values, variances, share, monitor) -> {
      Grid first = values.get(0);
      Box box =
          new Box(
              like.box().x(),
              like.box().y(),
              like.box().z(),
              first.width(),
              first.height(),
              first.depth());
      List<Channel> channels =
          IntStream.range(0, values.size())
              .mapToObj(
                  index -> new Channel(values.get(index), variances.get(index), noises.get(index)))
              .toList();
      Tile tile =
          new Tile(
              first,
              like.noise(),
              null,
              box,
              like.plane(),
              like.units(),
              like.scene(),
              like.core());
      return stages.run(new Work(channels, tile, box, share), monitor);
    };
  }
}
