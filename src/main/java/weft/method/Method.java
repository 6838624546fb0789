package weft.method;

import java.util.List;
import weft.kernel.Monitor;
import weft.support.Internal;

/**
 * A filter with its parameters: an immutable value to pass to {@code Weft.apply}. Only Weft
 * implements this interface.
 */
public interface Method {
  /**
   * What the method asks of the pipeline for this image. It runs before any pixel is read, so it is
   * also the place to refuse an image that the method cannot take.
   */
  @Internal
  Needs needs(Scene scene);

  /** Looks at the whole image, in bounded memory, before any block is computed. */
  @Internal
  Plan plan(Scene scene, Monitor monitor);

  /** Writes each plane of a region's core. The same region must always give the same bits. */
  @Internal
  void compute(Region region, Monitor monitor);

  /** Whether it looks along time. The slices of a stack with no time axis are then its frames. */
  @Internal
  default boolean usesTime() {
    return false;
  }

  /** The methods that run first, each on the result of the one before. */
  @Internal
  default List<Method> before() {
    return List.of();
  }

  /** Whether the result has the input's range of values, so that the input's contrast suits it. */
  @Internal
  default boolean keepsLevels() {
    return true;
  }
}
