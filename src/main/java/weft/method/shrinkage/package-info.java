/**
 * Shrinkage in a curvelet, wave-atom or wavelet frame, and the splitting of an image into such a
 * frame's bands. Depends on {@code kernel.transform} and {@code noise}.
 */
@NullMarked
package weft.method.shrinkage;

import org.jspecify.annotations.NullMarked;
