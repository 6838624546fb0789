/**
 * Row arithmetic, Gaussian blur, threads, and the monitor that all kernels report to. Internal.
 * Depends on {@code image} and {@code support}.
 */
@NullMarked
package weft.kernel;

import org.jspecify.annotations.NullMarked;
