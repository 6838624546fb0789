package weft.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import weft.command.Descriptor;
import weft.command.Option;
import weft.io.common.BadFile;
import weft.io.common.TextFile;
import weft.pipeline.Link;
import weft.support.OptionException;

/**
 * Reads a chain as users write it: {@code denoise --quality best; surface}. Steps end at a
 * semicolon or a line's end, quotes hold a value together, and a word that starts with # starts a
 * comment.
 */
public final class ChainText {
  private static final String OPENING = "\"'\u201c\u2018";
  private static final String CLOSING = "\"'\u201d\u2019";
  private static final int MOST_CHARACTERS = 1 << 20;

  private ChainText() {}

  /** The steps of a text, or of the file that it names. */
  public static List<Recipe.Use> read(String chain) {
    List<List<String>> steps = split(namesFile(chain) ? contents(Path.of(chain)) : chain);
    if (steps.isEmpty()) {
      throw new OptionException(
          "run", "the chain has no step. Give one such as \"denoise; surface\".");
    }
    List<Recipe.Use> uses = new ArrayList<>();
    for (int index = 0; index < steps.size(); index++) {
      List<String> words = steps.get(index);
      uses.add(Link.labelled("step " + (index + 1) + " (" + words.get(0) + ")", () -> use(words)));
    }
    return uses;
  }

  private static boolean namesFile(String chain) {
    try {
      if (Descriptor.named(chain).isPresent() || Files.isDirectory(Path.of(chain))) {
        return false;
      }
      return Files.exists(Path.of(chain)) || chain.matches("[^\\s;]*[./][^\\s;]*");
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static String contents(Path file) {
    try (TextFile text = new TextFile(file)) {
      StringBuilder lines = new StringBuilder();
      for (String line = text.next(); line != null; line = text.next()) {
        if (lines.append(line).append('\n').length() > MOST_CHARACTERS || line.indexOf('\0') >= 0) {
          throw new BadFile("it is no list of steps. The chain comes first, and then the images.");
        }
      }
      return lines.toString();
    } catch (IOException e) {
      throw new OptionException("run", file + ": " + BadFile.problem(e));
    }
  }

  /** The words of each step. A backslash is a plain character, as Windows's paths need. */
  private static List<List<String>> split(String text) {
    List<List<String>> steps = new ArrayList<>();
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    String ended = text + "\n";
    for (int at = 0; at < ended.length(); at++) {
      char character = ended.charAt(at);
      int quote = word == null || ended.charAt(at - 1) == '=' ? OPENING.indexOf(character) : -1;
      if (character == '#' && word == null) {
        at = ended.indexOf('\n', at) - 1;
      } else if (quote >= 0) {
        int end = ended.indexOf(CLOSING.charAt(quote), at + 1);
        if (end < 0) {
          throw new OptionException(
              "step " + (steps.size() + 1), "its " + character + " is never closed. Close it.");
        }
        word = (word == null ? new StringBuilder() : word).append(ended, at + 1, end);
        at = end;
      } else if (character == ';'
          || Character.isWhitespace(character)
          || Character.isSpaceChar(character)) {
        if (word != null) {
          words.add(word.toString());
          word = null;
        }
        if ((character == ';' || character == '\n') && !words.isEmpty()) {
          steps.add(words);
          words = new ArrayList<>();
        }
      } else {
        word = (word == null ? new StringBuilder() : word).append(character);
      }
    }
    return steps;
  }

  private static Recipe.Use use(List<String> words) {
    Descriptor descriptor = Recipe.command(words.get(0));
    Map<String, String> options = new TreeMap<>();
    for (Iterator<String> rest = words.listIterator(1); rest.hasNext(); ) {
      String[] given = rest.next().split("=", 2);
      Option option = option(descriptor, given[0]);
      if (given.length == 1 && option.kind() != Option.Kind.FLAG && !rest.hasNext()) {
        throw new OptionException(
            option.name(), "it has no value. It accepts " + option.accepted() + ".");
      }
      String value =
          given.length > 1 ? given[1] : option.kind() == Option.Kind.FLAG ? "true" : rest.next();
      if (options.put(option.name(), value) != null) {
        throw new OptionException(option.name(), "it is given twice. Give it once.");
      }
    }
    return new Recipe.Use(descriptor.name(), options);
  }

  private static Option option(Descriptor descriptor, String flag) {
    List<Option> options =
        Recipe.options(descriptor).stream()
            .filter(option -> !option.name().equals("plot"))
            .toList();
    return options.stream()
        .filter(option -> flag.equals("--" + option.name()))
        .findFirst()
        .orElseThrow(
            () ->
                new OptionException(
                    flag,
                    "the step has no such option. Its options are "
                        + options.stream()
                            .map(option -> "--" + option.name())
                            .collect(Collectors.joining(", "))
                        + ". Inputs, -o, --plot and the like come after the chain."));
  }
}
