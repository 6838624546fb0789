/**
 * OME-XML, which OME-TIFF, OME-Zarr and Bio-Formats all describe their images in. Internal. Depends
 * on {@code io.common}.
 */
@NullMarked
package weft.io.ome;

import org.jspecify.annotations.NullMarked;
