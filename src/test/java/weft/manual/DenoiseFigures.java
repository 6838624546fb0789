package weft.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.io.Charts;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.method.denoise.Denoise;
import weft.method.nonlocal.NonLocalMeans;
import weft.pipeline.Options;
import weft.pipeline.Residual;
import weft.testing.Pictures;
import weft.tool.NoisePlot;

/** The pictures of the README and of the pages on Denoise and non-local means. */
final class DenoiseFigures {
  private DenoiseFigures() {}

  static void make() throws IOException {
    Image bricks = Formats.read(Path.of("test-images/brick-noisy.png"));
    withResidual("denoise", bricks);
    noise();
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

  /** A camera's view of a cell, with the vignetting divided out. */
  private static void noise() throws IOException {
    double[][] scene = Formats.read(Path.of("test-images/cell.png")).read(Plane.FIRST);
    DoubleBinaryOperator light =
        (x, y) ->
            Math.exp(
                -3
                    * Math.pow(
                        Math.hypot(x - scene[0].length / 2.0, y - scene.length / 2.0)
                            / scene.length,
                        2));
    double[][] counts =
        Pictures.photons(
                Pictures.of(
                    scene[0].length,
                    scene.length,
                    (x, y) -> 0.3 * scene[(int) y][(int) x] * light.applyAsDouble(x, y)),
                1)
            .read(Plane.FIRST);
    Image flat =
        Pictures.of(
            scene[0].length,
            scene.length,
            (x, y) -> counts[(int) y][(int) x] / light.applyAsDouble(x, y));
    Path file = Strip.IMAGES.resolve("noise.png");
    Files.deleteIfExists(file);
    Charts.writePng(NoisePlot.of(Survey.of(flat, null, Monitor.NONE), flat), file);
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
