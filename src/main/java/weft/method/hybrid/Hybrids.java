package weft.method.hybrid;

import java.util.Optional;
import java.util.function.UnaryOperator;
import weft.image.Grid;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Stencil;
import weft.method.Needs;
import weft.method.Tile;
import weft.method.shrinkage.Shrinker;

/** What the two hybrid filters ask of the pipeline, and how they set up their diffusion. */
final class Hybrids {
  private Hybrids() {}

  /**
   * The margin is a reach of the atoms plus the diffusion's, which grows as the root of the steps.
   */
  static Needs needs(int reach, int iterations) {
    return Shrinker.needs(reach + (int) (4 * Math.sqrt(iterations)));
  }

  /**
   * A diffusion whose kappa is the user's, in image units, or else follows the noise.
   *
   * @param padding turns a grid of the tile's size into one of the size that is diffused
   */
  static Diffusion diffusion(
      Tile tile,
      UnaryOperator<Grid> padding,
      Stencil stencil,
      Diffusivity diffusivity,
      Optional<Double> kappa,
      double sigmas) {
    Grid like = padding.apply(tile.grid());
    Grid known = tile.known() == null ? null : padding.apply(tile.known());
    if (kappa.isEmpty() && !tile.noise().isUniform()) {
      return new Diffusion(
          like, stencil, diffusivity, sigmas, padding.apply(tile.noise().variance()), known);
    }
    double level = kappa.isPresent() ? tile.level(kappa.get()) : sigmas * tile.noise().sigma();
    return new Diffusion(like, stencil, diffusivity, level, null, known);
  }
}
