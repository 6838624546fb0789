/**
 * The Denoise method. Depends on {@code method}, {@code noise}, and the patch and diffusion
 * kernels.
 */
@NullMarked
package weft.method.denoise;

import org.jspecify.annotations.NullMarked;
