package weft.io.tiff;

import java.io.IOException;
import java.util.List;
import weft.io.common.BadFile;
import weft.io.common.FileKind;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** The OME-XML of a set of TIFFs, in a file of its own. */
public final class OmeCompanion extends Format {
  public OmeCompanion() {
    super("OME companion", ".companion.ome .ome.xml .ome");
  }

  @Override
  public boolean recognises(InputFile file) {
    return names(file.path()) && file.start().contains("<");
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    List<Series> series = new OmeTiff(file, null).series();
    if (series.isEmpty()) {
      throw new BadFile(
          "its OME-XML names no TIFF that holds the pixels. Save the image as OME-TIFF.");
    }
    return series;
  }

  @Override
  public FileKind kind(InputFile file) throws IOException {
    return new OmeTiff(file, null).kind();
  }
}
