package weft.method;

import org.jspecify.annotations.Nullable;
import weft.image.Block;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Plane;
import weft.image.Spacing;
import weft.noise.NoiseField;

/**
 * One channel of one piece of an image, as a method sees it.
 *
 * @param grid finite values in {@code units}; missing pixels hold a smooth fill
 * @param noise the noise in those units, with {@code strength} applied
 * @param known 1 where a pixel is measured and 0 where it is missing; null if none is missing
 * @param box where the grid lies in the image
 * @param plane the channel, the frame and the first slice
 * @param core the part of the image whose result is wanted
 */
public record Tile(
    Grid grid,
    NoiseField noise,
    @Nullable Grid known,
    Box box,
    Plane plane,
    Units units,
    Scene scene,
    Block core) {

  /** The voxel's proportions, with the finest axis at 1. */
  public Spacing spacing() {
    return scene.spacing();
  }

  /**
   * A smoothing level that the user gave in image units, in the grid's units and times strength.
   */
  public float level(double imageUnits) {
    return (float) (imageUnits * scene.strength() / units.unit());
  }

  /** This tile, with its noise as {@link NoiseField#amidDetail} gives it. */
  public Tile amidDetail() {
    return new Tile(grid, noise.amidDetail(), known, box, plane, units, scene, core);
  }
}
