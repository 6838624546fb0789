package weft.method;

import weft.image.Image;
import weft.image.Spacing;

/**
 * The image that a method is about to filter.
 *
 * @param volume whether tiles will be volumes: {@code mode=volume} on more than one slice
 * @param estimated whether the noise is estimated, rather than given as {@code sigma}
 */
public record Scene(Image image, boolean volume, boolean estimated, double strength) {
  /** The voxel's proportions, with the finest axis at 1. */
  public Spacing spacing() {
    return image.metadata().scale().spacing().relative(volume);
  }
}
