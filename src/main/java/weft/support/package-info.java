/**
 * Errors, cancellation and number formatting, which every layer needs. Depends on nothing else in
 * Weft. Internal, except for {@link weft.support.WeftException}.
 */
@NullMarked
package weft.support;

import org.jspecify.annotations.NullMarked;
