package weft.image;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.Text;

/**
 * A length as a user types it: {@code 250um}, {@code 0.8 mm}, or a bare number.
 *
 * @param unit one that {@link Scale#metres} knows, or "" for a bare number
 */
@Internal
public record Length(double value, String unit) implements Serializable {
  private static final Pattern TYPED =
      Pattern.compile(
          "([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)[\\s\\u00a0\\u202f]*(\\p{L}*)");

  /** The length that a text spells, if it spells one. */
  public static Optional<Length> parse(String text) {
    Matcher parts = TYPED.matcher(text.strip());
    return parts.matches() && (parts.group(2).isEmpty() || Scale.metres(parts.group(2)).isPresent())
        ? Optional.of(new Length(Double.parseDouble(parts.group(1)), parts.group(2)))
        : Optional.empty();
  }

  public boolean isBare() {
    return unit.isEmpty();
  }

  /**
   * The value in another unit. A bare number is taken to be in that unit already.
   *
   * @param option named in the error if the other unit is no length
   */
  public double in(String other, String option) {
    if (isBare()) {
      return value;
    }
    if (Scale.metres(other).isEmpty()) {
      throw new OptionException(
          option,
          "'"
              + this
              + "' has a unit, but the image has none to compare it with. Give a bare number, or"
              + " give the image its units: Image > Properties in ImageJ, 'weft convert --dx"
              + " --unit' on the command line.");
    }
    // In decimals, so that 2nm is the same double as 2e-9 metres.
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .multiply(BigDecimal.valueOf(Scale.metres(unit).orElseThrow()))
            .divide(BigDecimal.valueOf(Scale.metres(other).orElseThrow()), MathContext.DECIMAL128)
            .doubleValue()
        : value;
  }

  @Override
  public String toString() {
    return Text.of(value) + unit;
  }
}
