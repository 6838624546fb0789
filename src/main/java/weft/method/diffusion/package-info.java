/**
 * Nonlinear, coherence-enhancing and Galerkin diffusion. The three methods and their choices are
 * public. Depends on {@code method}, {@code noise} and the kernels.
 */
@NullMarked
package weft.method.diffusion;

import org.jspecify.annotations.NullMarked;
