package weft.batch;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.io.Formats;
import weft.pipeline.Outcome;

/**
 * One input and where its outputs go.
 *
 * @param series from 1, where every series of the file is an item; else 0
 */
public record Item(Path input, int series, @Nullable Path output, @Nullable Path plot) {
  /** What messages call it. */
  public String label() {
    return input + (series > 0 ? ", series " + series : "");
  }

  /** What a second image adds to the result's name. */
  static String suffixOf(String name) {
    return "-" + (name.equals(Outcome.REMOVED) ? "residual" : name);
  }

  /** Where a second image goes. It may hold negative values, so it is never a PNG. */
  public Path beside(String name) {
    Path main = Objects.requireNonNull(output);
    String extension = main.getFileName().toString().substring(Formats.stem(main).length());
    return main.resolveSibling(
        Formats.stem(main)
            + suffixOf(name)
            + (extension.equalsIgnoreCase(".png") ? ".tif" : extension));
  }
}
