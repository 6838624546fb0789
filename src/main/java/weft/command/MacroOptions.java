package weft.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    Set<String> seen = new HashSet<>();
    String rest = text.strip();
    while (!rest.isEmpty()) {
      int end = 0;
      while (end < rest.length()
          && rest.charAt(end) != '='
          && !Character.isWhitespace(rest.charAt(end))) {
        end++;
      }
      Option option = descriptor.option(rest.substring(0, end));
      if (!seen.add(option.name())) {
        throw new OptionException(option.name(), "it is given twice. Give it once.");
      }
      if (rest.startsWith("=", end)) {
        int start = end + 1;
        end = endOfValue(rest, start, option);
        boolean bracketed = rest.startsWith("[", start);
        option.parse(
            command,
            bracketed ? rest.substring(start + 1, end - 1) : rest.substring(start, end),
            images);
      } else if (option.kind() == Option.Kind.FLAG) {
        option.set(command, true);
      } else {
        throw new OptionException(
            option.name(), "it has no value. It accepts " + option.accepted() + ".");
      }
      rest = rest.substring(end).strip();
    }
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
  private static int endOfValue(String text, int start, Option option) {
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
      throw new OptionException(option.name(), "its [ is never closed. End the value with ].");
    }
    return bracketed ? unbalanced : text.length();
  }
}
