package weft.manual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Spacing;
import weft.io.Formats;
import weft.kernel.Gaussian;
import weft.method.diffusion.CoherenceDiffusion;
import weft.method.diffusion.GalerkinDiffusion;
import weft.method.diffusion.NonlinearDiffusion;
import weft.method.variational.TotalVariation;
import weft.pipeline.Options;
import weft.testing.Pictures;

/** The pictures of the pages on diffusion and total variation. */
final class DiffusionFigures {
  private static final int SIDE = 160;
  private static final Box MIDDLE = new Box(48, 48, SIDE, SIDE);

  private DiffusionFigures() {}

  static void make() throws IOException {
    Image brick = testImage("brick-noisy");
    NonlinearDiffusion diffusion = NonlinearDiffusion.defaults();
    Strip.write(
        "diffusion",
        List.of("Noisy", "diffuse", "diffuse --blur 1", "galerkin"),
        brick,
        Weft.apply(diffusion, brick),
        Weft.apply(diffusion.withBlur(1), brick),
        Weft.apply(GalerkinDiffusion.defaults(), brick));

    Image ridges =
        Pictures.noisy(
            Pictures.of(
                SIDE,
                SIDE,
                (x, y) ->
                    128
                        + 40
                            * Math.sin(
                                0.8 * Math.hypot(x - 50, 0.7 * y - 40) + 2 * Math.sin(y / 25))),
            40,
            1);
    CoherenceDiffusion coherence = CoherenceDiffusion.defaults();
    Strip.write(
        "coherence",
        List.of("Noisy", "diffuse", "coherence", "--iterations 60"),
        ridges,
        Weft.apply(diffusion, ridges),
        Weft.apply(coherence, ridges),
        Weft.apply(coherence.withIterations(60), ridges));

    Image cell = testImage("cell-noisy");
    TotalVariation variation = TotalVariation.defaults();
    Strip.write(
        "tv-denoise",
        List.of("Noisy", "tv-denoise", "--strength 3"),
        cell,
        Weft.apply(variation, cell),
        Weft.apply(variation, cell, Options.defaults().withStrength(3)));

    Image gravel = testImage("gravel");
    Image blurred =
        Pictures.noisy(Pictures.image(Gaussian.blur(Pictures.grid(gravel), 2, Spacing.UNIT)), 1, 1);
    double[][] wall = testImage("brick").read(Plane.FIRST);
    Image scratched =
        Pictures.of(
            SIDE,
            SIDE,
            (x, y) ->
                (x + 3 * y) % 120 < 14 || Math.hypot(x - 100, y - 90) < 14
                    ? Double.NaN
                    : wall[(int) y][(int) x]);
    Strip.write(
        "tv-restore",
        List.of("Blurred", "tv-deblur --blur 2", "With holes", "tv-inpaint"),
        blurred,
        Weft.apply(TotalVariation.deblurring(2), blurred),
        scratched,
        Weft.apply(TotalVariation.inpainting(), scratched));
  }

  private static Image testImage(String name) {
    return Pictures.crop(Formats.read(Path.of("test-images", name + ".png")), MIDDLE);
  }
}
