/**
 * The two filters of Plonka and Ma that join shrinkage with diffusion. Depends on {@code
 * method.shrinkage} and the transform and diffusion kernels.
 */
@NullMarked
package weft.method.hybrid;

import org.jspecify.annotations.NullMarked;
