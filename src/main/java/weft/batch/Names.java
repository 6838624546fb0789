package weft.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.io.Formats;
import weft.io.Target;
import weft.kernel.Monitor;
import weft.pipeline.Targets;
import weft.support.OptionException;

/**
 * Works out the name of every output before any is written. No two are the same, also where a file
 * system ignores letter case, and with {@code --resume} an earlier result keeps the name it has.
 */
final class Names {
  private final Order order;
  private final Request request;
  private final boolean several;
  private final boolean intoFolder;
  private final boolean plotsIntoFolder;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumbers = new HashMap<>();
  private final Map<Path, Integer> seriesCounts = new HashMap<>();
  private final List<Item> items = new ArrayList<>();
  private final List<Item> renamed = new ArrayList<>();

  Names(Order order, Request request, List<Search.Found> inputs, Monitor monitor) {
    this.order = order;
    this.request = request;
    several =
        order.sources().options().wantsAllSeries()
            || request.named().size() > 1
            || Request.isFolder(request.named().get(0));
    intoFolder = isFolder(request.output());
    plotsIntoFolder = isFolder(request.plots());
    Map<String, List<Search.Found>> namesakes = new LinkedHashMap<>();
    for (Search.Found input : inputs) {
      namesakes.computeIfAbsent(key(input, stem(input)), first -> new ArrayList<>()).add(input);
    }
    Claims claims = new Claims(order, Path.of(request.output()), extension(), monitor);
    Map<Search.Found, List<Item>> chosen = new HashMap<>();
    if (intoFolder && order.existing() == Targets.Existing.RESUME) {
      for (List<Search.Found> group : namesakes.values()) {
        claims.settle(group).forEach((input, stem) -> offer(input, stem, chosen));
      }
    }
    for (Search.Found input : inputs) {
      monitor.checkCancelled();
      String plain = key(input, stem(input));
      boolean unique =
          namesakes.getOrDefault(plain, List.of()).size() == 1
              && !claims.isSpokenFor(input.folder(), stem(input))
              && !isAnothersResidual(plain, namesakes.keySet());
      String base = unique ? stem(input) : withExtension(input);
      while (!chosen.containsKey(input)) {
        int number = lastNumbers.merge(key(input, base), 1, Integer::sum);
        String stem = number == 1 ? base : base + "-" + number;
        if (!claims.isSpokenFor(input.folder(), stem)) {
          offer(input, stem, chosen);
        }
      }
      items.addAll(chosen.getOrDefault(input, List.of()));
    }
  }

  /** Whether the user named more than one image, or a folder. */
  boolean several() {
    return several;
  }

  List<Item> items() {
    return items;
  }

  /** The items whose outputs do not simply have their input's name. */
  List<Item> renamed() {
    return renamed;
  }

  /** The name of an input's outputs, if no other input has it. */
  static String stem(Search.Found input) {
    return nameable(Formats.stem(input.file()));
  }

  /** The name if one has: {@code a.png} gives {@code a-png}. */
  static String withExtension(Search.Found input) {
    return nameable(String.valueOf(input.file().getFileName()).replace('.', '-'));
  }

  /** A name that was listed in another encoding than the system's may be none in this one. */
  private static String nameable(String name) {
    try {
      return name.isEmpty() ? name : Path.of(name).toString();
    } catch (InvalidPathException e) {
      return name.replaceAll("[^ -~]", "_");
    }
  }

  private boolean isAnothersResidual(String key, Set<String> keys) {
    return order.recipe().sideImages().stream()
        .map(Item::suffixOf)
        .anyMatch(
            suffix ->
                key.endsWith(suffix)
                    && keys.contains(key.substring(0, key.length() - suffix.length())));
  }

  /** Gives an input this name, if all the files that follow from it are free. */
  private void offer(Search.Found input, String stem, Map<Search.Found, List<Item>> chosen) {
    List<Item> named = itemsOf(input, stem);
    List<String> files =
        named.stream()
            .flatMap(item -> order.filesOf(item).stream())
            .map(file -> file.toAbsolutePath().normalize().toString().toLowerCase(Locale.ROOT))
            .toList();
    if (Set.copyOf(files).size() < files.size()) {
      throw new OptionException("plot", "it names the same file as an image. Choose another.");
    }
    if (files.stream().noneMatch(taken::contains)) {
      taken.addAll(files);
      chosen.put(input, named);
      if (!files.isEmpty() && !stem.equals(stem(input))) {
        renamed.addAll(named);
      }
    }
  }

  private List<Item> itemsOf(Search.Found input, String stem) {
    int count =
        order.sources().options().wantsAllSeries()
            ? seriesCounts.computeIfAbsent(input.file(), order.sources()::count)
            : 0;
    List<Item> named = new ArrayList<>();
    for (int series = Math.min(1, count); series <= count; series++) {
      String name = stem + (series > 0 ? "-s" + series : "");
      named.add(
          new Item(
              input.file(),
              series,
              target(request.output(), intoFolder, input.folder().resolve(name + extension())),
              target(
                  request.plots(), plotsIntoFolder, input.folder().resolve(name + "-plot.png"))));
    }
    return named;
  }

  private String extension() {
    return request.format().startsWith(".") ? request.format() : "." + request.format();
  }

  private boolean isFolder(String given) {
    if (given.isEmpty()) {
      return false;
    }
    Path path = Path.of(given);
    if (several && !Request.isFolder(path) && (Files.exists(path) || Formats.isReadable(path))) {
      throw new OptionException(
          "output",
          "with several inputs, or all series, it must be a folder, but '"
              + given
              + "' names a file.");
    }
    return several || Request.isFolder(path) || (given.endsWith("/") && !Target.at(path).isStore());
  }

  private static @Nullable Path target(String given, boolean folder, Path name) {
    return given.isEmpty() ? null : folder ? Path.of(given).resolve(name) : Path.of(given);
  }

  private static String key(Search.Found input, String stem) {
    return (input.folder() + "/" + stem).toLowerCase(Locale.ROOT);
  }
}
