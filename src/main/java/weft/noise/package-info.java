/**
 * The noise model and its estimator. {@link weft.noise.Noise} is public; the rest is internal.
 * Depends on the kernels and {@code image}.
 */
@NullMarked
package weft.noise;

import org.jspecify.annotations.NullMarked;
