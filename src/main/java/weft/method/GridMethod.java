package weft.method;

import java.util.List;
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

  /**
   * Filters all the tiles of a block, where {@link Needs} asked for several: channel after channel
   * for each time point. They share one unit. The grids of time points in the margin are ignored.
   */
  default List<Grid> applyJointly(List<Tile> tiles, Monitor monitor) {
    return tiles.stream().map(tile -> apply(tile, monitor)).toList();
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
