package weft.io.surface;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.image.Metadata;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Lengths;

/** The lines above a text matrix. Those of Gwyddion's export and of SPIP's give the calibration. */
final class MatrixHeader {
  private static final Pattern PAIR = Pattern.compile("([^:=]{1,40})[:=][\\s,;]*(.{1,80})");
  private static final Pattern LENGTH =
      Pattern.compile("([-+]?[\\d.,]+(?:[eE][-+]?\\d+)?)[\\s,;]*(.*)");
  private static final int LONGEST_INFO = 1 << 16;

  private final Map<String, String> keys = new HashMap<>();
  private final StringBuilder info = new StringBuilder();

  void add(String line) {
    if (info.length() > LONGEST_INFO) {
      return;
    }
    // A spreadsheet quotes such lines and pads them with separators. 0xE6 is the DOS code for
    // micro.
    String text =
        line.replace("\"", "")
            .replace('\u00a0', ' ')
            .replaceFirst("^[\\s#%/]+", "")
            .replaceFirst("(?<![\\s,;])[\\s,;]++$", "")
            .replace("\u00e6m", Lengths.MICROMETRE);
    Matcher pair = PAIR.matcher(text);
    String key =
        !pair.matches()
            ? ""
            : switch (pair.group(1).strip().toLowerCase(Locale.ROOT)) {
              case "width", "breite", "largeur" -> "width";
              case "height", "h\u00f6he", "hauteur" -> "height";
              case "value units", "value unit", "werteinheiten", "z-unit" -> "unit";
              case "x-length", "y-length", "x-pixels", "y-pixels", "bit2nm", "file format" ->
                  pair.group(1).strip().toLowerCase(Locale.ROOT);
              default -> "";
            };
    if (!key.isEmpty()) {
      keys.putIfAbsent(key, pair.group(2).strip());
    } else if (!text.isEmpty() && !text.equals(TextMatrixWriter.DATA_FOLLOWS)) {
      info.append(text).append('\n');
    }
  }

  /** Whether the header states the number of rows, which leaves no doubt about what is data. */
  boolean statesSize() {
    return keys.containsKey("y-pixels");
  }

  /** The factor that brings the values to metres, if they are lengths. */
  double gain() throws BadFile {
    double perCount =
        keys.containsKey("unit") ? 1 : Decimals.field("Bit2nm", keys.get("bit2nm"), 1);
    return perCount * HeightMaps.toMetres(valueUnit());
  }

  Metadata metadata(Shape shape) throws BadFile {
    if (statesSize()) {
      Shape stated =
          new Shape(
              Decimals.count("x-pixels", keys.get("x-pixels")),
              Decimals.count("y-pixels", keys.get("y-pixels")));
      if (!stated.equals(shape)) {
        throw BadFile.cutShort(
            "the header announces " + stated + " points, but the matrix has " + shape);
      }
    }
    Matcher width = LENGTH.matcher(extent("width", "x-length"));
    Matcher height = LENGTH.matcher(extent("height", "y-length"));
    Scale scale = Scale.NONE;
    if (width.matches() && height.matches()) {
      double stepX =
          Decimals.field("the width", width.group(1))
              * HeightMaps.toMetres(width.group(2))
              / shape.width();
      double stepY =
          Decimals.field("the height", height.group(1))
              * HeightMaps.toMetres(height.group(2))
              / shape.height();
      if (width.group(2).matches("[?\ufffd]m") || height.group(2).matches("[?\ufffd]m")) {
        throw Dialect.ambiguous(
            "a letter of the unit in " + Decimals.quoted(width.group()) + " was lost in saving",
            "Write um for micrometres");
      }
      scale =
          Scale.metres(width.group(2)).isPresent() && Scale.metres(height.group(2)).isPresent()
              ? HeightMaps.scale(stepX, stepY, 0, 0)
              : Scale.NONE.withSpacing(Lengths.spacing(stepX, stepY, 1), width.group(2));
    }
    return Metadata.titled("")
        .withScale(scale.withValueUnit(HeightMaps.baseUnit(valueUnit())))
        .withNote(info.toString().strip());
  }

  private String valueUnit() {
    return keys.getOrDefault("unit", keys.containsKey("bit2nm") ? "nm" : "");
  }

  /** SPIP's lengths are in nanometres. */
  private String extent(String key, String spipKey) {
    return keys.getOrDefault(key, keys.containsKey(spipKey) ? keys.get(spipKey) + " nm" : "");
  }
}
