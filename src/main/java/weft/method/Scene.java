package weft.method;

import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Spacing;
import weft.kernel.Monitor;

/**
 * The image that a method is about to filter, and what the user said about it.
 *
 * @param volume whether tiles will be volumes: {@code mode=volume} on more than one slice
 * @param sigma the noise, if it is given and not to be estimated
 * @param surveyed a survey of the image that is at hand, as in a preview
 * @param trace where an iterative method's steps are recorded, if anywhere
 */
public record Scene(
    Image image,
    boolean volume,
    @Nullable Double sigma,
    double strength,
    @Nullable Survey surveyed,
    @Nullable Trace trace) {
  /** An image with the usual options. */
  public static Scene of(Image image) {
    return new Scene(image, false, null, 1, null, null);
  }

  /** The voxel's proportions, with the finest axis at 1. */
  public Spacing spacing() {
    return image.metadata().scale().spacing().relative(volume);
  }

  /** The image's noise, level and form. */
  public Survey survey(Monitor monitor) {
    return surveyed == null ? Survey.of(image, sigma, monitor) : surveyed.under(sigma);
  }
}
