package weft.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import weft.image.Axis;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.ChunkedPixels;
import weft.io.common.InputFile;

/**
 * Pages of one size and type, and what they mean. A dialect takes a plain stack and gives it axes
 * and metadata; {@link #image} then serves its pixels.
 *
 * @param shape counts pages: a page's samples are not among its channels
 * @param order C, Z and T as the pages run through them, the fastest first
 * @param samples how many of a page's samples are read
 */
record Stack(List<Page> pages, Shape shape, String order, int samples, Metadata metadata) {
  Layout layout() {
    return pages.get(0).layout();
  }

  /** The shape of the image, in which samples are channels. */
  Shape imageShape() throws BadFile {
    if ((double) samples * pages.size() > Integer.MAX_VALUE) {
      throw BadFile.damaged("it announces more than 2^31 planes");
    }
    return new Shape(
        shape.width(), shape.height(), shape.channels() * samples, shape.slices(), shape.frames());
  }

  Stack with(Metadata newMetadata) {
    return new Stack(pages, shape, order, samples, newMetadata);
  }

  /** The same with other pages, as slices. */
  Stack with(List<Page> newPages) {
    return new Stack(
        newPages,
        new Shape(shape.width(), shape.height(), 1, newPages.size(), 1),
        order,
        samples,
        metadata);
  }

  /** The same pages along these axes, which must account for all of them. */
  Stack along(String newOrder, int channels, int slices, int frames) {
    return new Stack(
        pages,
        new Shape(shape.width(), shape.height(), channels, slices, frames),
        newOrder,
        samples,
        metadata);
  }

  /** The same if the axes account for the pages; else the user is told that they do not. */
  Stack along(String newOrder, int[] sizes, InputFile file) {
    if ((double) sizes[0] * sizes[1] * sizes[2] == pages.size()) {
      return along(newOrder, sizes[0], sizes[1], sizes[2]);
    }
    file.warn(
        "its description announces "
            + sizes[0]
            + " channels, "
            + sizes[1]
            + " slices and "
            + sizes[2]
            + " frames, but it holds "
            + pages.size()
            + " such pages."
            + Tiff.AS_SLICES);
    return this;
  }

  /** The place of a plane where the axes, such as "ZCT", are listed with the fastest first. */
  static int indexIn(String order, Shape shape, Plane plane) {
    int index = 0;
    for (int axis = order.length() - 1; axis >= 0; axis--) {
      index =
          switch (order.charAt(axis)) {
            case 'C' -> index * shape.channels() + plane.channel();
            case 'Z' -> index * shape.slices() + plane.slice();
            case 'T' -> index * shape.frames() + plane.frame();
            default -> index;
          };
    }
    return index;
  }

  /** Checks every page at once; the pixels are read on demand. */
  Image image(InputFile file) throws IOException {
    // Pages may differ in their blocks, so each kind of page has its own grid of chunks.
    Map<Layout, Pixels> kinds = new HashMap<>();
    Map<Path, Long> lengths = new HashMap<>();
    for (Page page : pages) {
      try {
        page.check(lengths.computeIfAbsent(page.path(), path -> path.toFile().length()));
      } catch (BadFile e) {
        throw named(page, file, e);
      }
      if (!kinds.containsKey(page.layout())) {
        ChunkedPixels.requireRoom(page.chunk().valueCount() * layout().type().bytes());
        kinds.put(
            page.layout(),
            new ChunkedPixels(
                file.path(),
                layout().type(),
                page.chunk(),
                List.of(Axis.CHANNEL, Axis.X, Axis.Y),
                at -> load(at, file)));
      }
    }
    Pixels pixels =
        (plane, x, y, rows) -> {
          int page =
              indexIn(
                  order, shape, new Plane(plane.channel() / samples, plane.slice(), plane.frame()));
          Objects.requireNonNull(kinds.get(pages.get(page).layout()))
              .read(new Plane(plane.channel() % samples, page, 0), x, y, rows);
        };
    Shape whole = imageShape();
    return Image.of(
        whole,
        layout().type(),
        pixels,
        metadata.isRgb() && whole.channels() != 3 ? metadata.withDisplay(Display.PLAIN) : metadata);
  }

  private Object load(ChunkedPixels.Position at, InputFile file) throws IOException {
    Page page = pages.get(at.slice());
    try {
      return page.load(at.x(), at.y(), at.channel());
    } catch (IOException e) {
      throw named(page, file, e);
    }
  }

  private static BadFile named(Page page, InputFile file, IOException cause) {
    return new BadFile(
        (page.path().equals(file.path()) ? "" : "its part " + page.path().getFileName() + ": ")
            + BadFile.problem(cause));
  }
}
