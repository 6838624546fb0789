package weft.benchmark;

import java.util.List;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.tool.Excerpt;
import weft.tool.Look;

/** The work behind a dialog's preview after a change, on a small image and on a large stack. */
final class PreviewSection implements Section {
  @Override
  public void run(Bench bench) {
    Image plane = Bench.large(2048, 2048);
    Pixels repeated = (which, x, y, rows) -> plane.pixels().read(Plane.FIRST, x, y, rows);
    Image stack =
        Image.of(new Shape(2048, 2048, 1, 500, 1), PixelType.UINT8, repeated, plane.metadata());
    Bench.table(
        "Denoise's preview of a 512 x 512 view, all processors",
        "Image",
        "Noise estimate, once, s",
        "Each change, s");
    for (Image image : List.of(Bench.large(512, 512), stack)) {
      Excerpt view =
          Excerpt.of(
              image, new Plane(0, image.shape().slices() / 2, 0), image.shape().box().middle(512));
      Survey survey = Survey.of(image, null, Monitor.NONE);
      Job job =
          Job.of(Bench.method("denoise", ""), image, Options.defaults(), survey, Monitor.NONE);
      Bench.row(
          image.shape(),
          Bench.seconds(2, () -> Survey.of(image, null, Monitor.NONE)),
          Bench.seconds(
              3,
              () ->
                  Look.asShown(image, view)
                      .paint(view.filter(job, Options.defaults().threads(), Monitor.NONE))));
    }
  }
}
