/**
 * The files that profilers and scanning-probe microscopes write, with each channel as a series.
 * Internal. Depends on {@code io.surface} and {@code io.common}.
 */
@NullMarked
package weft.io.instrument;

import org.jspecify.annotations.NullMarked;
