package weft.batch;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.io.Formats;
import weft.pipeline.Outcome;

/** One input and where its outputs go. */
public record Item(Path input, @Nullable Path output, @Nullable Path plot) {
  /** Where a second image goes. It may hold negative values, so it is never a PNG. */
  public Path beside(String name) {
    Path main = Objects.requireNonNull(output);
    String extension = main.getFileName().toString().substring(Formats.stem(main).length());
    return main.resolveSibling(
        Formats.stem(main)
            + "-"
            + (name.equals(Outcome.REMOVED) ? "residual" : name)
            + (extension.equalsIgnoreCase(".png") ? ".tif" : extension));
  }
}
