/**
 * TIFF, BigTIFF, OME-TIFF and ImageJ's dialect, read and written by the rectangle so that a file
 * may be larger than memory. Internal. Depends on {@code io.common} and {@code io.picture}.
 */
@NullMarked
package weft.io.tiff;

import org.jspecify.annotations.NullMarked;
