package weft.manual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.method.nonlocal.NonLocalMeans;
import weft.pipeline.Options;
import weft.pipeline.Residual;
import weft.testing.Pictures;

/** The pictures of the README and of the pages on Denoise and non-local means. */
final class DenoiseFigures {
  private DenoiseFigures() {}

  static void make() throws IOException {
    Image bricks = Formats.read(Path.of("test-images/brick-noisy.png"));
    withResidual("denoise", bricks);
    withResidual("denoise-cell", Formats.read(Path.of("test-images/cell-noisy.png")));

    Image gravel =
        Pictures.crop(
            Pictures.noisy(Formats.read(Path.of("test-images/gravel.png")), 20, 1),
            new Box(0, 0, 192, 192));
    Strip.write(
        "strength",
        List.of("Noisy", "strength 0.7", "strength 1", "strength 2"),
        gravel,
        atStrength(gravel, 0.7),
        atStrength(gravel, 1),
        atStrength(gravel, 2));

    Image part = Pictures.crop(bricks, new Box(32, 32, 192, 192));
    NonLocalMeans method = NonLocalMeans.defaults();
    Strip.write(
        "nlm",
        List.of("Noisy", "Patchwise", "Classic", "Cross-scale, factor 2"),
        part,
        Weft.apply(method, part),
        Weft.apply(method.withFormula(NonLocalMeans.Formula.CLASSIC), part),
        Weft.apply(method.withScale(2), part));
  }

  private static Image atStrength(Image image, double strength) {
    return Weft.apply(Denoise.defaults(), image, Options.defaults().withStrength(strength));
  }

  private static void withResidual(String name, Image noisy) throws IOException {
    Image result = Weft.apply(Denoise.defaults(), noisy);
    double level = Pictures.mean(noisy);
    Strip.write(
        name,
        List.of("Input", "Weft Denoise", "Removed"),
        noisy,
        result,
        Pictures.map(Residual.of(noisy, result), PixelType.FLOAT32, value -> value + level));
  }
}
