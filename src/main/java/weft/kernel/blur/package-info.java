/**
 * Convolution with a point spread function, and its exact transpose. Internal. Depends on {@code
 * kernel}, {@code kernel.transform} and {@code image}.
 */
@NullMarked
package weft.kernel.blur;

import org.jspecify.annotations.NullMarked;
