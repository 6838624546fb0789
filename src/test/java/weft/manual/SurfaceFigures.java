package weft.manual;

import java.io.IOException;
import java.util.List;
import weft.Weft;
import weft.image.Image;
import weft.method.denoise.Denoise;
import weft.pipeline.Pipeline;
import weft.testing.Pictures;
import weft.testing.Surfaces;

/** Makes the picture of the page on surfaces, in docs/images. */
public final class SurfaceFigures {
  private SurfaceFigures() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Image noisy = Surfaces.inNanometres(Pictures.noisy(Pictures.turnedSurface(), 25, 17));
    Image denoised = Weft.apply(Denoise.defaults(), noisy);
    double level = Pictures.mean(noisy);
    TransformFigures.strip(
        "surface",
        List.of("Noisy", "Denoised", "Removed"),
        noisy,
        denoised,
        Surfaces.plus(Pipeline.residual(noisy, denoised), (x, y) -> level));
  }
}
