/**
 * Stencils, diffusivities, the explicit diffusion step on grids and on graphs, and the weighted
 * Laplacian that total variation shares with them. {@link weft.kernel.diffusion.Diffusivity} and
 * {@link weft.kernel.diffusion.Graph} are public; the rest is internal. Depends on {@code kernel},
 * {@code image} and {@code support}.
 */
@NullMarked
package weft.kernel.diffusion;

import org.jspecify.annotations.NullMarked;
