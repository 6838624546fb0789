package weft.io.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import weft.image.Image;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** PNG. */
public final class Png extends Format implements Format.Writable {
  public Png() {
    super("PNG", ".png", "\u0089PNG");
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> PngReader.read(file));
  }

  @Override
  public void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException {
    PngWriter.write(image, file, warnings);
  }
}
