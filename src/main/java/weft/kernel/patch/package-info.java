/**
 * Patch distances, matching, and filters on groups of matched patches, which non-local means and
 * Denoise share. Internal. Depends on {@code kernel} and {@code image}.
 */
@NullMarked
package weft.kernel.patch;

import org.jspecify.annotations.NullMarked;
