package weft.io.zarr;

import java.util.List;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** OME-Zarr. */
public final class Zarr extends Format {
  public Zarr() {
    super("OME-Zarr", ".ome.zarr .zarr");
  }

  @Override
  public boolean recognises(InputFile file) {
    return file.isFolder();
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> ZarrReader.open(file.path()));
  }
}
