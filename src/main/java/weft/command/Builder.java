package weft.command;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Applies the withers of an immutable value for those options that are not on "auto". */
final class Builder<T> {
  private T value;

  private Builder(T value) {
    this.value = value;
  }

  static <T> Builder<T> from(T start) {
    return new Builder<>(start);
  }

  <V> Builder<T> with(@Nullable V option, BiFunction<T, V, T> wither) {
    if (option != null) {
      value = wither.apply(value, option);
    }
    return this;
  }

  T build() {
    return value;
  }
}
