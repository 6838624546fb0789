package weft.io.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.FileKind;
import weft.io.common.Folders;
import weft.io.common.InputFile;
import weft.io.common.Palette;
import weft.io.common.Series;
import weft.io.ome.OmeDocument;
import weft.io.ome.OmeImage;
import weft.support.Heap;

/**
 * The images that OME-XML lays over the pages of one TIFF or several. A TIFF's series are the
 * images that have a plane in it, so that each of Micro-Manager's files is its own position; a
 * companion file's are all of them.
 */
final class OmeTiff {
  private static final Pattern OWN_UUID =
      Pattern.compile("<(?:\\w+:)?OME\\s[^>]*\\bUUID=\"([^\"]*)\"");

  private final InputFile file;
  private final @Nullable TiffFile tiff;
  private final OmeDocument document;
  private final String uuid;

  /** The file that holds the document. */
  private final Path holder;

  /** Whether the document names one file only, which is then this one under any name. */
  private final boolean alone;

  private final Map<Path, List<Page>> parts = new HashMap<>();

  /** {@code tiff} is null where the file is the XML itself. */
  OmeTiff(InputFile file, @Nullable TiffFile tiff) throws IOException {
    this.file = file;
    this.tiff = tiff;
    OmeDocument own =
        tiff == null ? OmeDocument.read(file.path()) : OmeDocument.parse(tiff.description());
    uuid = own.uuid();
    holder =
        own.metadataFile().isEmpty()
            ? file.path()
            : Folders.beside(file.path(), own.metadataFile());
    document = own.metadataFile().isEmpty() ? own : companion();
    alone =
        tiff != null
            && own.metadataFile().isEmpty()
            && document.images().stream()
                    .flatMap(image -> image.runs().stream())
                    .map(run -> run.getOrDefault("FileName", ""))
                    .distinct()
                    .count()
                <= 1;
  }

  /** None if the document does not describe this file's pages. */
  List<Series> series() throws IOException {
    List<Series> series = new ArrayList<>();
    long described = 0;
    for (OmeImage image : document.images()) {
      if (tiff == null ? !image.runs().isEmpty() : runs(image).stream().anyMatch(this::isOwn)) {
        long before = described;
        series.add(new Series(image.name(), "OME-TIFF", false, () -> open(image, before)));
        described +=
            (long) (image.shape().valueCount() / image.shape().width() / image.shape().height());
      }
    }
    if (series.isEmpty() && tiff != null) {
      file.warn(
          "its OME-XML does not describe this file; it may have been renamed." + Tiff.AS_SLICES);
    }
    return series;
  }

  /** A file stands for the images whose first run of planes it holds. */
  FileKind kind() throws IOException {
    Path main = null;
    for (OmeImage image : document.images()) {
      Map<String, String> first = runs(image).get(0);
      if (tiff != null && isOwn(first)) {
        return FileKind.IMAGE;
      }
      if (main == null
          && (tiff == null
              ? !image.runs().isEmpty()
              : runs(image).stream().anyMatch(this::isOwn))) {
        main = path(first);
      }
    }
    return main != null && Files.exists(main)
        ? FileKind.partOf(main)
        : main == null && tiff == null ? FileKind.other("it holds metadata alone") : FileKind.IMAGE;
  }

  private OmeDocument companion() throws IOException {
    if (!Files.isRegularFile(holder)) {
      file.warn("its metadata are in " + holder.getFileName() + ", which is not beside it.");
      return OmeDocument.parse("<OME/>");
    }
    file.addPart(holder);
    if (!Tiff.hasMark(new InputFile(holder, ""))) {
      return OmeDocument.read(holder);
    }
    try (TiffFile other = new TiffFile(holder)) {
      return OmeDocument.parse(other.description());
    }
  }

  private static List<Map<String, String>> runs(OmeImage image) {
    return image.runs().isEmpty() ? List.of(Map.of()) : image.runs();
  }

  private boolean isOwn(Map<String, String> run) {
    String name = run.getOrDefault("FileName", "");
    String named = run.getOrDefault("UUID", "");
    if (tiff == null || alone || (!uuid.isEmpty() && named.equals(uuid))) {
      return tiff != null;
    }
    return name.isEmpty()
        ? named.isEmpty() && holder.equals(file.path())
        : name.equals(String.valueOf(file.path().getFileName()));
  }

  private Path path(Map<String, String> run) throws IOException {
    String name = run.getOrDefault("FileName", "");
    if (name.isEmpty() && run.containsKey("UUID") && !isOwn(run)) {
      throw new BadFile(
          "its OME-XML knows another part only by a UUID. Join the parts first, for example with"
              + " Bio-Formats' bfconvert.");
    }
    return isOwn(run) ? file.path() : name.isEmpty() ? holder : Folders.beside(holder, name);
  }

  /** The pages of the file that a run points to. */
  private List<Page> pages(Map<String, String> run) throws IOException {
    Path path = path(run);
    List<Page> pages = parts.get(path);
    if (pages == null && !Files.isRegularFile(path)) {
      throw new BadFile(
          "its part "
              + path.getFileName()
              + " is missing. Put all the files of the set in one folder, under their own names.");
    }
    if (pages == null) {
      try (TiffFile part = new TiffFile(path)) {
        Matcher own = OWN_UUID.matcher(part.description());
        if (!isOwn(run)
            && own.find()
            && !run.getOrDefault("UUID", "").isEmpty()
            && !own.group(1).equals(run.get("UUID"))) {
          throw new BadFile(
              "it belongs to another data set, by its UUID. Put the right file there.");
        }
        pages = part.pages(false);
      } catch (IOException e) {
        throw isOwn(run)
            ? e
            : new BadFile("its part " + path.getFileName() + ": " + BadFile.problem(e));
      }
      parts.put(path, pages);
      file.addPart(path);
    }
    return pages;
  }

  /** {@code before} planes belong to earlier images, which matters where no TiffData says more. */
  private Image open(OmeImage image, long before) throws IOException {
    image.warnings().forEach(file::warn);
    Shape announced = image.shape();
    List<Map<String, String>> runs =
        image.runs().isEmpty()
            ? List.of(Map.of("IFD", Long.toString(before), "PlaneCount", "1e9"))
            : image.runs();
    List<Page> start = pages(runs.get(0));
    int skipped = Math.min(start.size() - 1, OmeImage.whole(runs.get(0), "IFD", 0));
    Page model =
        start.stream()
            .skip(skipped)
            .filter(
                page ->
                    page.layout().width() == announced.width()
                        && page.layout().height() == announced.height())
            .findFirst()
            .orElse(start.get(skipped));
    Layout layout = model.layout();
    if (layout.width() != announced.width() || layout.height() != announced.height()) {
      file.warn(
          "its OME-XML announces another size than its pages have, so its calibration may be out of"
              + " date.");
    }
    Shape shape =
        new Shape(
            layout.width(),
            layout.height(),
            Math.max(1, announced.channels() / layout.samples()),
            announced.slices(),
            announced.frames());
    Map<Plane, Page> placed = place(runs, image.order(), shape, layout);
    if (alone
        && document.images().size() == 1
        && start.stream().filter(page -> !page.reduced()).count() > placed.size()) {
      file.warn("it has pages that its OME-XML does not describe, and they were left out.");
    }
    List<Page> pages = wholeFrames(placed, shape);
    try (TiffFile first = new TiffFile(model.path())) {
      Stack stack =
          Baseline.stack(
                  file,
                  first.first().at(model.directory()),
                  pages,
                  announced.channels() >= layout.samples())
              .along(
                  "CZT",
                  shape.channels(),
                  shape.slices(),
                  pages.size() / shape.channels() / shape.slices());
      return Palette.resolve(
          stack.with(image.describe(stack.metadata(), stack.imageShape())).image(file), file);
    }
  }

  /**
   * Each TiffData assigns a run of pages to a run of planes. Thumbnails among the pages are passed
   * over.
   */
  private Map<Plane, Page> place(
      List<Map<String, String>> runs, String order, Shape shape, Layout layout) throws IOException {
    double planes = shape.valueCount() / shape.width() / shape.height();
    if (planes > Integer.MAX_VALUE) {
      throw BadFile.damaged("it announces more than 2^31 planes");
    }
    Map<Plane, Page> placed = new HashMap<>();
    long steps = 0;
    for (Map<String, String> run : runs) {
      List<Page> pages = pages(run);
      Plane first =
          new Plane(
              OmeImage.whole(run, "FirstC", 0),
              OmeImage.whole(run, "FirstZ", 0),
              OmeImage.whole(run, "FirstT", 0));
      int left =
          shape.matching(first).equals(first)
              ? OmeImage.whole(run, "PlaneCount", run.containsKey("IFD") ? 1 : Integer.MAX_VALUE)
              : 0;
      int index = Stack.indexIn(order, shape, first);
      for (int page = OmeImage.whole(run, "IFD", 0);
          page < pages.size() && left > 0 && index < planes;
          page++) {
        if (++steps > 16L * (placed.size() + runs.size() + pages.size())) {
          throw BadFile.damaged("its OME-XML assigns the same planes over and over");
        }
        if (pages.get(page).layout().holdsTheSameAs(layout)) {
          Heap.require(64.0 * placed.size(), "Its list of planes");
          placed.put(planeAt(index++, order, shape), pages.get(page));
          left--;
        }
      }
    }
    return placed;
  }

  private static Plane planeAt(int index, String order, Shape shape) {
    int[] sizes = {shape.channels(), shape.slices(), shape.frames()};
    int[] place = new int[3];
    int rest = index;
    for (int at = 0; at < order.length(); at++) {
      int axis = "CZT".indexOf(order.charAt(at));
      place[axis] = rest % sizes[axis];
      rest /= sizes[axis];
    }
    return new Plane(place[0], place[1], place[2]);
  }

  /**
   * The pages in ImageJ's order. An acquisition that was stopped gives the time points that it
   * finished.
   */
  private List<Page> wholeFrames(Map<Plane, Page> placed, Shape shape) throws BadFile {
    List<Page> pages = new ArrayList<>();
    while (pages.size() < shape.planeCount() && placed.containsKey(shape.plane(pages.size()))) {
      pages.add(placed.get(shape.plane(pages.size())));
    }
    int frames = pages.size() / shape.channels() / shape.slices();
    if (frames == 0 || placed.keySet().stream().anyMatch(plane -> plane.frame() > frames)) {
      throw BadFile.cutShort(
          "its OME-XML announces "
              + shape
              + ", but there are pages for "
              + placed.size()
              + " planes");
    }
    if (frames < shape.frames()) {
      file.warn(
          "it announces "
              + shape.frames()
              + " frames, but holds only "
              + frames
              + " whole ones, which were read. The acquisition was stopped, or the file is cut"
              + " short.");
    }
    return pages.subList(0, frames * shape.channels() * shape.slices());
  }
}
