package weft.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import weft.image.Axis;
import weft.image.Display;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.Formats;
import weft.io.ImagePluses;
import weft.io.Target;
import weft.io.common.Destination;
import weft.io.common.Palette;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.testing.Pictures;

class TiffTest {
  @TempDir Path folder;

  private static Image fixture(String name) {
    return Formats.read(Path.of("src/test/resources/tiff", name + ".tif"));
  }

  private static int pattern(int x, int y, int page) {
    return (7 * x + 13 * y + 31 * page + x * y % 5) % 251;
  }

  private static Image expected(Shape shape, PixelType type, double gain, double offset) {
    return Pictures.of(
        shape, type, (x, y, plane) -> gain * pattern(x, y, shape.indexOf(plane)) + offset);
  }

  @ParameterizedTest
  @CsvSource({
    "u8-packbits,UINT8,2,1,0",
    "u16-lzw-predictor-bigendian,UINT16,2,257,0",
    "u16-lzw-long,UINT16,1,257,0",
    "i16-zstd,INT16,1,1,-100",
    "i32-deflate-predictor-tiled,INT32,1,8000001,-1e9",
    "u32-bigtiff-bigendian,UINT32,1,17000001,0",
    "f32-deflate-predictor,FLOAT32,2,0.125,-3",
    "f64-lzw-predictor-tiled,FLOAT64,1,1e-9,0",
    "rgb-lzw-predictor,UINT8,3,1,0",
    "rgb-planar,UINT8,3,1,0"
  })
  void readsWhatLibtiffWrites(String name, PixelType type, int planes, double gain, double offset) {
    Image image = fixture(name);
    assertThat(image.pixelType()).isEqualTo(type);
    assertThat(image.shape().planeCount()).isEqualTo(planes);
    assertThat(image.metadata().isRgb()).isEqualTo(name.startsWith("rgb"));
    assertThat(Pictures.worst(image, expected(image.shape(), type, gain, offset))).isZero();
  }

  @Test
  void leavesJpegAndFaxToImageIo() {
    Shape two = new Shape(37, 21, 1, 2, 1);
    assertThat(Pictures.worst(fixture("u8-jpeg"), expected(two, PixelType.UINT8, 1, 0)))
        .isLessThan(3);
    assertThat(
            Pictures.worst(
                fixture("bits-fax"),
                Pictures.of(37, 21, (x, y) -> pattern((int) x, (int) y, 0) > 125 ? 1 : 0)))
        .isZero();
  }

  @Test
  void readsTheAxesAndSizesOfAnOmeTiff() {
    Image image = fixture("tcz.ome");
    Shape shape = new Shape(37, 21, 2, 3, 2);
    assertThat(
            Pictures.worst(
                image,
                Pictures.of(
                    shape,
                    PixelType.UINT8,
                    (x, y, at) -> pattern(x, y, 6 * at.frame() + 3 * at.channel() + at.slice()))))
        .isZero();
    assertThat(image.unit()).isEqualTo("nm");
    assertThat(
            new double[] {
              image.spacing(Axis.X),
              image.spacing(Axis.Y),
              image.spacing(Axis.Z),
              image.spacing(Axis.TIME)
            })
        .containsExactly(new double[] {100, 200, 500, 3}, within(1e-9));
    assertThat(image.metadata().display().channels())
        .extracting(Display.Channel::name)
        .containsExactly("DAPI", "GFP");
  }

  @ParameterizedTest
  @EnumSource
  void keepsEveryTypeInClassicBigAndOmeFiles(PixelType type) throws IOException {
    Image image = expected(new Shape(5, 70, 2, 3, 2), type, 1.5, -100);
    for (int kind = 0; kind < 8; kind++) {
      Path path = folder.resolve(kind + ".tif");
      TiffWriter.write(
          image, path, new TiffWriter.Style(kind % 4 > 1, kind > 3), kind % 2 == 0 ? 100 : 1 << 30);
      assertThat(Files.readAllBytes(path)[2]).isEqualTo((byte) (kind % 2 == 0 ? 43 : 42));
      assertThat(Formats.read(path).pixelType())
          .isEqualTo(type == PixelType.INT8 && kind % 4 < 2 ? PixelType.INT16 : type);
      assertThat(Pictures.worst(Formats.read(path), image)).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, false, FLOAT32",
    "0, true, FLOAT32",
    "0.025, false, FLOAT64",
    "0.025, true, FLOAT64"
  })
  void heightsAreFloatsWhereFloatsSufficeWhetherHeldOrStreamed(
      double stage, boolean compress, PixelType type) throws IOException {
    Image planes = expected(new Shape(300, 130, 1, 2, 1), PixelType.FLOAT64, 1e-11, stage);
    Image held = planes.with(planes.metadata().withScale(Scale.NONE.withValueUnit("m")));
    new Target(folder.resolve("held.tif"), OmeZarr.V0_4, compress).write(held, warning -> {});

    weft.kernel.Blocks blocks = weft.kernel.Blocks.of(held);
    Destination streamed =
        new Target(folder.resolve("streamed.tif"), OmeZarr.V0_4, compress)
            .destination(held.with(held.pixelType(), blocks, held.metadata()), blocks.lattice());
    streamed.begin("{}");
    for (long part = blocks.lattice().count() - 1; part >= 0; part--) {
      streamed.fill(0, part, Destination.pulling(blocks, Monitor.NONE));
    }
    streamed.finish(held.metadata());

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("held.tif", "streamed.tif");
    assertThat(folder.resolve("streamed.tif")).hasSameBinaryContentAs(folder.resolve("held.tif"));
    assertThat(Formats.read(folder.resolve("held.tif")).pixelType()).isEqualTo(type);
    assertThat(Pictures.worst(Formats.read(folder.resolve("held.tif")), held)).isLessThan(1e-15);
    assertThat(
            Files.size(folder.resolve("held.tif")) < 0.8 * held.shape().valueCount() * type.bytes())
        .isEqualTo(compress);
  }

  @Test
  void readsRectanglesOfPlanesWiderThanAPiece() {
    Image image = expected(new Shape(4200, 70), PixelType.UINT16, 1, 0);
    Formats.write(image, folder.resolve("wide.tif"));
    assertThat(Formats.open(folder.resolve("wide.tif")).read(Plane.FIRST, 4090, 60, 110, 10))
        .isDeepEqualTo(image.read(Plane.FIRST, 4090, 60, 110, 10));
  }

  @Test
  void imageJAndWeReadEachOthersHyperstacks() {
    ImagePlus made =
        ImagePluses.toImagePlus(
            expected(new Shape(9, 8, 2, 3, 2), PixelType.INT16, 3, -200)
                .withSpacing(0.1, 0.25, 0.7, "\u00b5m"));
    LUT lut = LUT.createLutFromColor(Color.MAGENTA);
    lut.min = 32700;
    lut.max = 32900;
    ((CompositeImage) made).setMode(CompositeImage.COMPOSITE);
    ((CompositeImage) made).setChannelLut(lut, 2);
    made.getCalibration().frameInterval = 2.5;
    made.getStack().setSliceLabel("caf\u00e9", 4);
    made.setProperty("Info", "one\ntwo");
    Path theirs = folder.resolve("theirs.tif");
    Path ours = folder.resolve("ours.tif");
    new FileSaver(made).saveAsTiff(theirs.toString());
    Formats.write(Formats.read(theirs), ours);
    for (Image back :
        List.of(
            Formats.read(theirs),
            Formats.read(ours),
            ImagePluses.wrap(new Opener().openImage(ours.toString())))) {
      assertThat(Pictures.worst(back, expected(new Shape(9, 8, 2, 3, 2), PixelType.INT16, 3, -200)))
          .isZero();
      assertThat(back.metadata().scale().spacing()).isEqualTo(new Spacing(0.1, 0.25, 0.7));
      assertThat(List.of(back.unit(), back.spacing(Axis.TIME), back.info(), back.pixelType()))
          .isEqualTo(List.of("\u00b5m", 2.5, "one\ntwo", PixelType.INT16));
      Display display = back.metadata().display();
      assertThat(display.colours()).isEqualTo(Display.Colours.COMPOSITE);
      assertThat(display.labels().get(3)).isEqualTo("caf\u00e9");
      assertThat(display.channels().get(1).lut()[255]).isEqualTo(0xff00ff);
      assertThat(display.channels().get(1).max()).isEqualTo(132);
    }
  }

  @Test
  void imageJOpensOurColourStacksTablesAndHeights() {
    Image colour = fixture("rgb-planar");
    Image heights = expected(new Shape(6, 5), PixelType.FLOAT64, 0x1p-30, 0);
    heights =
        heights.with(
            heights
                .metadata()
                .withScale(Scale.NONE.withValueUnit("m"))
                .withDisplay(Palette.eightBit(Palette.ramp(0x00ff00))));
    for (Image image : List.of(colour, heights)) {
      Formats.write(image, folder.resolve("a.tif"));
      Image back = ImagePluses.wrap(new Opener().openImage(folder.resolve("a.tif").toString()));
      assertThat(Pictures.worst(back, image)).isZero();
      assertThat(back.metadata().scale().valueUnit())
          .isEqualTo(image.metadata().scale().valueUnit());
      assertThat(back.metadata().display())
          .usingRecursiveComparison()
          .isEqualTo(image.metadata().display());
    }
  }
}
