package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Acquisition;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Selection;
import weft.image.Shape;
import weft.io.common.Palette;
import weft.testing.Pictures;

class PicturesTest {
  @TempDir Path folder;

  private static BufferedImage random(int type) {
    BufferedImage picture = new BufferedImage(19, 11, type);
    Random random = new Random(type);
    picture
        .getRaster()
        .setPixels(
            0,
            0,
            19,
            11,
            random
                .ints(19 * 11 * 4, 0, type == BufferedImage.TYPE_BYTE_BINARY ? 2 : 65536)
                .toArray());
    return picture;
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_3BYTE_BGR,
        BufferedImage.TYPE_4BYTE_ABGR,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_BYTE_BINARY
      })
  void readsAndWritesPngAsImageIoDoes(int type) throws IOException {
    BufferedImage picture = random(type);
    for (int interlace : new int[] {ImageWriteParam.MODE_DISABLED, ImageWriteParam.MODE_DEFAULT}) {
      Path path = folder.resolve(interlace + ".PNG");
      ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
      ImageWriteParam options = writer.getDefaultWriteParam();
      options.setProgressiveMode(interlace);
      try (ImageOutputStream out = ImageIO.createImageOutputStream(path.toFile())) {
        writer.setOutput(out);
        writer.write(null, new IIOImage(picture, null, null), options);
      }
      Image image = Formats.read(path);
      assertThat(Pictures.worst(image, shown(picture, image.shape()))).isZero();
      Formats.write(image, path);
      assertThat(Pictures.worst(image, shown(ImageIO.read(path.toFile()), image.shape()))).isZero();
    }
  }

  private static Image shown(BufferedImage picture, Shape shape) {
    return Pictures.of(
        shape,
        PixelType.UINT16,
        (x, y, plane) ->
            picture.getColorModel() instanceof IndexColorModel
                ? (picture.getRGB(x, y) >> (16 - 8 * plane.channel())) & 0xff
                : picture.getRaster().getSample(x, y, plane.channel()));
  }

  @Test
  void readsJpegWithoutGammaAndRefusesACutShortOne() throws IOException {
    for (int type : new int[] {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_3BYTE_BGR}) {
      Path path = folder.resolve("a.JPG");
      ImageIO.write(random(type), "jpeg", path.toFile());
      Image image = Formats.read(path);
      assertThat(Pictures.worst(image, shown(ImageIO.read(path.toFile()), image.shape()))).isZero();
      Files.write(path, Arrays.copyOf(Files.readAllBytes(path), (int) Files.size(path) - 60));
      assertThatThrownBy(() -> Formats.read(path)).hasMessageContainingAll("a.JPG", "cut short");
    }
  }

  @Test
  void floatCountsAreRoundedAndOtherValuesRefusedWithNoFileLeft() throws IOException {
    Path path = folder.resolve("a.png");
    for (Image unfit :
        List.of(
            Pictures.of(3, 1, (x, y) -> x / 2),
            Pictures.of(3, 1, (x, y) -> 50 * x - 50),
            Pictures.of(3, 1, (x, y) -> Double.NaN))) {
      assertThatThrownBy(() -> Formats.write(unfit, path))
          .hasMessageContainingAll("a.png", "Write a .tif");
      assertThat(folder).isEmptyDirectory();
    }
    Image overshoot = Pictures.of(3, 1, (x, y) -> 140.6 * x - 9);
    Formats.write(overshoot, path);
    assertThat(Pictures.values(Formats.read(path))).containsExactly(0, 132, 272);
    Formats.write(
        overshoot.with(overshoot.metadata().withFact(Acquisition.FROM_BYTES, "true")), path);
    assertThat(Pictures.values(Formats.read(path))).containsExactly(0, 132, 255);
  }

  @Test
  void wrapsWhatImageJShows() {
    ImagePlus bytes = new ImagePlus("a", new ByteProcessor(2, 1, new byte[] {3, (byte) 200}));
    bytes.getProcessor().invertLut();
    assertThat(Pictures.values(ImagePluses.wrap(bytes))).containsExactly(3, 200);
    assertThat(ImagePluses.toImagePlus(ImagePluses.wrap(bytes)).isInvertedLut()).isTrue();
    bytes.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {1, 0.5}, "nm");
    assertThat(Pictures.values(ImagePluses.wrap(bytes))).containsExactly(2.5, 101);
    new FileSaver(bytes).saveAsTiff(folder.resolve("a.tif").toString());
    assertThat(Pictures.values(Formats.read(folder.resolve("a.tif")))).containsExactly(2.5, 101);

    BufferedImage indexed = random(BufferedImage.TYPE_BYTE_INDEXED);
    Image colours = ImagePluses.wrap(new ImagePlus("a", indexed));
    assertThat(Pictures.worst(colours, shown(indexed, new Shape(19, 11, 3, 1, 1)))).isZero();
    assertThat(Pictures.worst(ImagePluses.wrap(ImagePluses.toImagePlus(colours)), colours))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png"})
  void aGreyTableWithAContrastInItChangesNoValue(String extension) {
    Image counts = Pictures.of(new Shape(16, 16), PixelType.UINT8, (x, y, plane) -> 16 * y + x);
    int[] lut =
        IntStream.range(0, Palette.SIZE)
            .map(index -> Math.max(0, Math.min(255, 2 * index - 3)) * 0x010101)
            .toArray();
    Path path = folder.resolve("contrast." + extension);
    Formats.write(counts.with(counts.metadata().withDisplay(Palette.eightBit(lut))), path);
    Image read = Formats.read(path);
    assertThat(Pictures.worst(read, counts)).isZero();
    assertThat(read.metadata().display().channels().get(0).lut()).isEqualTo(lut);
    assertThat(Pictures.worst(ImagePluses.wrap(ImagePluses.toImagePlus(read)), counts)).isZero();
  }

  @Test
  void anAreaBecomesTheSelectionAndFloatsAreShared() {
    Image image = Pictures.scene(20, 20);
    ImagePlus shown = ImagePluses.toImagePlus(image);
    assertThat(shown.getProcessor().getPixels())
        .isSameAs(((Planes) image.pixels()).array(Plane.FIRST));
    shown.setRoi(new OvalRoi(4, 4, 10, 10));
    Selection selection = ImagePluses.wrap(shown).metadata().selection();
    assertThat(
            List.of(selection.contains(9, 9), selection.contains(4, 4), selection.contains(0, 9)))
        .containsExactly(true, false, false);
  }
}
