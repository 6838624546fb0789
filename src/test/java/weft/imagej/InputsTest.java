package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.plugin.LutLoader;
import ij.process.ImageConverter;
import ij.process.LUT;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.io.ImagePluses;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.testing.Pictures;
import weft.tool.Persistence;
import weft.tool.Specimens;

/** What Weft makes of an ImageJ image, and says about it. */
class InputsTest {
  private static ImagePlus flat160() {
    Random random = new Random(1);
    return ImagePluses.toImagePlus(
        Pictures.of(
            new Shape(64, 64), PixelType.UINT8, (x, y, plane) -> 160 + 8 * random.nextGaussian()));
  }

  private static String sight(Image image) {
    return Sight.of(image, Survey.of(image, null, Monitor.NONE), true, Monitor.NONE);
  }

  @Test
  void valuesUnderAnyLutStayValuesInAWindowAndInImageJsTiff(@TempDir Path folder) {
    byte[][] shuffled = new byte[3][256];
    Arrays.stream(shuffled).forEach(new Random(2)::nextBytes);
    for (LUT lut :
        List.of(
            new LUT(LutLoader.getLut("3-3-2 RGB"), 0, 255),
            new LUT(shuffled[0], shuffled[1], shuffled[2]),
            new LUT(shuffled[0], shuffled[0], shuffled[0]))) {
      ImagePlus window = flat160();
      window.setLut(lut);
      Path file = folder.resolve("lut.tif");
      new FileSaver(window).saveAsTiff(file.toString());
      for (Image image : List.of(ImagePluses.wrap(window), Formats.read(file))) {
        assertThat(image.shape().channels()).isOne();
        assertThat(Pictures.mean(image)).isCloseTo(160, within(0.5));
      }
    }
  }

  @Test
  void aQuantisedPhotoIsItsColoursAndSoAreItsCopies(@TempDir Path folder) {
    for (int colours : new int[] {8, 256}) {
      ImagePlus photo = ImagePluses.toImagePlus(Formats.read(Path.of("test-images/cat.png")));
      new ImageConverter(photo).convertRGBtoIndexedColor(colours);
      Path file = folder.resolve("photo.tif");
      new FileSaver(photo).saveAsTiff(file.toString());
      ImagePlus copy = new ImagePlus("copy", photo.getProcessor().duplicate());
      for (Image image :
          List.of(ImagePluses.wrap(photo), ImagePluses.wrap(copy), Formats.read(file))) {
        assertThat(image.metadata().isRgb()).as("%d colours, %s", colours, image.title()).isTrue();
      }
    }
  }

  @Test
  void theDialogsLineTellsWhatWouldHelp() {
    Image bricks = Formats.read(Path.of("test-images/brick-noisy.png"));
    assertThat(sight(bricks)).matches("Estimated noise: (19|20)[.\\d]*\\. No defects seen\\.");
    assertThat(sight(Specimens.striped())).contains("Repair would help", "lines");
    assertThat(sight(Specimens.movie())).endsWith(". Time would help.");
  }

  @Test
  void unrelatedPicturesAreNoMovieButABlankFieldIs() {
    Image clean = Formats.read(Path.of("test-images/gravel.png"));
    double[][] gravel = clean.read(Plane.FIRST);
    Shape shape = new Shape(64, 64, 1, 1, 4);
    Image album =
        Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> gravel[y + 50 * plane.frame()][x]);
    assertThat(Persistence.holds(Pictures.noisy(album, 10, 1), 10)).isFalse();
    Image blank = Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> 100);
    assertThat(Persistence.holds(Pictures.noisy(blank, 10, 1), 10)).isTrue();
  }
}
