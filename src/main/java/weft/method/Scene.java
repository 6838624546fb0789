package weft.method;

import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.noise.NoiseKind;
import weft.noise.Premise;

/**
 * The image that a method is about to filter, and what the user said about it.
 *
 * @param volume whether tiles will be volumes: {@code mode=volume} on more than one slice
 * @param noise what the user said about the noise
 * @param surveyed a survey of the image that is at hand, as in a preview
 * @param trace where an iterative method's steps are recorded, if anywhere
 */
public record Scene(
    Image image,
    boolean volume,
    Premise noise,
    double strength,
    @Nullable Survey surveyed,
    @Nullable Trace trace) {
  /** An image with the usual options. */
  public static Scene of(Image image) {
    return new Scene(image, false, Premise.NONE, 1, null, null);
  }

  /** The voxel's proportions, with the finest axis at 1. */
  public Spacing spacing() {
    return image.metadata().scale().spacing().relative(volume);
  }

  /** The image's noise, level and form. */
  public Survey survey(Monitor monitor) {
    if (surveyed != null && noise.isComplete()) {
      return surveyed.under(noise);
    }
    return surveyed != null && noise.kind() == NoiseKind.AUTO
        ? surveyed
        : Survey.under(image, noise, monitor);
  }

  /** The level of white noise, if that is what was given. */
  public @Nullable Double sigma() {
    return noise.sigma();
  }
}
