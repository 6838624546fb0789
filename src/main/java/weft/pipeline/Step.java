package weft.pipeline;

import org.jspecify.annotations.Nullable;
import weft.image.Image;

/** One link of a chain. It turns an image into an image, which is lazy if the step is a filter. */
public interface Step {
  /**
   * Refuses what the step cannot take, without reading a pixel.
   *
   * @return an image with the shape, the type and the calibration that the result will have
   */
  Image foresee(Image input);

  /** The result, or null if the step gives only a table or a plot. */
  @Nullable Image apply(Image input, StepContext run);

  /** What else the step gives, once the blocks of its result are computed and stored. */
  Outcome conclude(@Nullable Image result, StepContext run);

  /** Whether the result is lazy, so that a cluster can share out its blocks. */
  boolean isFilter();
}
