package weft.method;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weft.support.OptionException;
import weft.support.Text;

/** One parameter of a method: its name, its type, the values that it accepts and its default. */
public final class Setting<T> {
  private final String name;
  private final Class<T> type;
  private final Predicate<T> valid;
  private final String accepted;
  private final @Nullable T fallback;

  private Setting(
      String name, Class<T> type, Predicate<T> valid, String accepted, @Nullable T fallback) {
    this.fallback = fallback;
    this.name = name;
    this.type = type;
    this.valid = valid;
    this.accepted = accepted;
  }

  /** Any value of a type, such as a choice or an image. */
  public static <T> Setting<T> of(String name, Class<T> type) {
    return new Setting<>(name, type, value -> true, "", null);
  }

  /** The values that pass a test, which {@code accepted} puts in words. */
  public static <T> Setting<T> of(String name, Class<T> type, Predicate<T> valid, String accepted) {
    return new Setting<>(name, type, valid, accepted, null);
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

  /** This setting with a default. One without is on "auto" unless it is set. */
  public Setting<T> orElse(T value) {
    return new Setting<>(name, type, valid, accepted, check(value));
  }

  /** The default, if there is one. */
  public Optional<T> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** The range in words; empty if every value of the type will do. */
  public String accepted() {
    return accepted;
  }

  /** Returns the value, or throws an error that names the option and what it accepts. */
  public T check(T value) {
    if (!valid.test(Objects.requireNonNull(value, name))) {
      throw OptionException.refusing(name, value, accepted);
    }
    return value;
  }

  public String name() {
    return name;
  }

  T cast(Object value) {
    return type.cast(value);
  }
}
