package weft.io.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import weft.image.Scale;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Lengths;
import weft.io.common.UnitNames;

/** The axes as ImageJ2 lists them, the fastest first: their names, lengths, scales and units. */
final class Scifio {
  private final List<String> axes;
  private final Properties keys;

  Scifio(Properties keys) {
    this.keys = keys;
    axes = Arrays.stream(keys.getProperty("axes", "").split(",")).limit(64).toList();
  }

  Stack arrange(Stack stack, InputFile file) throws BadFile {
    StringBuilder order = new StringBuilder();
    int[] sizes = {1, 1, 1};
    for (String name : axes) {
      int length = Decimals.count("the length of an axis", entry("lengths", name));
      // An axis of another kind, or of none, can be the slices.
      int axis = name.equals("Channel") ? 0 : name.equals("Time") ? 2 : 1;
      length /= axis == 0 && length % stack.samples() == 0 ? stack.samples() : 1;
      if (length > 1 && !name.equals("X") && !name.equals("Y")) {
        if (sizes[axis] > 1) {
          file.warn(
              "its axes are "
                  + Decimals.quoted(String.join(",", axes))
                  + ", more than channels, slices and frames can hold."
                  + Tiff.AS_SLICES);
          return stack;
        }
        sizes[axis] = length;
        order.append("CZT".charAt(axis));
      }
    }
    return stack.along(order.toString(), sizes, file);
  }

  /** ImageJ2 gives TIFF's own resolution in centimetres, whatever unit it names. */
  Scale scale(Scale otherwise) throws BadFile {
    if (entry("scales", "X").isEmpty()) {
      return otherwise;
    }
    String unit = unit("X");
    return otherwise
        .withSpacing(
            Lengths.spacing(
                step("X"),
                step("Y") * Lengths.ratio(unit("Y"), unit),
                step("Z") * Lengths.ratio(unit("Z"), unit)),
            unit)
        .withFrameInterval(unit("Time").isEmpty() ? 0 : step("Time"), unit("Time"));
  }

  private double step(String axis) throws BadFile {
    return Decimals.field("the scale of " + axis, entry("scales", axis), 0);
  }

  private String unit(String axis) {
    return UnitNames.symbol(entry("units", axis).replaceFirst("^(null|pixels?)$", ""));
  }

  private String entry(String key, String axis) {
    String[] entries = keys.getProperty(key, "").split(",");
    int at = axes.indexOf(axis);
    return at >= 0 && at < entries.length ? entries[at].strip() : "";
  }
}
