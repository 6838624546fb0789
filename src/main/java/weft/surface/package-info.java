/**
 * Surface metrology on one height map, in doubles: form, the Gaussian filters, the field parameters
 * of ISO 25178-2, and grooves. It may depend on {@code measure}, {@code kernel} and below.
 */
@NullMarked
package weft.surface;

import org.jspecify.annotations.NullMarked;
