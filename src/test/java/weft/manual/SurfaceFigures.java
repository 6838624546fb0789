package weft.manual;

import java.io.IOException;
import java.util.List;
import weft.Weft;
import weft.image.Image;
import weft.method.denoise.Denoise;
import weft.pipeline.Residual;
import weft.testing.Pictures;
import weft.testing.Surfaces;

/** Makes the picture of the page on surfaces, in docs/images. */
final class SurfaceFigures {
  private SurfaceFigures() {}

  static void make() throws IOException {
    Image noisy = Surfaces.inNanometres(Pictures.noisy(Pictures.turnedSurface(), 25, 17));
    Image denoised = Weft.apply(Denoise.defaults(), noisy);
    double level = Pictures.mean(noisy);
    Strip.write(
        "surface",
        List.of("Noisy", "Denoised", "Removed"),
        noisy,
        denoised,
        Surfaces.plus(Residual.of(noisy, denoised), (x, y) -> level));
  }
}
