package weft.io.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import weft.image.Acquisition;
import weft.image.Display;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.ChunkedPixels;
import weft.io.common.InputFile;
import weft.io.common.Lengths;
import weft.io.common.Palette;

/** What TIFF's own fields say about pages, before any dialect adds to it. */
final class Baseline {
  private static final Map<Integer, String> COLOUR_SPACES =
      Map.of(
          5,
          "CMYK",
          6,
          "YCbCr",
          8,
          "L*a*b*",
          9,
          "L*a*b*",
          10,
          "L*a*b*",
          32803,
          "a colour camera's raw mosaic");

  private Baseline() {}

  /** The pages as slices. With {@code allSamples}, none is taken for transparency. */
  static Stack stack(InputFile file, Directory fields, List<Page> pages, boolean allSamples)
      throws IOException {
    Layout layout = pages.get(0).layout();
    layout.requireKnown();
    int samples = layout.samples();
    if (!allSamples && hasAlpha(fields, pages.get(0))) {
      file.warn("its last sample is marked as transparency, and was left out.");
      samples--;
    }
    if (layout.isPlain() && COLOUR_SPACES.containsKey(layout.photometric())) {
      file.warn(
          "its values are "
              + COLOUR_SPACES.get(layout.photometric())
              + ", and were read as they are stored. Convert it to RGB first to keep its look.");
    }
    if (fields.number(Tag.ORIENTATION, 1) > 1) {
      file.warn(
          "it asks to be shown turned or mirrored (orientation "
              + fields.number(Tag.ORIENTATION, 1)
              + "). It was read as it is stored, as ImageJ does.");
    }
    Metadata metadata =
        Metadata.titled("")
            .withScale(scale(fields))
            .withDisplay(display(fields, layout, samples))
            .withFact(Acquisition.NO_DEPTH, "true");
    return new Stack(
        pages,
        new Shape(layout.width(), layout.height(), 1, pages.size(), 1),
        "CZT",
        samples,
        metadata);
  }

  /**
   * tifffile marks any fourth sample as alpha, so beyond 8-bit pictures it must look like it too.
   */
  private static boolean hasAlpha(Directory fields, Page page) throws IOException {
    Layout layout = page.layout();
    if (layout.planar()
        || layout.samples() != (layout.photometric() == Layout.RGB ? 4 : 2)
        || fields.number(Tag.EXTRA_SAMPLES, 0) == 0) {
      return false;
    }
    if (layout.type() == PixelType.UINT8) {
      return true;
    }
    page.check(Files.size(page.path()));
    ChunkedPixels.requireRoom(page.chunk().valueCount() * layout.type().bytes());
    double[] row = new double[Math.min(layout.width(), page.chunk().width()) * layout.samples()];
    layout.type().load(page.load(0, 0, 0), 0, row);
    double opaque = layout.sampleFormat() == 3 ? 1 : Math.pow(2, layout.bits()) - 1;
    return IntStream.range(0, row.length / layout.samples())
        .allMatch(x -> row[(x + 1) * layout.samples() - 1] == opaque);
  }

  private static Scale scale(Directory fields) throws IOException {
    double across = fields.ratio(Tag.X_RESOLUTION);
    int unit = fields.number(Tag.RESOLUTION_UNIT, 2);
    // 1, 72 and 96 dots an inch are what programs write when they know nothing.
    if (!(across > 0) || (unit == 2 && (across == 1 || across == 72 || across == 96))) {
      return Scale.NONE;
    }
    double down = fields.has(Tag.Y_RESOLUTION) ? fields.ratio(Tag.Y_RESOLUTION) : across;
    return Scale.NONE.withSpacing(
        Lengths.spacing(1 / across, 1 / down, 1),
        switch (unit) {
          case 2 -> "inch";
          case 3 -> "cm";
          case 4 -> "mm";
          case 5 -> Lengths.MICROMETRE;
          default -> "";
        });
  }

  private static Display display(Directory fields, Layout layout, int samples) throws IOException {
    if (samples == 3 && (layout.photometric() == Layout.RGB || !layout.isPlain())) {
      return Palette.colour(layout.type());
    }
    int[] lut =
        layout.photometric() == Layout.WHITE_IS_ZERO ? Palette.invertedGrey() : Palette.grey();
    long[] map = fields.numbers(Tag.COLOUR_MAP);
    int entries = map.length / 3;
    int shift = Arrays.stream(map).allMatch(level -> level < 256) ? 0 : 8;
    for (int index = 0; index < Palette.SIZE && entries > 1; index++) {
      // A longer table is thinned out, and a shorter one goes on with its last colour.
      int entry =
          entries > Palette.SIZE
              ? (int) (index * (entries - 1L) / 255)
              : Math.min(index, entries - 1);
      lut[index] = 0;
      for (int colour = 0; colour < 3; colour++) {
        lut[index] = (lut[index] << 8) | (int) ((map[colour * entries + entry] >> shift) & 0xff);
      }
    }
    double top =
        layout.type() != PixelType.UINT8
            ? Double.NaN
            : entries > 1 ? 255 : (1 << layout.bits()) - 1;
    return new Display(
        Display.Colours.GREY,
        Collections.nCopies(samples, new Display.Channel("", lut, 0 * top, top)),
        List.of());
  }
}
