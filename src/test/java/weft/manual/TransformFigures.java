package weft.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.imagej.Installation;
import weft.imagej.Screenshots;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.kernel.transform.Transform;
import weft.method.hybrid.CurveletDiffusion;
import weft.method.hybrid.ReactionDiffusion;
import weft.method.shrinkage.Shrinkage;
import weft.pipeline.Residual;
import weft.testing.Pictures;
import weft.testing.Run;
import weft.tool.BandChoice;
import weft.tool.Decomposition;

/**
 * Makes the pictures of the pages on transforms, hybrids and Fiji, in docs/images. The screenshots
 * need the built jars, Xvfb and Openbox.
 */
final class TransformFigures {

  private TransformFigures() {}

  static void make() throws IOException {
    Image bricks =
        Pictures.crop(
            Formats.read(Path.of("test-images/brick-noisy.png")), new Box(32, 32, 192, 192));
    Image curvelets = Weft.apply(Shrinkage.defaults(), bricks);
    Strip.write(
        "shrinkage",
        List.of("Noisy", "Curvelets", "Wave atoms", "Wavelets"),
        bricks,
        curvelets,
        Weft.apply(Shrinkage.defaults().withTransform(Transform.Kind.WAVE_ATOM), bricks),
        Weft.apply(Shrinkage.defaults().withTransform(Transform.Kind.WAVELET), bricks));
    Strip.write(
        "hybrids",
        List.of("Noisy", "Shrinkage", "Reaction-Diffusion", "Curvelet Diffusion"),
        bricks,
        curvelets,
        Weft.apply(ReactionDiffusion.defaults(), bricks),
        Weft.apply(CurveletDiffusion.defaults(), bricks));
    decompose();
    Run.weft(
        "compare",
        "test-images/brick-noisy.png",
        "--reference",
        "test-images/brick.png",
        "--size",
        "160",
        "-o",
        Strip.IMAGES.resolve("compare.png").toString(),
        "--overwrite");
    Path host = Files.createTempDirectory(Path.of("target"), "imagej").toAbsolutePath();
    Run shots =
        Installation.ofImageJ(host).onDisplay(Screenshots.class.getName(), Strip.IMAGES.toString());
    assertThat(shots.status()).as(shots.err()).isZero();
  }

  private static void decompose() throws IOException {
    Image surface = Pictures.crop(Pictures.turnedSurface(), new Box(32, 32, 192, 192));
    Decomposition parts = new Decomposition(surface, Transform.curvelets(), 1, Monitor.NONE);
    Image rising =
        parts.sum(parts.bands(new BandChoice("all", 0, Double.POSITIVE_INFINITY, 0, 58), false));
    Image falling =
        parts.sum(parts.bands(new BandChoice("all", 0, Double.POSITIVE_INFINITY, 122, 179), false));
    double level = Pictures.mean(surface);
    Strip.write(
        "decompose",
        List.of("Surface", "0 to 58 degrees", "122 to 179 degrees", "The rest"),
        surface,
        Pictures.map(rising, PixelType.FLOAT32, value -> value + level),
        Pictures.map(falling, PixelType.FLOAT32, value -> value + level),
        Residual.of(Residual.of(surface, rising), falling));
  }
}
