package weft.pipeline;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.measure.Chart;
import weft.measure.Table;

/**
 * What a step or a whole run gives.
 *
 * @param images by name; the main one is {@link #RESULT}
 */
public record Outcome(Map<String, Image> images, @Nullable Table table, @Nullable Chart chart) {
  public static final String RESULT = "result";
  public static final String REMOVED = "removed";

  /** The main image. */
  public Image result() {
    return Objects.requireNonNull(images.get(RESULT));
  }
}
