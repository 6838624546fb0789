package weft.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.image.Image;
import weft.io.common.FileKind;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Palette;
import weft.io.common.Series;

/** TIFF and BigTIFF: sorts a file's pages into series, and finds the dialect that explains each. */
public final class Tiff extends Format {
  /** How a warning ends where the axes are not known. */
  static final String AS_SLICES =
      " The pages were read as slices; say what they are with the option pages.";

  /** The fields in which other programs keep axes, scales or the meaning of the values. */
  private static final Map<Integer, String> FOREIGN_FIELDS =
      Map.of(
          32769,
          "JPK",
          33445,
          "Molecular Dynamics",
          33560,
          "Olympus SIS",
          34118,
          "Zeiss SEM",
          34361,
          "FluoView",
          34680,
          "FEI",
          34682,
          "FEI",
          42113,
          "GDAL",
          51123,
          "Micro-Manager");

  public Tiff() {
    super("TIFF", ".ome.tif .ome.tiff .ome.btf .ome.tf2 .ome.tf8 .tif .tiff .btf .tf2 .tf8");
  }

  static boolean hasMark(InputFile file) {
    return file.startsWith("II*\0", "MM\0*", "II+\0", "MM\0+");
  }

  @Override
  public boolean recognises(InputFile file) {
    return hasMark(file);
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    TiffFile tiff = new TiffFile(file.path());
    file.closeLater(tiff);
    if (tiff.first().has(Park.DATA) && tiff.first().number(Park.MARK, 0) == Park.MAGIC) {
      return List.of(Park.series(file, tiff.first()));
    }
    List<Series> series =
        new ArrayList<>(describesOme(tiff) ? new OmeTiff(file, tiff).series() : List.of());
    if (!series.isEmpty()) {
      return series;
    }
    for (List<Page> pages : groups(tiff)) {
      Directory fields = tiff.first().at(pages.get(0).directory());
      if (fields.has(Lsm.INFO)) {
        series.addAll(Lsm.series(file, fields, pages));
      } else {
        series.add(
            new Series(
                "",
                fields.has(Stk.PLANES) ? "MetaMorph STK" : name(),
                false,
                () -> open(file, fields, pages)));
      }
    }
    return series;
  }

  @Override
  public FileKind kind(InputFile file) throws IOException {
    try (TiffFile tiff = new TiffFile(file.path())) {
      return describesOme(tiff) ? new OmeTiff(file, tiff).kind() : FileKind.IMAGE;
    }
  }

  private static boolean describesOme(TiffFile tiff) {
    String text = tiff.description();
    return text.startsWith("<")
        && text.contains("OME")
        && (text.contains("Pixels") || text.contains("BinaryOnly"));
  }

  private static Image open(InputFile file, Directory fields, List<Page> pages) throws IOException {
    String description = fields.text(Tag.DESCRIPTION);
    Stack stack = Baseline.stack(file, fields, pages, false);
    if (ImageJTags.marks(description)) {
      ImageJTags tags = new ImageJTags(fields, description);
      Image image = tags.calibrated(tags.describe(stack, file).image(file));
      return Palette.isLaidOver(image) ? image : Palette.resolve(image, file);
    }
    if (Shaped.marks(description)) {
      stack = new Shaped(description, stack.layout()).describe(stack, file);
    } else {
      stack = stack.with(stack.metadata().withNote(description));
    }
    String header = ScanImage.header(fields, description);
    if (!header.isEmpty()) {
      stack = ScanImage.describe(stack, header, file);
    } else if (fields.has(Stk.PLANES)) {
      stack = Stk.describe(stack, fields, file);
    }
    for (Map.Entry<Integer, String> foreign : FOREIGN_FIELDS.entrySet()) {
      if (fields.has(foreign.getKey())) {
        file.warn(
            "the metadata of "
                + foreign.getValue()
                + " in it were not read, so its calibration, axes or unmeasured points may be"
                + " missing."
                + (pages.size() > 1 ? AS_SLICES : ""));
      }
    }
    return Palette.resolve(stack.image(file), file);
  }

  /**
   * Pages of one size and type belong together, unless tifffile says where an array of several
   * ends. A page that calls itself a smaller copy is left out.
   */
  private static Collection<List<Page>> groups(TiffFile tiff) throws IOException {
    List<Page> pages = tiff.pages(true);
    double largest =
        pages.stream()
            .filter(page -> !page.reduced())
            .mapToDouble(Tiff::area)
            .max()
            .orElse(pages.stream().mapToDouble(Tiff::area).max().orElse(0));
    Map<List<Long>, List<Page>> groups = new LinkedHashMap<>();
    long array = 0;
    long left = 0;
    for (Page page : pages) {
      if (page.reduced() && area(page) < largest) {
        continue;
      }
      Layout layout = page.layout();
      if (left == 0) {
        left =
            Shaped.marks(tiff.description())
                ? Shaped.pagesFrom(tiff.first().at(page.directory()), layout)
                : 0;
        array = left > 0 ? page.directory() : 0;
      }
      left = Math.max(0, left - 1);
      groups
          .computeIfAbsent(
              List.of(
                  array,
                  (long) layout.width(),
                  (long) layout.height(),
                  (long) layout.samples(),
                  (long) layout.bits(),
                  (long) layout.sampleFormat()),
              key -> new ArrayList<>())
          .add(page);
    }
    return groups.values();
  }

  private static double area(Page page) {
    return (double) page.layout().width() * page.layout().height();
  }
}
