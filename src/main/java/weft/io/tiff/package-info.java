/**
 * TIFF and BigTIFF, read and written by the rectangle so that a file may be larger than memory.
 * {@link weft.io.tiff.Tiff} sorts the pages; each dialect (OME, ImageJ, tifffile, LSM, STK,
 * ScanImage, Park) is one class that says what they mean. Internal. Depends on {@code io.common},
 * {@code io.ome}, {@code io.picture} and {@code io.surface}.
 */
@NullMarked
package weft.io.tiff;

import org.jspecify.annotations.NullMarked;
