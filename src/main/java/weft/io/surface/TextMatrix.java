package weft.io.surface;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import weft.image.Image;
import weft.io.common.FileKind;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;

/** Heights as text: a matrix with one row a line, or a list of x, y and z on a grid. */
public final class TextMatrix extends Format implements Format.Writable {
  private final char separator;

  private TextMatrix(String extensions, char separator) {
    super("text", extensions);
    this.separator = separator;
  }

  /** The names that are written with tabs. Every separator is read under any name. */
  public static TextMatrix tabs() {
    return new TextMatrix(".txt .tsv .asc .dat .xyz", '\t');
  }

  /** The name that is written with commas. */
  public static TextMatrix commas() {
    return new TextMatrix(".csv", ',');
  }

  @Override
  public boolean recognises(InputFile file) {
    return names(file.path()) && TextFile.isText(file.start());
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> TextMatrixReader.read(file));
  }

  @Override
  public FileKind kind(InputFile file) throws IOException {
    String reason = file.start().isEmpty() ? "" : new TextSurvey(file.path()).whyNoMap();
    return reason.isEmpty() ? FileKind.IMAGE : FileKind.other(reason);
  }

  @Override
  public void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException {
    TextMatrixWriter.write(image, separator, file);
  }
}
