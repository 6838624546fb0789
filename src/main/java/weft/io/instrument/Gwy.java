package weft.io.instrument;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Scale;
import weft.io.common.BadFile;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.surface.Scan;

/**
 * Gwyddion's own files: a tree of objects, each a type, a length and named components. A channel is
 * the data field "/0/data", with a title and perhaps a mask beside it.
 */
public final class Gwy extends Format {
  private static final Pattern CHANNEL = Pattern.compile("/(\\d{1,9})/data");
  private static final Pattern OTHER_DATA =
      Pattern.compile("/(brick|xyz|surface|lawn|sps)/\\d+|/0/graph/graph/\\d+");

  public Gwy() {
    super("Gwyddion GWY", ".gwy", "GWYP");
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    return channels(file, name(), false);
  }

  /**
   * {@code imported} says that Gwyddion has just made the file, so that a mask can only mark holes.
   */
  static List<Series> channels(InputFile file, String format, boolean imported) throws IOException {
    GwyObject root = new GwyObject(file, 4, file.length());
    Map<Integer, Series> channels = new TreeMap<>();
    for (String key : root.names()) {
      Matcher channel = CHANNEL.matcher(key);
      if (channel.matches()) {
        GwyObject field = root.object(key);
        Scan scan = scan(file, field).values(unit(field, "si_unit_z"), value -> value);
        double metres = Scale.metres(unit(field, "si_unit_xy")).orElse(0);
        scan.steps(
                metres * field.number("xreal", 0) / field.number("xres", 1),
                metres * field.number("yreal", 0) / field.number("yres", 1))
            .corner(metres * field.number("xoff", 0), metres * field.number("yoff", 0));
        String mask = "/" + channel.group(1) + "/mask";
        Series plain = scan.series(root.text(key + "/title"), format, "");
        channels.put(
            Integer.valueOf(channel.group(1)),
            !root.names().contains(mask)
                ? plain
                : new Series(
                    plain.name(),
                    format,
                    plain.preferred(),
                    () ->
                        masked(
                            plain.opener().open(),
                            scan(file, root.object(mask)).series("", format, ""),
                            imported ? null : file)));
      } else if (OTHER_DATA.matcher(key).matches()) {
        file.warn("its graphs, spectra, volumes or point clouds were left out.");
      }
    }
    return List.copyOf(channels.values());
  }

  private static Scan scan(InputFile file, GwyObject field) throws IOException {
    long width = (long) field.number("xres", 0);
    long height = (long) field.number("yres", 0);
    return new Scan(file, width, height, field.doubles("data", width * height), PixelType.FLOAT64)
        .steps(1, 1);
  }

  private static String unit(GwyObject field, String name) throws IOException {
    return field.names().contains(name) ? field.object(name).text("unitstr") : "";
  }

  /** Gwyddion fills unmeasured points with a guess, and masks them. */
  private static Image masked(Image image, Series marks, @Nullable InputFile warned)
      throws IOException {
    Image mask = marks.opener().open();
    if (!mask.shape().equals(image.shape())) {
      throw BadFile.damaged("a mask differs from its channel in size");
    }
    if (warned != null) {
      warned.warn(
          "the points under its mask were read as unmeasured. If the mask marks something else,"
              + " such as grains, remove it in Gwyddion.");
    }
    return image.with(
        image.pixelType(),
        (plane, x, y, rows) -> {
          image.pixels().read(plane, x, y, rows);
          for (int row = 0; row < rows.length; row++) {
            double[] marked = mask.read(plane, x, y + row, rows[row].length, 1)[0];
            for (int column = 0; column < marked.length; column++) {
              rows[row][column] = marked[column] > 0 ? Double.NaN : rows[row][column];
            }
          }
        },
        image.metadata());
  }
}
