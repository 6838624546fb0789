package weft.method;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.support.Internal;

/**
 * A method that works on grids of floats with the noise as their unit, and with holes filled. It
 * knows nothing of types, axes, offsets or forms.
 */
@Internal
public interface GridMethod extends Method {
  /** Filters one channel of one tile, and returns a grid of its size. It may reuse the tile's. */
  Grid apply(Tile tile, Monitor monitor);

  /** Filters the channels that {@link Needs#withJointChannels} asked for. They share one unit. */
  default List<Grid> applyJointly(List<Tile> tiles, Monitor monitor) {
    return tiles.stream().map(tile -> apply(tile, monitor)).toList();
  }

  /**
   * Filters the time points that {@link Needs#withTime} asked for, and returns the channels of each
   * one in the core.
   *
   * @param frames reads the channels of a time point, anew each time
   */
  default List<List<Grid>> applyInTime(
      Region region, IntFunction<List<Tile>> frames, Monitor monitor) {
    return IntStream.range(0, region.core().frames())
        .mapToObj(index -> applyJointly(frames.apply(region.core().frame() + index), monitor))
        .toList();
  }

  @Override
  default Plan plan(Scene scene, Monitor monitor) {
    Survey survey = scene.survey(monitor);
    GridRegion.warnIfIdle(scene, needs(scene), survey, monitor);
    return survey;
  }

  @Override
  default void compute(Region region, Monitor monitor) {
    new GridRegion(region, region.plan(Survey.class)).filter(this, monitor);
  }
}
