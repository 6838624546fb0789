package weft.io.surface;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Lengths;

/**
 * The lines above a text matrix. Those of Gwyddion's export, SPIP's and Keyence's give the
 * calibration.
 */
final class MatrixHeader {
  private static final Pattern PAIR = Pattern.compile("([^:=]{1,40})[:=][\\s,;]*(.{1,80})");
  private static final Pattern CELLS =
      Pattern.compile("(?i)(XY ?Calibration|Unit|Horizontal|Vertical)[,;\t][\\s,;]*(.{1,80})");
  private static final Pattern SPACING_WORDS =
      Pattern.compile("(?i)pixel ?(size|width|pitch)|scan ?size|spacing|calibration|resolution");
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
    Matcher pair = (CELLS.matcher(text).matches() ? CELLS : PAIR).matcher(text);
    String key =
        !pair.matches()
            ? ""
            : switch (pair.group(1).strip().toLowerCase(Locale.ROOT)) {
              case "width", "breite", "largeur" -> "width";
              case "height", "h\u00f6he", "hauteur" -> "height";
              case "value units", "value unit", "werteinheiten", "z-unit" -> "unit";
              case "unit" ->
                  Scale.metres(pair.group(2)).isPresent() || isLost(pair.group(2)) ? "z in" : "";
              case "xy calibration", "xycalibration" -> "step";
              case "lateral units", "lateral unit" -> "xy in";
              case "horizontal" -> keys.containsKey("step") ? "x-pixels" : "";
              case "vertical" -> keys.containsKey("step") ? "y-pixels" : "";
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

  /** The stated number of columns, or 0. */
  int statedWidth() throws BadFile {
    return statesSize() ? Decimals.count("x-pixels", keys.get("x-pixels")) : 0;
  }

  /** Whether it is the header of a map, whatever follows. */
  boolean describesAMap() {
    return statesSize()
        || keys.containsKey("step")
        || (keys.containsKey("width") && keys.containsKey("unit"));
  }

  /** The factor that brings the values to metres, if they are lengths. */
  double gain() throws BadFile {
    double perCount =
        keys.containsKey("unit") ? 1 : Decimals.field("Bit2nm", keys.get("bit2nm"), 1);
    return perCount * HeightMaps.toMetres(valueUnit());
  }

  Metadata metadata(String valueUnit) throws BadFile {
    requireWhole(valueUnit);
    return Metadata.titled("")
        .withScale(Scale.NONE.withValueUnit(HeightMaps.baseUnit(valueUnit)))
        .withNote(info.toString().strip());
  }

  /** The matrix with the spacing that the header gives. */
  Image placed(Image image, InputFile file) throws BadFile {
    Shape shape = image.shape();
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
    boolean steps = keys.containsKey("step");
    Matcher width = LENGTH.matcher(keys.getOrDefault("step", extent("width", "x-length")));
    Matcher height = LENGTH.matcher(keys.getOrDefault("step", extent("height", "y-length")));
    if (!width.matches() || !height.matches()) {
      if (steps || SPACING_WORDS.matcher(info).find()) {
        file.warn(
            "its header may give a spacing, but not in a form that Weft knows. Give it with convert's dx.");
      }
      return image;
    }
    requireWhole(width.group(2));
    requireWhole(height.group(2));
    double stepX = length("the width", width) / (steps ? 1 : shape.width());
    double stepY = length("the height", height) / (steps ? 1 : shape.height());
    return Scale.metres(width.group(2)).isPresent() && Scale.metres(height.group(2)).isPresent()
        ? HeightMaps.placed(image, stepX, stepY, 0, 0)
        : HeightMaps.spaced(image, stepX, stepY, width.group(2));
  }

  String lateralUnit() {
    return keys.getOrDefault("xy in", "");
  }

  private static double length(String name, Matcher length) throws BadFile {
    return Decimals.field(name, length.group(1).replaceFirst(",$", ""))
        * HeightMaps.toMetres(length.group(2));
  }

  private static boolean isLost(String unit) {
    return unit.matches("[?\ufffd]m");
  }

  private static void requireWhole(String unit) throws BadFile {
    if (isLost(unit)) {
      throw Dialect.ambiguous(
          "a letter of the unit " + Decimals.quoted(unit) + " was lost in saving",
          "Write um for micrometres");
    }
  }

  String valueUnit() {
    return keys.getOrDefault(
        "unit", keys.containsKey("bit2nm") ? "nm" : keys.getOrDefault("z in", ""));
  }

  /** SPIP's lengths are in nanometres. */
  private String extent(String key, String spipKey) {
    return keys.getOrDefault(key, keys.containsKey(spipKey) ? keys.get(spipKey) + " nm" : "");
  }
}
