package weft.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.image.Axis;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Cache;
import weft.io.common.ChunkedPixels;
import weft.io.common.Compression;
import weft.io.common.Lengths;
import weft.io.common.Palette;
import weft.io.common.Ranges;
import weft.io.picture.ImageIo;
import weft.support.Heap;

/** Opens a TIFF. Its structure is checked at once, and its pixels are read on demand. */
public final class TiffReader {
  /** How tifffile describes an array. */
  private static final String SHAPED =
      "\\{\"shape\": \\[([\\d, ]{1,60})\\].*\"axes\": \"([A-Z]+)\".*";

  private final Path path;
  private final Directory first;
  private final Layout layout;
  private final List<Page> pages = new ArrayList<>();
  private final long fileLength;

  private TiffReader(Path path, RandomAccessFile file) throws IOException {
    this.path = path;
    first = Directory.first(file);
    layout = Layout.of(first);
    fileLength = file.length();
  }

  public static Image open(Path path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      return new TiffReader(path, file).image();
    }
  }

  private Image image() throws IOException {
    String description = first.text(Tag.DESCRIPTION);
    ImageJTags imageJ =
        description.startsWith("ImageJ=") || description.startsWith("SCIFIO=")
            ? new ImageJTags(first, description)
            : null;
    boolean ome =
        description.startsWith("<")
            && description.contains("OME")
            && description.contains("Pixels");
    findPages(imageJ == null ? 1 : imageJ.imageCount(), ome);
    Metadata plain = Metadata.titled("").withScale(plainScale()).withDisplay(plainDisplay());
    Shape stack = new Shape(layout.width(), layout.height(), 1, pages.size(), 1);
    Contents contents =
        imageJ != null
            ? imageJ.contents(stack, plain)
            : ome
                ? OmeXml.read(description, stack, layout.samples(), plain)
                : plainContents(description, stack, plain);
    Image image = layout.isPlain() ? decodedByUs(contents) : decodedByImageIo(contents);
    return Palette.resolve(imageJ == null ? image : imageJ.calibrated(image));
  }

  /** Lists the pages of the first one's size. Previews and the levels of a pyramid are left out. */
  private void findPages(int announced, boolean severalImages) throws IOException {
    pages.add(Page.of(0, first, layout, fileLength));
    Set<Long> seen = new HashSet<>();
    // Past 4 GB, ImageJ writes the pixels in one run and its later directories are not valid.
    boolean oneRun = announced > 1 && layout.compression() == Compression.NONE && !layout.tiled();
    Directory fields = first;
    while (fields.nextOffset() != 0 && !(oneRun && fileLength > 0xffffffffL && !first.isBig())) {
      if (!seen.add(fields.nextOffset())) {
        throw BadFile.damaged("its pages form a loop");
      }
      fields = fields.at(fields.nextOffset());
      Layout next = Layout.of(fields);
      if (next.holdsTheSameAs(layout)) {
        pages.add(Page.of(seen.size(), fields, next, fileLength));
        Heap.require(64.0 * pages.size(), "Its list of pages");
      } else if (!severalImages
          && (fields.number(Tag.SUBFILE_TYPE, 0) & 5) == 0
          && 2.0 * next.width() * next.height() > (double) layout.width() * layout.height()) {
        throw new BadFile(
            "page "
                + (seen.size() + 1)
                + " differs from the first in size or type. Save the pages as separate files.");
      }
    }
    if (oneRun && pages.size() == 1) {
      long pageBytes = Arrays.stream(pages.get(0).lengths()).sum();
      Ranges.requireInside(
          fileLength, pages.get(0).offsets()[0], (long) ((double) announced * pageBytes));
      Heap.require(announced * (100.0 + 8 * pages.get(0).offsets().length), "Its list of pages");
      for (int index = 1; index < announced; index++) {
        pages.add(pages.get(0).shifted(Math.max(1, pageBytes) * index));
      }
    }
  }

  private Contents plainContents(String description, Shape stack, Metadata metadata) {
    Matcher shaped = Pattern.compile(SHAPED).matcher(description);
    if (shaped.matches()
        && shaped.group(1).matches("\\d{1,9}(, \\d{1,9})*")
        && shaped.group(1).split(", ").length == shaped.group(2).length()) {
      String[] sizes = shaped.group(1).split(", ");
      int[] size =
          "CZT"
              .chars()
              .map(shaped.group(2)::indexOf)
              .map(at -> at < 0 ? 1 : Integer.parseInt(sizes[at]))
              .toArray();
      if ((double) size[0] * size[1] * size[2] == pages.size()) {
        Shape shape = new Shape(stack.width(), stack.height(), size[0], size[1], size[2]);
        String order = new StringBuilder(shaped.group(2)).reverse().toString();
        return new Contents(shape, plane -> Contents.indexIn(order, shape, plane), metadata);
      }
    }
    return new Contents(
        stack,
        Plane::slice,
        description.isEmpty() || description.startsWith("{\"shape\"")
            ? metadata
            : metadata.withNote(description));
  }

  private Scale plainScale() throws IOException {
    double across = first.ratio(Tag.X_RESOLUTION);
    int unit = first.number(Tag.RESOLUTION_UNIT, 2);
    // 1, 72 and 96 dots an inch are what programs write when they know nothing.
    if (!(across > 0) || (unit == 2 && (across == 1 || across == 72 || across == 96))) {
      return Scale.NONE;
    }
    double down = first.has(Tag.Y_RESOLUTION) ? first.ratio(Tag.Y_RESOLUTION) : across;
    return Scale.NONE.withSpacing(
        Lengths.spacing(1 / across, 1 / down, 1), unit == 2 ? "inch" : unit == 3 ? "cm" : "");
  }

  private Display plainDisplay() throws IOException {
    if (layout.photometric() == Layout.RGB && channelsPerPage() == 3) {
      return Palette.colour(layout.type());
    }
    long[] map = first.numbers(Tag.COLOUR_MAP);
    int[] lut =
        layout.photometric() == Layout.WHITE_IS_ZERO ? Palette.invertedGrey() : Palette.grey();
    if (map.length == 3 * Palette.SIZE) {
      int shift = Arrays.stream(map).allMatch(level -> level < 256) ? 0 : 8;
      Arrays.fill(lut, 0);
      for (int index = 0; index < map.length; index++) {
        lut[index % Palette.SIZE] =
            (lut[index % Palette.SIZE] << 8) | (int) ((map[index] >> shift) & 0xff);
      }
    }
    double top = layout.bits() == 8 && layout.type() == PixelType.UINT8 ? 255 : Double.NaN;
    return new Display(
        Display.Colours.GREY,
        Collections.nCopies(channelsPerPage(), new Display.Channel("", lut, 0 * top, top)),
        List.of());
  }

  /** Alpha is left out. Planar files keep it: tifffile labels any stack of four planes as RGBA. */
  private int channelsPerPage() throws IOException {
    boolean alpha =
        !layout.planar()
            && layout.samples() == (layout.photometric() == Layout.RGB ? 4 : 2)
            && first.number(Tag.EXTRA_SAMPLES, 0) != 0;
    return layout.samples() - (alpha ? 1 : 0);
  }

  private Image decodedByUs(Contents contents) throws IOException {
    // Pages may differ in their blocks, so each kind of page has its own grid of chunks.
    Map<Layout, Pixels> kinds = new HashMap<>();
    for (Page page : pages) {
      if (!page.layout().isPlain()) {
        return decodedByImageIo(contents);
      }
      if (!kinds.containsKey(page.layout())) {
        ChunkedPixels.requireRoom(page.chunk().valueCount() * layout.type().bytes());
        kinds.put(
            page.layout(),
            new ChunkedPixels(
                path,
                layout.type(),
                page.chunk(),
                List.of(Axis.CHANNEL, Axis.X, Axis.Y),
                at -> pages.get(at.slice()).load(path, at.x(), at.y(), at.channel())));
      }
    }
    return arranged(
        contents,
        channelsPerPage(),
        layout.type(),
        (plane, x, y, rows) ->
            Objects.requireNonNull(kinds.get(pages.get(plane.slice()).layout()))
                .read(plane, x, y, rows));
  }

  private Image decodedByImageIo(Contents contents) throws IOException {
    Image sample = ImageIo.readTiff(path, 0);
    Cache<Integer, Image> decoded = new Cache<>();
    long bytes = (long) (sample.shape().valueCount() * sample.pixelType().bytes());
    Pixels byPage =
        (plane, x, y, rows) ->
            decoded
                .get(
                    plane.slice(),
                    bytes,
                    () -> plane.slice() == 0 ? sample : laterPage(plane.slice(), sample))
                .pixels()
                .read(new Plane(plane.channel(), 0, 0), x, y, rows);
    return arranged(
        new Contents(
            contents.shape(),
            contents.pageOf(),
            contents.metadata().withDisplay(sample.metadata().display())),
        sample.shape().channels(),
        sample.pixelType(),
        byPage);
  }

  private Image laterPage(int index, Image sample) {
    try {
      Image page = ImageIo.readTiff(path, pages.get(index).number());
      if (!page.shape().equals(sample.shape())) {
        throw new BadFile("its pages differ in colour. Save them as separate files.");
      }
      return page;
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** {@code byPage} has a slice for each page and a channel for each sample. */
  private static Image arranged(Contents contents, int samples, PixelType type, Pixels byPage)
      throws BadFile {
    Shape pages = contents.shape();
    if ((double) samples * pages.planeCount() > Integer.MAX_VALUE) {
      throw BadFile.damaged("it announces more than 2^31 planes");
    }
    Shape shape =
        new Shape(
            pages.width(),
            pages.height(),
            pages.channels() * samples,
            pages.slices(),
            pages.frames());
    Metadata metadata = contents.metadata();
    Pixels pixels =
        (plane, x, y, rows) ->
            byPage.read(
                new Plane(
                    plane.channel() % samples,
                    contents
                        .pageOf()
                        .applyAsInt(
                            new Plane(plane.channel() / samples, plane.slice(), plane.frame())),
                    0),
                x,
                y,
                rows);
    return Image.of(
        shape,
        type,
        pixels,
        metadata.isRgb() && shape.channels() != 3 ? metadata.withDisplay(Display.PLAIN) : metadata);
  }
}
