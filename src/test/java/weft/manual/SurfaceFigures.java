package weft.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import weft.Weft;
import weft.image.Image;
import weft.image.Length;
import weft.image.PixelType;
import weft.image.Plane;
import weft.io.Charts;
import weft.kernel.Monitor;
import weft.method.denoise.Denoise;
import weft.method.surface.SeparateGrooves;
import weft.pipeline.Residual;
import weft.surface.Flattening;
import weft.surface.HeightMap;
import weft.surface.Level;
import weft.surface.Texture;
import weft.surface.TextureSheet;
import weft.testing.Pictures;
import weft.testing.Surfaces;
import weft.tool.Honed;

/** Makes the pictures of the page on surfaces, in docs/images. */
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
    Image honed = Honed.surface(1, 320, 25, 155);
    Image grooves = Weft.apply(SeparateGrooves.defaults(), honed);
    Strip.write(
        "grooves",
        List.of("Honed", "Grooves", "Rest, x 8"),
        honed,
        grooves,
        Pictures.map(Residual.of(honed, grooves), PixelType.FLOAT32, height -> 8 * height - 1));
    Texture texture =
        new Texture(
            HeightMap.of(honed, Plane.FIRST),
            "",
            new Flattening(Level.PLANE, null, new Length(0.25, "mm"), true),
            1,
            Monitor.NONE);
    Path sheet = Strip.IMAGES.resolve("surface-sheet.png");
    Files.deleteIfExists(sheet);
    Charts.writePng(TextureSheet.of("honed.x3p", texture), sheet);
  }
}
