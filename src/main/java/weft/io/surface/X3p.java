package weft.io.surface;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import weft.image.Image;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** The X3P of ISO 25178-72: a zip of main.xml, and heights in it or in a binary member. */
public final class X3p extends Format implements Format.Writable {
  /** What the names of this format's facts start with; "parent/element" follows. */
  static final String FACT = "X3P ";

  public X3p() {
    super("X3P", ".x3p");
  }

  @Override
  public boolean recognises(InputFile file) {
    return file.startsWith("PK\3\4") && (names(file.path()) || Archive.hasMain(file.path()));
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> X3pReader.read(file));
  }

  @Override
  public void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException {
    X3pWriter.write(image, file);
    HeightMaps.warnOfUnits(image, "an X3P file", warnings);
  }
}
