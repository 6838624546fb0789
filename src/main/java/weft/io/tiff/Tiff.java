package weft.io.tiff;

import java.nio.file.Path;
import java.util.List;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** TIFF and BigTIFF. */
public final class Tiff extends Format {
  public Tiff() {
    super("TIFF", ".ome.tif .ome.tiff .ome.btf .ome.tf2 .ome.tf8 .tif .tiff .btf .tf2 .tf8 ");
  }

  /** Whether a name asks for an OME-TIFF. */
  public static boolean isOme(Path path) {
    return new Tiff().extensionOf(path).startsWith(".ome");
  }

  @Override
  public boolean recognises(InputFile file) {
    return file.startsWith("II*\0", "MM\0*", "II+\0", "MM\0+");
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> TiffReader.open(file.path()));
  }
}
