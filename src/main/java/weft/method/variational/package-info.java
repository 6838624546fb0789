/**
 * Total variation: one energy, the three tasks that pose it and the solvers that lower it. {@link
 * weft.method.variational.TotalVariation} and its choices are public. Depends on {@code method},
 * {@code noise} and the kernels.
 */
@NullMarked
package weft.method.variational;

import org.jspecify.annotations.NullMarked;
