package weft.method;

import java.util.List;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.support.Internal;

/**
 * A filter with its parameters: an immutable value to pass to {@code Weft.apply}. Only Weft
 * implements this interface.
 */
public interface Method {
  /**
   * What the method asks of the pipeline for this image. It runs before any pixel is filtered, so
   * it is also the place to refuse an image that the method cannot take.
   */
  @Internal
  Needs needs(Scene scene);

  /** Filters one channel of one tile, and returns a grid of its size. It may reuse the tile's. */
  @Internal
  Grid apply(Tile tile, Monitor monitor);

  /** Filters the channels that {@link Needs#withJointChannels} asked for. They share one unit. */
  @Internal
  default List<Grid> applyJointly(List<Tile> channels, Monitor monitor) {
    return channels.stream().map(tile -> apply(tile, monitor)).toList();
  }
}
