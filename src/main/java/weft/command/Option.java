package weft.command;

import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.image.Length;
import weft.image.Scale;
import weft.method.Setting;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.Text;

/** One {@code @Parameter} field of a command, as users type and read it. */
@Internal
public final class Option {
  /** The text of an option that follows from the noise or a preset. */
  public static final String AUTO = "auto";

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** What an option holds. */
  public enum Kind {
    NUMBER,
    WHOLE,
    FLAG,
    CHOICE,
    IMAGE,
    FILE,
    TEXT
  }

  private final Descriptor owner;
  private final Field field;
  private final Parameter parameter;

  Option(Descriptor owner, Field field) {
    this.owner = owner;
    this.field = field;
    this.parameter = field.getAnnotation(Parameter.class);
    field.setAccessible(true);
  }

  /** The one name of this option in macros, scripts and on the command line. */
  public String name() {
    return field.getName();
  }

  public String label() {
    return parameter.label().isEmpty() ? name() : parameter.label();
  }

  /** What the option does, and the range that its setting gives it. */
  public String description() {
    String range =
        kind() == Kind.CHOICE
            ? ""
            : owner.create().setting(name()).map(Setting::accepted).orElse("");
    return parameter.description() + (range.isEmpty() ? "" : " It accepts " + range + ".");
  }

  boolean isOutput() {
    return parameter.type() == ItemIO.OUTPUT;
  }

  /** Whether the field's {@code style} holds a word, such as "advanced" or "save". */
  public boolean hasStyle(String word) {
    return List.of(parameter.style().split("\\s*,\\s*")).contains(word);
  }

  public Class<?> type() {
    return field.getType();
  }

  public Kind kind() {
    Class<?> type = type();
    if (!choices().isEmpty() && type != File.class) {
      return Kind.CHOICE;
    }
    if (type == double.class || type == Double.class) {
      return Kind.NUMBER;
    }
    if (type == int.class || type == Integer.class || type == long.class || type == Long.class) {
      return Kind.WHOLE;
    }
    return type == boolean.class
        ? Kind.FLAG
        : type == Image.class ? Kind.IMAGE : type == File.class ? Kind.FILE : Kind.TEXT;
  }

  /** The words that a choice accepts, or a file option in place of a path, without "auto". */
  public List<String> choices() {
    return type().isEnum()
        ? Arrays.stream(type().getEnumConstants()).map(Text::of).toList()
        : List.of(parameter.choices());
  }

  /** Whether a number or a choice can be left on "auto", which the field holds as null. */
  public boolean allowsAuto() {
    return !parameter.required()
        && !type().isPrimitive()
        && (kind() == Kind.NUMBER || kind() == Kind.WHOLE || !choices().isEmpty());
  }

  /** Whether an image or a file has to be given. */
  public boolean isRequired() {
    return parameter.required() && (kind() == Kind.IMAGE || kind() == Kind.FILE);
  }

  /** Whether this text is the path of a file that the command reads, on a command line. */
  public boolean namesInput(String text) {
    return !text.isEmpty()
        && (kind() == Kind.IMAGE || (kind() == Kind.FILE && !hasStyle("save") && !isWord(text)));
  }

  private boolean isWord(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return choices().contains(word) || (allowsAuto() && word.equals(AUTO));
  }

  /** A word in place of a path is held as a file of that name. */
  private @Nullable File file(String text) {
    String name = isWord(text) ? text.strip().toLowerCase(Locale.ROOT) : text;
    return name.isEmpty() || (allowsAuto() && name.equals(AUTO)) ? null : new File(name);
  }

  /** What the option accepts, in words. */
  public String accepted() {
    return switch (kind()) {
          case NUMBER ->
              "a number with a decimal point, such as 1.5 or 2e-9"
                  + (unitIn(Scale.NONE).isPresent() ? ", or a length such as 2nm" : "");
          case WHOLE -> "a whole number";
          case FLAG -> "no value, or true or false";
          case CHOICE -> String.join(", ", choices());
          case IMAGE -> "an image";
          case FILE ->
              choices().stream().map(word -> word + ", ").collect(Collectors.joining())
                  + (hasStyle("directory") ? "a folder's path" : "a file's path");
          case TEXT -> "any text";
        }
        + (allowsAuto() ? ", or auto" : "");
  }

  /** The field's value. */
  public @Nullable Object get(WeftCommand command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Sets the field. */
  public void set(WeftCommand command, @Nullable Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The value as a user would type it; "" for an image or a file that is not given. */
  public String text(WeftCommand command) {
    Object value = command.lengths.containsKey(name()) ? command.lengths.get(name()) : get(command);
    return value != null ? Text.of(value) : allowsAuto() ? AUTO : "";
  }

  /**
   * Sets the field from what a user typed.
   *
   * @param images finds an image by its title or its path
   */
  public void parse(WeftCommand command, String text, Function<String, Image> images) {
    Length length = Length.parse(text).orElse(null);
    if (length != null && !length.isBare() && unitIn(Scale.NONE).isPresent()) {
      command.lengths.put(name(), length);
      set(command, length.value());
      return;
    }
    command.lengths.remove(name());
    set(
        command,
        switch (kind()) {
          case IMAGE -> text.isEmpty() ? null : images.apply(text);
          case FILE -> file(text);
          case TEXT -> text;
          default -> value(text);
        });
  }

  /** If the option is a number that can be a length: the unit that a bare one has on an image. */
  private Optional<String> unitIn(Scale scale) {
    if (kind() != Kind.NUMBER) {
      return Optional.empty();
    }
    if (label().endsWith("(image units)") || label().endsWith("(sigma)")) {
      return Optional.of(scale.valueUnit());
    }
    return label().endsWith("(length units)")
        ? Optional.of(scale.unit())
        : Optional.of("m").filter(unit -> hasStyle(WeftCommand.METRES));
  }

  /** Sets the field to a length in the unit that it has on an image. */
  void convert(WeftCommand command, Length length, Scale scale) {
    set(command, length.in(unitIn(scale).orElseThrow(), name()));
  }

  private @Nullable Object value(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    // "auto" can also be a choice of its own, as for a solver.
    if (allowsAuto() && word.equals(AUTO) && !choices().contains(AUTO)) {
      return null;
    }
    if (kind() == Kind.CHOICE && choices().contains(word)) {
      return type().isEnum()
          ? type().getEnumConstants()[choices().indexOf(word)]
          : type() == String.class ? word : number(word, text);
    }
    if (kind() == Kind.FLAG && (word.equals("true") || word.equals("false"))) {
      return Boolean.valueOf(word);
    }
    if ((kind() == Kind.NUMBER || kind() == Kind.WHOLE) && DECIMAL.matcher(word).matches()) {
      return number(word, text);
    }
    throw OptionException.refusing(name(), text, accepted());
  }

  private Object number(String word, String text) {
    if (type() == double.class || type() == Double.class) {
      return Double.valueOf(word);
    }
    try {
      BigDecimal number = new BigDecimal(word);
      if (type() == long.class || type() == Long.class) {
        return number.longValueExact();
      }
      return number.intValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw OptionException.refusing(name(), text, accepted() + ", of at most nine digits");
    }
  }
}
