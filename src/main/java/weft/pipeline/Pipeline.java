package weft.pipeline;

import java.util.List;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Planes;

/** Runs a job in memory. */
public final class Pipeline {
  private Pipeline() {}

  /**
   * The job's result as a new image.
   *
   * @param call the line of the result's info that says what was run
   */
  public static Image run(Job job, String call, Progress progress) {
    Planes planes = Planes.allocate(job.input().shape(), job.resultType());
    List<String> warnings = job.run(planes, progress);
    Metadata metadata = job.resultMetadata(call);
    for (String warning : warnings) {
      metadata = metadata.withNote("Weft warning: " + warning);
    }
    return job.input().with(job.resultType(), planes, metadata);
  }

  /** Subtracts {@code other} from {@code rows}, and returns them. */
  public static double[][] difference(double[][] rows, double[][] other) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        rows[row][column] -= other[row][column];
      }
    }
    return rows;
  }

  /** What a filter removed, {@code input - result}, as floats that are computed when read. */
  public static Image residual(Image input, Image result) {
    Pixels difference =
        (plane, x, y, rows) -> {
          input.pixels().read(plane, x, y, rows);
          difference(rows, result.read(plane, x, y, rows[0].length, rows.length));
        };
    // The input's display range would hide values near zero, and RGB cannot hold negative ones.
    Display shown = result.metadata().display();
    Display display =
        new Display(
            Display.Colours.GREY, List.of(), input.metadata().isRgb() ? List.of() : shown.labels());
    return result.with(
        PixelType.FLOAT32,
        difference,
        result.metadata().withDisplay(display).withTitleSuffix("residual"));
  }
}
