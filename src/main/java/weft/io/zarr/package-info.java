/**
 * OME-Zarr 0.4 (Zarr 2) and 0.5 (Zarr 3, with sharding) on a file system. Internal. Depends on
 * {@code io.common} and Gson.
 */
@NullMarked
package weft.io.zarr;

import org.jspecify.annotations.NullMarked;
