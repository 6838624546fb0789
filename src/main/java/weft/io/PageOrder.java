package weft.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import weft.image.Display;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.support.OptionException;
import weft.support.Text;

/** The option {@code pages}: the axes of a stack, fastest first, such as {@code c3,z10,t}. */
final class PageOrder {
  private static final String AXES = "czt";

  private PageOrder() {}

  static void check(String pages) {
    List<String> parts = parts(pages);
    if (!parts.stream().allMatch(part -> part.matches("[czt]([1-9]\\d{0,8})?"))
        || parts.stream().map(part -> part.charAt(0)).distinct().count() < parts.size()
        || parts.stream().filter(part -> part.length() == 1).count() > 1) {
      throw OptionException.refusing(
          "pages",
          pages,
          "c, z and t with their sizes, fastest first, of which one size may be left out: t, or c2,t, or c3,z10,t");
    }
  }

  /** Takes the planes in ImageJ's order as the pages. Without a c, a page has all the channels. */
  static Image apply(Image image, String pages) throws BadFile {
    Shape old = image.shape();
    List<String> parts = parts(pages);
    boolean ownChannels = parts.stream().noneMatch(part -> part.startsWith("c"));
    if (!ownChannels && image.metadata().isRgb()) {
      throw new BadFile(
          "its pages are in colour, so they cannot be channels too. Leave c out of pages.");
    }
    int samples = ownChannels ? old.channels() : 1;
    int count = old.planeCount() / samples;
    double given = parts.stream().mapToDouble(part -> size(part, 1)).reduce(1, (a, b) -> a * b);
    boolean open = parts.stream().anyMatch(part -> part.length() == 1);
    if (open ? count % given != 0 : count != given) {
      throw new BadFile(
          "it has "
              + count
              + " pages, which is not "
              + (open ? "a multiple of the " : "the ")
              + Text.of(given)
              + " that pages '"
              + pages
              + "' describes. Check the sizes.");
    }
    int[] sizes = {samples, 1, 1};
    int[] strides = {1, 0, 0};
    int stride = samples;
    for (String part : parts) {
      int axis = AXES.indexOf(part.charAt(0));
      sizes[axis] = size(part, (int) (count / given));
      strides[axis] = stride;
      stride *= sizes[axis];
    }
    Shape shape = new Shape(old.width(), old.height(), sizes[0], sizes[1], sizes[2]);
    ToIntFunction<Plane> stored =
        plane ->
            plane.channel() * strides[0] + plane.slice() * strides[1] + plane.frame() * strides[2];
    return Image.of(
        shape,
        image.pixelType(),
        (plane, x, y, rows) -> image.pixels().read(old.plane(stored.applyAsInt(plane)), x, y, rows),
        image.metadata().withDisplay(display(image, shape, stored)));
  }

  private static Display display(Image image, Shape shape, ToIntFunction<Plane> stored) {
    Display old = image.metadata().display();
    int perLabel = image.metadata().isRgb() ? 3 : 1;
    List<String> labels = new ArrayList<>();
    for (int index = 0;
        index < old.labels().size() && old.labels().size() * perLabel == shape.planeCount();
        index++) {
      labels.add(old.labels().get(stored.applyAsInt(shape.plane(index * perLabel)) / perLabel));
    }
    return shape.channels() == image.shape().channels()
        ? new Display(old.colours(), old.channels(), labels)
        : new Display(Display.Colours.GREY, List.of(), labels);
  }

  private static int size(String part, int otherwise) {
    return part.length() == 1 ? otherwise : Integer.parseInt(part.substring(1));
  }

  private static List<String> parts(String pages) {
    return List.of(pages.toLowerCase(Locale.ROOT).replace(" ", "").split(",", -1));
  }
}
