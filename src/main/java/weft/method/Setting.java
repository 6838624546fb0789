package weft.method;

import java.util.Objects;
import java.util.function.Predicate;
import weft.support.OptionException;
import weft.support.Text;

/** One parameter of a method: its name, its type and the values that it accepts. */
public final class Setting<T> {
  private final String name;
  private final Class<T> type;
  private final Predicate<T> valid;
  private final String accepted;

  private Setting(String name, Class<T> type, Predicate<T> valid, String accepted) {
    this.name = name;
    this.type = type;
    this.valid = valid;
    this.accepted = accepted;
  }

  /** Any value of a type, such as a choice or an image. */
  public static <T> Setting<T> of(String name, Class<T> type) {
    return new Setting<>(name, type, value -> true, "any " + type.getSimpleName());
  }

  /** The values that pass a test, which {@code accepted} puts in words. */
  public static <T> Setting<T> of(String name, Class<T> type, Predicate<T> valid, String accepted) {
    return new Setting<>(name, type, valid, accepted);
  }

  /** A whole number from min to max. */
  public static Setting<Integer> whole(String name, int min, int max) {
    return of(
        name,
        Integer.class,
        value -> value >= min && value <= max,
        "a whole number from " + min + " to " + max);
  }

  /** A number from min to max. */
  public static Setting<Double> between(String name, double min, double max) {
    return of(
        name,
        Double.class,
        value -> value >= min && value <= max,
        "a number from " + Text.of(min) + " to " + Text.of(max));
  }

  /** A finite number, 0 or more. */
  public static Setting<Double> nonNegative(String name) {
    return of(
        name, Double.class, value -> value >= 0 && Double.isFinite(value), "a number of 0 or more");
  }

  /** A finite number above 0. */
  public static Setting<Double> positive(String name) {
    return of(name, Double.class, value -> value > 0 && Double.isFinite(value), "a number above 0");
  }

  /** Returns the value, or throws an error that names the option and what it accepts. */
  public T check(T value) {
    if (!valid.test(Objects.requireNonNull(value, name))) {
      throw OptionException.refusing(name, value, accepted);
    }
    return value;
  }

  String name() {
    return name;
  }

  T cast(Object value) {
    return type.cast(value);
  }
}
