package weft.io.common;

import java.util.Arrays;
import weft.image.Scale;

/** Units of length and time: as symbols, and spelt out as OME-Zarr wants them. */
public final class UnitNames {
  /** The name, the symbol, and other spellings. */
  private static final String[][] UNITS = {
    {"angstrom", "\u00c5"},
    {"picometer", "pm"},
    {"nanometer", "nm"},
    {"micrometer", Lengths.MICROMETRE},
    {"millimeter", "mm"},
    {"centimeter", "cm"},
    {"meter", "m"},
    {"inch", "inch"},
    {"nanosecond", "ns", "nsec"},
    {"microsecond", "\u00b5s", "us", "usec"},
    {"millisecond", "ms", "msec"},
    {"second", "s", "sec", "seconds"},
    {"minute", "min", "minutes"},
    {"hour", "h", "hr", "hours"},
    {"day", "d", "days"}
  };

  private UnitNames() {}

  /** Such as "micrometer"; a unit that we do not know stays as it is. */
  public static String name(String unit) {
    return spelling(unit, 0);
  }

  /** Such as "ms"; a unit that we do not know stays as it is. */
  public static String symbol(String unit) {
    return spelling(unit, 1);
  }

  private static String spelling(String unit, int column) {
    for (String[] spellings : UNITS) {
      if (Arrays.asList(spellings).contains(unit)
          || (Scale.metres(unit).isPresent()
              && Scale.metres(unit).equals(Scale.metres(spellings[1])))) {
        return spellings[column];
      }
    }
    return unit;
  }
}
