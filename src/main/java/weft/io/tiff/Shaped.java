package weft.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.io.common.BadFile;
import weft.io.common.InputFile;
import weft.io.common.TextFile;

/**
 * tifffile's description of an array, such as {@code {"shape": [2, 3, 64, 64], "axes": "TCYX"}}.
 */
final class Shaped {
  private static final Pattern SHAPE =
      Pattern.compile("(?:\"shape\": ?\\[|^shape=\\()(\\d{1,9}(?:, ?\\d{1,9}){0,31})");
  private static final Pattern AXES = Pattern.compile("\"axes\": ?\"([A-Za-z]{1,32})\"");
  private static final int LONGEST = 1 << 12;

  private final int[] sizes;
  private final String axes;
  private final boolean truncated;

  /** How many of the dimensions count pages; the rest lie within a page. */
  private int outer;

  Shaped(String description, Layout layout) {
    Matcher shape = SHAPE.matcher(description);
    sizes =
        shape.find()
            ? Arrays.stream(shape.group(1).split(", ?")).mapToInt(Integer::parseInt).toArray()
            : new int[0];
    Matcher named = AXES.matcher(description);
    axes =
        named.find() && named.group(1).length() == sizes.length
            ? named.group(1).toUpperCase(Locale.ROOT)
            : "Q".repeat(sizes.length);
    truncated = description.contains("\"truncated\": true");
    outer = sizes.length;
    for (double values = 1;
        outer > 0 && values < (double) layout.width() * layout.height() * layout.samples(); ) {
      values *= sizes[--outer];
    }
  }

  static boolean marks(String description) {
    return description.startsWith("shape=(")
        || (description.startsWith("{") && description.contains("\"shape\":"));
  }

  /** How many directories belong to an array of several pages that starts at this one; else 0. */
  static long pagesFrom(Directory fields, Layout layout) throws IOException {
    Shaped array =
        new Shaped(
            fields.count(Tag.DESCRIPTION) > LONGEST
                ? TextFile.field(fields.read(fields.position(Tag.DESCRIPTION), LONGEST), 0, LONGEST)
                : fields.text(Tag.DESCRIPTION),
            layout);
    return array.pageCount() <= 1 ? 0 : array.truncated ? 1 : array.pageCount();
  }

  Stack describe(Stack plain, InputFile file) throws IOException {
    Page first = plain.pages().get(0);
    if (pageCount() <= 1) {
      return plain;
    }
    boolean run =
        plain.pages().size() == 1
            && (truncated
                || (first.isRawStrips()
                    && (double) first.rawBytes() * pageCount() < (double) file.length()));
    Stack stack = run ? plain.with(first.run(pageCount(), file.length())) : plain;
    requirePagesAsPlanes(plain.layout());
    StringBuilder order = new StringBuilder();
    int[] czt = {1, 1, 1};
    for (int dimension = outer - 1; dimension >= 0; dimension--) {
      int axis = "CZT".indexOf(axes.charAt(dimension));
      // One axis of another kind, or of none, can be the slices.
      axis = axis < 0 ? 1 : axis;
      if (sizes[dimension] > 1 && czt[axis] > 1) {
        file.warn(
            "it holds an array of "
                + Arrays.toString(sizes)
                + " whose axes are not named as C, Z and T."
                + Tiff.AS_SLICES);
        return stack;
      }
      if (sizes[dimension] > 1) {
        czt[axis] = sizes[dimension];
        order.append("CZT".charAt(axis));
      }
    }
    return stack.along(order.toString(), czt, file);
  }

  private int pageCount() {
    return (int) Arrays.stream(sizes).limit(outer).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private void requirePagesAsPlanes(Layout layout) throws BadFile {
    int x = axes.indexOf('X');
    int y = axes.indexOf('Y');
    if (x >= 0 && y >= 0 && ((y < outer && sizes[y] > 1) || (x < outer && sizes[x] > 1))) {
      throw new BadFile(
          "its axes are "
              + axes
              + ", so its pages of "
              + layout.width()
              + " x "
              + layout.height()
              + " are not planes of x and y. Save it with Y and X as the last axes.");
    }
  }
}
