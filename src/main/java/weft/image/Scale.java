package weft.image;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * An image's calibration. An empty unit means that it is not known.
 *
 * @param origin where the coordinates are zero, in pixels, as in ImageJ
 * @param valueUnit the unit of the values; a length makes the image a height map
 */
public record Scale(
    Spacing spacing,
    String unit,
    Spacing origin,
    double frameInterval,
    String timeUnit,
    String valueUnit) {
  public static final Scale NONE = new Scale(Spacing.UNIT, "", new Spacing(0, 0, 0), 0, "", "");

  /** The length of a unit in metres, if it names a length. */
  public static OptionalDouble metres(String unit) {
    String name = unit.strip().toLowerCase(Locale.ROOT).replaceAll("met(re|er)s?$", "m");
    return switch (name.replace('\u03bc', '\u00b5')) {
      case "m" -> OptionalDouble.of(1);
      case "cm", "centim" -> OptionalDouble.of(1e-2);
      case "mm", "millim" -> OptionalDouble.of(1e-3);
      case "\u00b5m", "um", "microm", "micron", "microns" -> OptionalDouble.of(1e-6);
      case "nm", "nanom" -> OptionalDouble.of(1e-9);
      case "\u00e5", "angstrom" -> OptionalDouble.of(1e-10);
      case "pm", "picom" -> OptionalDouble.of(1e-12);
      case "inch", "inches", "in" -> OptionalDouble.of(0.0254);
      default -> OptionalDouble.empty();
    };
  }

  public boolean isHeightMap() {
    return metres(valueUnit).isPresent();
  }

  public Scale withSpacing(Spacing newSpacing, String newUnit) {
    return new Scale(newSpacing, newUnit, origin, frameInterval, timeUnit, valueUnit);
  }

  public Scale withValueUnit(String newUnit) {
    return new Scale(spacing, unit, origin, frameInterval, timeUnit, newUnit);
  }

  public Scale withOrigin(Spacing newOrigin) {
    return new Scale(spacing, unit, newOrigin, frameInterval, timeUnit, valueUnit);
  }

  public Scale withFrameInterval(double interval, String newUnit) {
    return new Scale(spacing, unit, origin, interval, newUnit, valueUnit);
  }
}
