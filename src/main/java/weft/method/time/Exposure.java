package weft.method.time;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Resampling;

/**
 * One channel at one time point: a plane or a volume.
 *
 * @param values they are changed in place, and end as the result
 * @param variance the noise's, at half the size, since a movie's tile holds many frames
 * @param known 1 where a pixel is measured and 0 where it was filled; null if all are measured
 */
public record Exposure(Grid values, Grid variance, @Nullable Grid known) {
  /** From the variance of each pixel. */
  public static Exposure of(Grid values, Grid variance, @Nullable Grid known) {
    return new Exposure(
        values,
        Grid.stack(
            IntStream.range(0, variance.depth())
                .mapToObj(z -> Resampling.reduce(variance.slice(z), 2))
                .toList()),
        known);
  }

  Exposure slice(int z) {
    return new Exposure(values.slice(z), variance.slice(z), known == null ? null : known.slice(z));
  }

  /** Whether it holds one value throughout, as a dropped or missing frame does. */
  boolean isBlank() {
    float first = values.row(0)[0];
    for (float[] row : values.rows()) {
      for (float value : row) {
        if (value != first) {
          return false;
        }
      }
    }
    return true;
  }
}
