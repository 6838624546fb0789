package weft.manual;

import java.nio.file.Path;
import java.util.Arrays;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.Formats;
import weft.kernel.Gaussian;
import weft.method.diffusion.CoherenceDiffusion;
import weft.method.diffusion.GalerkinDiffusion;
import weft.method.diffusion.NonlinearDiffusion;
import weft.method.variational.TotalVariation;
import weft.pipeline.Options;
import weft.testing.Pictures;

/** The pictures of the pages on diffusion and total variation. Run it from the project's root. */
final class DiffusionFigures {
  private static final int SIDE = 160;
  private static final int GAP = 6;
  private static final Box MIDDLE = new Box(48, 48, SIDE, SIDE);

  private DiffusionFigures() {}

  public static void main(String[] arguments) {
    Image brick = testImage("brick-noisy");
    NonlinearDiffusion diffusion = NonlinearDiffusion.defaults();
    write(
        "diffusion",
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
    write(
        "coherence",
        ridges,
        Weft.apply(diffusion, ridges),
        Weft.apply(coherence, ridges),
        Weft.apply(coherence.withIterations(60), ridges));

    Image cell = testImage("cell-noisy");
    TotalVariation variation = TotalVariation.defaults();
    write(
        "tv-denoise",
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
    write(
        "tv-restore",
        blurred,
        Weft.apply(TotalVariation.deblurring(2), blurred),
        scratched,
        Weft.apply(TotalVariation.inpainting(), scratched));
  }

  private static Image testImage(String name) {
    return Pictures.crop(Formats.read(Path.of("test-images", name + ".png")), MIDDLE);
  }

  /** Side by side in 8 bits, with holes in black. */
  private static void write(String name, Image... panels) {
    double[][][] values =
        Arrays.stream(panels).map(panel -> panel.read(Plane.FIRST)).toArray(double[][][]::new);
    int pitch = SIDE + GAP;
    Image strip =
        Pictures.of(
            new Shape(panels.length * pitch - GAP, SIDE),
            PixelType.UINT8,
            (x, y, plane) -> x % pitch < SIDE ? values[x / pitch][y][x % pitch] : 255);
    Formats.write(strip, Path.of("docs/images", name + ".png"));
  }
}
