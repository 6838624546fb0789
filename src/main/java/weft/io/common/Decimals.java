package weft.io.common;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.support.Text;

/** Numbers in text, as instruments and spreadsheets write them. */
public final class Decimals {
  /** What a spreadsheet shows in a cell without a value, such as #DIV/0!. It is a hole. */
  public static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("(?i)#(N/A|NV\\b|NAME\\?|(DIV/0|NUM|VALUE|REF|NULL|ZAHL|WERT)!)");

  private static final Set<String> HOLES =
      Set.of(
          "",
          "nan",
          "-nan",
          "+nan",
          "-nan(ind)",
          "1.#qnan",
          "-1.#ind",
          "na",
          "n/a",
          "bad",
          "null",
          "none",
          "-",
          "--",
          "***");
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final int EXACT_DIGITS = 15;

  private Decimals() {}

  /**
   * The value, with a point or a comma as the decimal mark; NaN for a hole; null for other text.
   */
  public static @Nullable Double parse(String cell) {
    String text = cell.strip().replace('\u2212', '-').replace(',', '.');
    int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next >= '0' && next <= '9') {
        mantissa = 10 * mantissa + (next - '0');
        digits++;
      } else if (next == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < text.length() && "eEdD".indexOf(text.charAt(at)) < 0)) {
      return word(text.toLowerCase(Locale.ROOT));
    }
    try {
      long exponent = at < text.length() ? Integer.parseInt(text, at + 1, text.length(), 10) : 0;
      long shift = exponent - (point < 0 ? 0 : digits - point);
      if (digits > EXACT_DIGITS || Math.abs(shift) >= POWERS.length) {
        return Double.parseDouble(text.substring(0, at) + "e" + exponent);
      }
      // Both operands are exact, so the one rounding gives the nearest double (Clinger).
      double size = shift < 0 ? mantissa / POWERS[(int) -shift] : mantissa * POWERS[(int) shift];
      return text.startsWith("-") ? -size : size;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** A header's field, which must be a finite number. */
  public static double field(String name, @Nullable String text) throws BadFile {
    Double value = text == null ? null : parse(text);
    if (value == null || !Double.isFinite(value)) {
      throw BadFile.damaged(
          name + (text == null ? " is missing" : " is " + quoted(text) + ", not a number"));
    }
    return value;
  }

  /** A header's field that may be absent or empty. */
  public static double field(String name, @Nullable String text, double otherwise) throws BadFile {
    return text == null || text.isBlank() ? otherwise : field(name, text);
  }

  /** A header's field, which must be a whole number from 1. */
  public static int count(String name, @Nullable String text) throws BadFile {
    double value = field(name, text);
    if (value < 1 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
      throw BadFile.damaged(name + " is " + Text.of(value) + ", not a size from 1 to 2^31 - 1");
    }
    return (int) value;
  }

  /** A header's binary field, which must be a size from 1. */
  public static int count(String name, long value) throws BadFile {
    return count(name, Long.toString(value));
  }

  /** A header's binary field, which must be finite. */
  public static double finite(String name, double value) throws BadFile {
    return field(name, Double.toString(value));
  }

  /** A piece of a file, short and printable, for a message. */
  public static String quoted(String text) {
    return "'"
        + (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("\\p{Cc}", "?")
        + "'";
  }

  private static @Nullable Double word(String text) {
    if (HOLES.contains(text) || SPREADSHEET_ERROR.matcher(text).matches()) {
      return Double.NaN;
    }
    return switch (text) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }
}
