package weft.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.ImageCommand;
import weft.command.Option;
import weft.command.Pooling;
import weft.image.Image;
import weft.io.Formats;
import weft.io.JobState;
import weft.io.ReadOptions;
import weft.pipeline.Link;
import weft.pipeline.Outcome;
import weft.support.OptionException;

/**
 * One command or a chain of them, with their options. It holds only text, so it can travel to a
 * cluster.
 */
public final class Recipe implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A command's word, and the text of each option that was given. */
  public record Use(String command, Map<String, String> options) implements Serializable {}

  /** Options that ask for a further output, and leave the result as it is. */
  private static final Set<String> BESIDE_THE_RESULT = Set.of("residual", "plot");

  private final List<Use> uses;
  private final ReadOptions reading;
  private final Set<String> optionWarnings = new TreeSet<>();
  private final boolean residual;
  private transient @Nullable Map<String, Image> optionImages;
  private transient @Nullable Map<String, Descriptor> descriptors;
  private transient @Nullable List<Use> record;

  /** Checks every step. An error names its step, if there are several. */
  public Recipe(List<Use> given, ReadOptions inputs) {
    reading = inputs.forOtherFiles();
    List<Use> absolute = new ArrayList<>();
    for (int index = 0; index < given.size(); index++) {
      Use use = given.get(index);
      absolute.add(
          Link.labelled(
              Link.label(use.command(), index, given.size()), () -> withAbsolutePaths(use)));
    }
    uses = List.copyOf(absolute);
    List<ImageCommand> commands = commands();
    residual =
        commands.get(commands.size() - 1) instanceof FilterCommand filter && filter.wantsResidual();
  }

  /** The command with that word, or an error. */
  public static Descriptor command(String word) {
    return Descriptor.named(word)
        .orElseThrow(
            () ->
                new OptionException(
                    word, "there is no such command. See weft --help for the list."));
  }

  /** A command's options. Where the result goes is the batch's own business. */
  public static List<Option> options(Descriptor descriptor) {
    return descriptor.options().stream().filter(option -> !option.name().equals("output")).toList();
  }

  /** The commands' words, as in "denoise; surface". */
  public String name() {
    return uses.stream().map(Use::command).collect(Collectors.joining("; "));
  }

  boolean givesImage() {
    return descriptor(uses.get(uses.size() - 1)).gives(Image.class);
  }

  /** The names of the images that are written beside the result. */
  List<String> sideImages() {
    return residual ? List.of(Outcome.REMOVED) : List.of();
  }

  /** The files that options name as inputs. */
  List<Path> optionFiles() {
    Set<Path> files = new TreeSet<>();
    for (Use use : uses) {
      use.options()
          .forEach(
              (name, text) -> {
                if (descriptor(use).option(name).namesInput(text)) {
                  files.add(Path.of(text));
                }
              });
    }
    return List.copyOf(files);
  }

  /** A call's options that are not at their defaults, and that bear on its result. */
  static Use changes(JobState.Call call) {
    Map<String, String> options = new TreeMap<>(call.options());
    options
        .entrySet()
        .removeIf(
            option ->
                BESIDE_THE_RESULT.contains(option.getKey())
                    || option.getValue().equals(call.defaults().getOrDefault(option.getKey(), "")));
    return new Use(call.command(), options);
  }

  /** The same for every step. With {@code stamped}, a file is known by its contents too. */
  List<Use> changes(boolean stamped) {
    List<Use> steps = commands().stream().map(command -> changes(command.asCall())).toList();
    for (int index = 0; stamped && index < uses.size(); index++) {
      Use use = uses.get(index);
      for (Map.Entry<String, String> option : steps.get(index).options().entrySet()) {
        String given = use.options().getOrDefault(option.getKey(), "");
        if (descriptor(use).option(option.getKey()).namesInput(given)) {
          option.setValue(Path.of(given).getFileName() + "-" + Origin.stampOf(Path.of(given)));
        }
      }
    }
    return steps;
  }

  /** The steps as a result records them. */
  synchronized List<Use> record() {
    if (record == null) {
      record = changes(true);
    }
    return record;
  }

  /** What the files that options name hold beyond what was read. */
  synchronized List<String> optionWarnings() {
    return List.copyOf(optionWarnings);
  }

  /** The last step, if it writes one file for all inputs. */
  Optional<Pooling> pooling() {
    return commands().get(uses.size() - 1) instanceof Pooling last && last.pooledFile().isPresent()
        ? Optional.of(last)
        : Optional.empty();
  }

  /** New, checked commands. */
  public List<ImageCommand> commands() {
    List<ImageCommand> commands = new ArrayList<>();
    for (int index = 0; index < uses.size(); index++) {
      Use use = uses.get(index);
      boolean last = index == uses.size() - 1;
      commands.add(
          Link.labelled(Link.label(use.command(), index, uses.size()), () -> create(use, last)));
    }
    return commands;
  }

  /** The steps of new commands, which may use so many threads. */
  List<Link> links(int threads) {
    List<Link> links = new ArrayList<>();
    List<ImageCommand> commands = commands();
    for (int index = 0; index < commands.size(); index++) {
      commands.get(index).limitThreads(threads);
      links.addAll(
          Link.of(commands.get(index).steps(), uses.get(index).command(), index, uses.size()));
    }
    return links;
  }

  private ImageCommand create(Use use, boolean last) {
    Descriptor descriptor = descriptor(use);
    if (!(descriptor.create() instanceof ImageCommand command)) {
      throw new OptionException(use.command(), "it takes no image, so it cannot be a step.");
    }
    use.options()
        .forEach((name, text) -> descriptor.option(name).parse(command, text, this::optionImage));
    descriptor.check(command);
    if (command instanceof Pooling pooling) {
      pooling.leaveToBatch();
    }
    if (!last && !descriptor.gives(Image.class)) {
      throw new OptionException(
          use.command(), "it gives a table and no image, so it must be the last step.");
    }
    if (!last
        && command instanceof FilterCommand filter
        && (filter.wantsResidual() || filter.isTraced())) {
      throw new OptionException(
          filter.wantsResidual() ? "residual" : "trace",
          "only the last step can give it. End the chain here.");
    }
    return command;
  }

  /** A cluster's workers have another working folder. */
  private Use withAbsolutePaths(Use use) {
    Map<String, String> options = new TreeMap<>(use.options());
    options.replaceAll(
        (name, text) ->
            descriptor(use).option(name).namesInput(text)
                ? Path.of(text).toAbsolutePath().toString()
                : text);
    return new Use(use.command(), options);
  }

  private synchronized Descriptor descriptor(Use use) {
    if (descriptors == null) {
      descriptors = new HashMap<>();
    }
    return descriptors.computeIfAbsent(use.command(), Recipe::command);
  }

  private synchronized Image optionImage(String path) {
    if (optionImages == null) {
      optionImages = new HashMap<>();
    }
    return optionImages.computeIfAbsent(
        path,
        file ->
            Formats.read(
                Path.of(file), reading, warning -> optionWarnings.add(file + ": " + warning)));
  }
}
