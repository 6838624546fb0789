package weft.method;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import weft.support.Text;

/**
 * The parameters that were set on a method, as an immutable value. What is not set is automatic.
 *
 * <pre>{@code
 * private static final Setting<Integer> PATCH = Setting.whole("patch", 0, 20);
 *
 * public NonLocalMeans withPatch(int radius) {
 *   return new NonLocalMeans(settings.with(PATCH, radius));
 * }
 * }</pre>
 */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of());

  private final Map<String, Object> values;

  private Settings(Map<String, Object> values) {
    this.values = values;
  }

  /** These settings and one more, which is checked. */
  public <T> Settings with(Setting<T> setting, T value) {
    Map<String, Object> more = new TreeMap<>(values);
    more.put(setting.name(), setting.check(value));
    return new Settings(more);
  }

  /** The same for a value whose type the compiler does not know, such as a command's field. */
  public <T> Settings withAny(Setting<T> setting, Object value) {
    return with(setting, setting.cast(value));
  }

  /** The value that was set, or else the setting's default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).or(setting::fallback).orElseThrow();
  }

  public boolean has(Setting<?> setting) {
    return values.containsKey(setting.name());
  }

  /** The value that was set, or else what "auto" means here. */
  public <T> T get(Setting<T> setting, T fallback) {
    return find(setting).orElse(fallback);
  }

  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting.name())).map(setting::cast);
  }

  /** As macro options: "patch=3 search=10". */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + Text.of(entry.getValue()))
        .collect(Collectors.joining(" "));
  }
}
