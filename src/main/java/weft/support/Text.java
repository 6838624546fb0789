package weft.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Values as users read and type them, the same in every locale. */
public final class Text {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private Text() {}

  /** A number that parses back to itself, a choice as one lower-case word, or else the string. */
  public static String of(Object value) {
    if (value instanceof Enum<?> choice) {
      return choice.name().replace("_", "").toLowerCase(Locale.ROOT);
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? decimal(BigDecimal.valueOf(number)) : number.toString();
    }
    return value.toString();
  }

  /** A number rounded to some significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? decimal(new BigDecimal(value, new MathContext(digits)))
        : Double.toString(value);
  }

  /** A name on one line: each control character becomes a question mark. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** A size in memory, such as "340 MB". */
  public static String bytes(double bytes) {
    return bytes >= 0x1p30
        ? rounded(bytes / 0x1p30, 3) + " GB"
        : rounded(bytes / 0x1p20, 3) + " MB";
  }

  private static String decimal(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    return exponent >= -4 && exponent < 12
        ? shortest.toPlainString()
        : shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
