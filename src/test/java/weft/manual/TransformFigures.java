package weft.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.imagej.Installation;
import weft.imagej.Screenshots;
import weft.io.Formats;
import weft.kernel.transform.Transform;
import weft.method.hybrid.CurveletDiffusion;
import weft.method.hybrid.ReactionDiffusion;
import weft.method.shrinkage.Shrinkage;
import weft.pipeline.Pipeline;
import weft.pipeline.Progress;
import weft.testing.Pictures;
import weft.testing.Run;
import weft.tool.BandChoice;
import weft.tool.Decomposition;
import weft.tool.Excerpt;
import weft.tool.Look;

/**
 * Makes the pictures of the pages on transforms, hybrids and Fiji, in docs/images. The screenshots
 * need the built jars, Xvfb and Openbox.
 */
public final class TransformFigures {
  private static final Path IMAGES = Path.of("docs/images");
  private static final int CAPTION = 22;

  private TransformFigures() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Files.createDirectories(IMAGES);
    Image bricks =
        Pictures.crop(
            Formats.read(Path.of("test-images/brick-noisy.png")), new Box(32, 32, 192, 192));
    Image curvelets = Weft.apply(Shrinkage.defaults(), bricks);
    strip(
        "shrinkage",
        List.of("Noisy", "Curvelets", "Wave atoms", "Wavelets"),
        bricks,
        curvelets,
        Weft.apply(Shrinkage.defaults().withTransform(Transform.Kind.WAVE_ATOM), bricks),
        Weft.apply(Shrinkage.defaults().withTransform(Transform.Kind.WAVELET), bricks));
    strip(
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
        IMAGES.resolve("compare.png").toString(),
        "--overwrite");
    Path host = Files.createTempDirectory(Path.of("target"), "imagej").toAbsolutePath();
    Run shots =
        Installation.ofImageJ(host).onDisplay(Screenshots.class.getName(), IMAGES.toString());
    assertThat(shots.status()).as(shots.err()).isZero();
  }

  private static void decompose() throws IOException {
    Image surface = Pictures.crop(Pictures.turnedSurface(), new Box(32, 32, 192, 192));
    Decomposition parts = new Decomposition(surface, Transform.curvelets(), 1, Progress.NONE);
    Image rising =
        parts.sum(parts.bands(new BandChoice("all", 0, Double.POSITIVE_INFINITY, 0, 58), false));
    Image falling =
        parts.sum(parts.bands(new BandChoice("all", 0, Double.POSITIVE_INFINITY, 122, 179), false));
    double level = Pictures.mean(surface);
    strip(
        "decompose",
        List.of("Surface", "0 to 58 degrees", "122 to 179 degrees", "The rest"),
        surface,
        Pictures.map(rising, PixelType.FLOAT32, value -> value + level),
        Pictures.map(falling, PixelType.FLOAT32, value -> value + level),
        Pipeline.residual(Pipeline.residual(surface, rising), falling));
  }

  /** Captioned panels in a row, at the contrast of the first. */
  static void strip(String name, List<String> captions, Image... panels) throws IOException {
    Shape shape = panels[0].shape();
    Look look = Look.stretched(panels[0], Excerpt.of(panels[0], Plane.FIRST, shape.box()));
    int pitch = shape.width() + 3;
    BufferedImage page =
        new BufferedImage(
            panels.length * pitch - 3, CAPTION + shape.height(), BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = page.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, page.getWidth(), page.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    for (int index = 0; index < panels.length; index++) {
      pen.drawString(captions.get(index), index * pitch + 2, CAPTION - 6);
      pen.drawImage(look.paint(panels[index]), index * pitch, CAPTION, null);
    }
    pen.dispose();
    ImageIO.write(page, "png", IMAGES.resolve(name + ".png").toFile());
  }
}
