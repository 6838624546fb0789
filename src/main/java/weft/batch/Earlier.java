package weft.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.command.ConvertCommand;
import weft.command.Descriptor;
import weft.command.ImageCommand;
import weft.command.MacroOptions;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.image.Metadata;
import weft.io.Formats;
import weft.io.Target;
import weft.support.OptionException;
import weft.support.WeftException;

/** Holds an output that is there already against the work that a resumed run would do. */
final class Earlier {
  static final String NAMELESS =
      "its result names no source, as those of Weft 1.0.0 do not; its options and its looks fit.";

  private static final String MACRO = "Weft macro: ";

  /** A text matrix's header loses the quotes and the semicolon. */
  private static final Pattern CALL = Pattern.compile("run\\(\"?([^\",]*)\"?,? +\"?(.*?)\"?\\);?");

  private Earlier() {}

  /** A finished output, if one is there and can be read. */
  static Optional<Image> peek(Path output) {
    try {
      return Target.at(output).isUnfinished()
          ? Optional.empty()
          : Optional.of(Formats.open(output));
    } catch (WeftException e) {
      return Optional.empty();
    }
  }

  /** The image in an output. It is refused if it says that another input or option made it. */
  static Image require(Path output, Origin wanted, Recipe recipe) {
    Image result =
        peek(output).orElseThrow(() -> refusal(output, "is there, but cannot be read as a result"));
    Origin found = Origin.in(result.info()).orElse(null);
    if (found == null) {
      requireSame(output, stepsOf(result, recipe, output), recipe.changes(false));
      return result;
    }
    if (!found.stamp().equals(wanted.stamp())) {
      throw refusal(
          output,
          found.source().equals(wanted.source())
              ? "was made before this input changed"
              : "was made from another input, " + found.source());
    }
    requireSame(output, found.steps(), wanted.steps());
    return result;
  }

  /** Refuses a result without a source, unless all that can be told speaks for this input. */
  static void requireLike(Item item, Image result, Image input, Recipe recipe) {
    Path output = Objects.requireNonNull(item.output());
    boolean fits =
        Likeness.tells(recipe)
            ? Likeness.of(result).couldComeFrom(Likeness.of(input))
            : Formats.stem(output).equals(Formats.stem(item.input()))
                || !Formats.stem(output).startsWith(Formats.stem(item.input()) + "-");
    if (!fits) {
      throw refusal(output, "names no source, and nothing shows that this input made it");
    }
  }

  /** The one step that a result without a source has in its macro line. A copy has no line. */
  private static List<Recipe.Use> stepsOf(Image result, Recipe recipe, Path output) {
    List<ImageCommand> commands = recipe.commands();
    if (commands.size() == 1 && commands.get(0) instanceof ConvertCommand) {
      return recipe.changes(false);
    }
    String line =
        result
            .info()
            .lines()
            .filter(each -> each.startsWith(MACRO))
            .reduce("", (any, last) -> last);
    Matcher call = CALL.matcher(line.replaceFirst(MACRO, ""));
    Descriptor descriptor = call.matches() ? Descriptor.labelled(call.group(1)).orElse(null) : null;
    if (descriptor == null) {
      throw refusal(output, "is there, but is no result of Weft's");
    }
    WeftCommand command = descriptor.create();
    try {
      MacroOptions.parse(
          descriptor,
          command,
          call.group(2).replaceAll("\\\\(.)", "$1"),
          title -> result.with(Metadata.titled(title)));
    } catch (OptionException e) {
      throw refusal(output, "was made with options that cannot be read");
    }
    return List.of(Recipe.changes(command.asCall()));
  }

  private static void requireSame(Path output, List<Recipe.Use> before, List<Recipe.Use> now) {
    List<Recipe.Use> was = withReading(before);
    List<Recipe.Use> is = withReading(now);
    if (!commandsOf(was).equals(commandsOf(is))) {
      throw refusal(
          output, "was made by \"" + commandsOf(was) + "\", and not by \"" + commandsOf(is) + "\"");
    }
    List<String> then = new ArrayList<>();
    List<String> today = new ArrayList<>();
    for (int step = 0; step < was.size(); step++) {
      Set<String> names = new TreeSet<>(was.get(step).options().keySet());
      names.addAll(is.get(step).options().keySet());
      for (String name : names) {
        if (!Objects.equals(was.get(step).options().get(name), is.get(step).options().get(name))) {
          then.add(word(was.get(step), name));
          today.add(word(is.get(step), name));
        }
      }
    }
    if (!then.isEmpty()) {
      throw refusal(
          output,
          "was made with "
              + String.join(" ", then)
              + ", and this run has "
              + String.join(" ", today));
    }
  }

  /** The steps with that of reading first, which a record leaves out if it has no options. */
  private static List<Recipe.Use> withReading(List<Recipe.Use> steps) {
    return !steps.isEmpty() && steps.get(0).command().equals(Sources.OPEN)
        ? steps
        : Stream.concat(Stream.of(new Recipe.Use(Sources.OPEN, Map.of())), steps.stream()).toList();
  }

  private static String commandsOf(List<Recipe.Use> steps) {
    return steps.stream().skip(1).map(Recipe.Use::command).collect(Collectors.joining("; "));
  }

  private static String word(Recipe.Use step, String name) {
    String value = step.options().get(name);
    if (value == null) {
      value =
          Descriptor.named(step.command())
              .map(descriptor -> descriptor.create().asCall().defaults().get(name))
              .orElse("");
    }
    return name + "=" + (value.isEmpty() ? "none" : value);
  }

  private static WeftException refusal(Path output, String problem) {
    return new WeftException(
        output
            + " "
            + problem
            + ". Add --overwrite in place of --resume, or choose another output.");
  }
}
