package weft.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import weft.io.tiff.Tiff;
import weft.io.zarr.Zarr;

/** The outputs that are written part by part. */
enum Format {
  OME_TIFF,
  TIFF,
  ZARR;

  static @Nullable Format named(Path path) {
    return Formats.isTiff(path)
        ? (Tiff.isOme(path) ? OME_TIFF : TIFF)
        : Registry.named(path) instanceof Zarr ? ZARR : null;
  }
}
