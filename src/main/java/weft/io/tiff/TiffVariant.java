package weft.io.tiff;

import java.io.IOException;
import java.util.List;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** The microscopes' TIFFs that have an extension of their own, and are read but not written. */
public final class TiffVariant extends Format {
  public TiffVariant() {
    super("LSM and STK", ".lsm .stk");
  }

  /** Past 4 GB an LSM's positions wrap round, which Bio-Formats can follow. */
  @Override
  public boolean recognises(InputFile file) {
    return names(file.path()) && Tiff.hasMark(file) && file.path().toFile().length() <= 0xffffffffL;
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    return new Tiff().series(file);
  }
}
