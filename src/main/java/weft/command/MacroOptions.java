package weft.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import weft.image.Image;
import weft.support.Internal;
import weft.support.OptionException;

/**
 * Reads and writes the options of a macro call, {@code patch=2 example=[my image] residual}.
 * ImageJ's own reader ignores what it does not know and matches the ends of names; this one is
 * strict.
 */
@Internal
public final class MacroOptions {
  private MacroOptions() {}

  /** Sets the options that the text names. The others keep their defaults. */
  public static void parse(
      Descriptor descriptor, WeftCommand command, String text, Function<String, Image> images) {
    split(text).forEach((name, value) -> set(descriptor.option(name), command, value, images));
  }

  /** The value of each name in a text, in order; a bare word has none. */
  public static Map<String, Optional<String>> split(String text) {
    Map<String, Optional<String>> given = new LinkedHashMap<>();
    String rest = text.strip();
    while (!rest.isEmpty()) {
      int end = 0;
      while (end < rest.length()
          && rest.charAt(end) != '='
          && !Character.isWhitespace(rest.charAt(end))) {
        end++;
      }
      String name = rest.substring(0, end);
      Optional<String> value = Optional.empty();
      if (rest.startsWith("=", end)) {
        int start = end + 1;
        end = endOfValue(rest, start, name);
        int bracket = rest.startsWith("[", start) ? 1 : 0;
        value = Optional.of(rest.substring(start + bracket, end - bracket));
      }
      if (given.put(name, value) != null) {
        throw new OptionException(name, "it is given twice. Give it once.");
      }
      rest = rest.substring(end).strip();
    }
    return given;
  }

  /** Sets one option to a value of {@link #split}. */
  public static void set(
      Option option, WeftCommand command, Optional<String> value, Function<String, Image> images) {
    if (value.isEmpty() && option.kind() != Option.Kind.FLAG) {
      throw new OptionException(
          option.name(), "it has no value. It accepts " + option.accepted() + ".");
    }
    option.parse(command, value.orElse("true"), images);
  }

  /** Every option that has a value, as the words of a macro call. */
  public static List<String> words(Descriptor descriptor, WeftCommand command) {
    List<String> words = new ArrayList<>();
    for (Option option : descriptor.options()) {
      String text = option.text(command);
      if (option.kind() == Option.Kind.FLAG) {
        if (text.equals("true")) {
          words.add(option.name());
        } else if (option.text(descriptor.create()).equals("true")) {
          words.add(option.name() + "=false");
        }
      } else if (!text.isEmpty()) {
        boolean plain = text.chars().noneMatch(Character::isWhitespace) && !text.startsWith("[");
        words.add(option.name() + "=" + (plain ? text : "[" + text + "]"));
      }
    }
    return words;
  }

  /** The macro statement that repeats a run. */
  public static String line(Descriptor descriptor, WeftCommand command) {
    return "run(\""
        + descriptor.label()
        + "\", \""
        + escape(String.join(" ", words(descriptor, command)))
        + "\");";
  }

  /** Text as it must stand between the quotes of a macro string. */
  public static String escape(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }

  /**
   * A bracketed value ends at a bracket that closes it before white space; titles may hold
   * brackets.
   */
  private static int endOfValue(String text, int start, String name) {
    boolean bracketed = text.startsWith("[", start);
    int depth = 0;
    int unbalanced = -1;
    for (int i = start; i < text.length(); i++) {
      char character = text.charAt(i);
      if (!bracketed && Character.isWhitespace(character)) {
        return i;
      }
      depth += character == '[' ? 1 : character == ']' ? -1 : 0;
      if (bracketed
          && character == ']'
          && (i + 1 == text.length() || Character.isWhitespace(text.charAt(i + 1)))) {
        if (depth <= 0) {
          return i + 1;
        }
        unbalanced = unbalanced < 0 ? i + 1 : unbalanced;
      }
    }
    if (bracketed && unbalanced < 0) {
      throw new OptionException(name, "its [ is never closed. End the value with ].");
    }
    return bracketed ? unbalanced : text.length();
  }
}
