package weft.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.image.Image;
import weft.io.common.BadFile;
import weft.kernel.Monitor;
import weft.support.WeftException;

/**
 * Whose the results in an output folder are. Inputs of one name get numbered outputs, and the
 * numbers depend on which inputs a run had, so a resumed run asks the results themselves.
 */
final class Claims {
  private static final Pattern SERIES = Pattern.compile("-s\\d+$");
  private static final Pattern NUMBER = Pattern.compile("-\\d+$");

  /** A result, and its name without the series and the extension. */
  private record Result(String stem, Path file) {}

  private final Order order;
  private final Path output;
  private final String extension;
  private final Monitor monitor;

  /** For each folder, its results under their stems, and under those without their numbers. */
  private final Map<Path, Map<String, List<Result>>> listings = new HashMap<>();

  private final Set<String> spokenFor = new HashSet<>();

  Claims(Order order, Path output, String extension, Monitor monitor) {
    this.order = order;
    this.output = output;
    this.extension = extension;
    this.monitor = monitor;
  }

  /**
   * The stem of each input's earlier result. It goes by the path that a result names, then by the
   * contents, as the folder may have moved, and for results that name no source by likeness.
   *
   * @param namesakes the inputs of one name and one output folder
   */
  Map<Search.Found, String> settle(List<Search.Found> namesakes) {
    Map<String, Search.Found> byPath = new HashMap<>();
    namesakes.forEach(input -> byPath.putIfAbsent(Origin.nameOf(input.file()), input));
    Path folder = namesakes.get(0).folder();
    Map<Search.Found, String> stems = new LinkedHashMap<>();
    Map<String, Deque<String>> byStamp = new HashMap<>();
    Map<String, Likeness> nameless = new LinkedHashMap<>();
    for (Result result : candidates(namesakes)) {
      monitor.checkCancelled();
      Image image = Earlier.peek(result.file()).orElse(null);
      Origin origin = image == null ? null : Origin.in(image.info()).orElse(null);
      if (origin != null) {
        spokenFor.add(key(folder, result.stem()));
        Search.Found owner = byPath.get(origin.source());
        if (owner == null) {
          byStamp.computeIfAbsent(origin.stamp(), first -> new ArrayDeque<>()).add(result.stem());
        } else {
          stems.putIfAbsent(owner, result.stem());
        }
      } else if (image != null && Likeness.tells(order.recipe())) {
        quietly(() -> Likeness.of(image)).ifPresent(sample -> nameless.put(result.stem(), sample));
      }
    }
    for (Search.Found input : byStamp.isEmpty() ? List.<Search.Found>of() : namesakes) {
      if (!stems.containsKey(input)) {
        quietly(() -> Origin.stampOf(input.file()))
            .map(byStamp::get)
            .map(Deque::poll)
            .ifPresent(stem -> stems.put(input, stem));
      }
    }
    if (!nameless.isEmpty()) {
      settleByLikeness(namesakes, nameless, stems);
    }
    return stems;
  }

  /** Whether a result of this name is known to be some input's. */
  boolean isSpokenFor(Path folder, String stem) {
    return spokenFor.contains(key(folder, stem));
  }

  private void settleByLikeness(
      List<Search.Found> namesakes,
      Map<String, Likeness> results,
      Map<Search.Found, String> stems) {
    Map<Search.Found, Likeness> inputs = new LinkedHashMap<>();
    for (Search.Found input : namesakes) {
      monitor.checkCancelled();
      quietly(() -> Likeness.of(order.sources().peek(input.file())))
          .ifPresent(sample -> inputs.put(input, sample));
    }
    results.forEach(
        (stem, result) ->
            inputs.entrySet().stream()
                .filter(input -> result.couldComeFrom(input.getValue()))
                .min(
                    Comparator.comparingDouble(
                            (Map.Entry<Search.Found, Likeness> input) ->
                                result.distance(input.getValue()))
                        .thenComparing(input -> stems.containsKey(input.getKey())))
                .ifPresent(
                    input -> {
                      spokenFor.add(key(input.getKey().folder(), stem));
                      stems.putIfAbsent(input.getKey(), stem);
                    }));
  }

  /** The results whose names these inputs may have been given. */
  private Set<Result> candidates(List<Search.Found> namesakes) {
    Map<String, List<Result>> listing =
        listings.computeIfAbsent(namesakes.get(0).folder(), this::list);
    Set<Result> results = new LinkedHashSet<>();
    for (String stem : namesakes.stream().map(Names::stem).distinct().toList()) {
      listing.getOrDefault(stem, List.of()).stream()
          .filter(result -> result.stem().equals(stem))
          .forEach(results::add);
    }
    namesakes.stream()
        .map(Names::withExtension)
        .distinct()
        .forEach(base -> results.addAll(listing.getOrDefault(base, List.of())));
    return results;
  }

  private Map<String, List<Result>> list(Path folder) {
    Map<String, List<Result>> listing = new HashMap<>();
    if (!Files.isDirectory(output.resolve(folder))) {
      return listing;
    }
    try (Stream<Path> members = Files.list(output.resolve(folder))) {
      for (Path file : members.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(extension)) {
          String stem = name.substring(0, name.length() - extension.length());
          if (order.sources().options().wantsAllSeries()) {
            stem = SERIES.matcher(stem).replaceFirst("");
          }
          for (String key : new HashSet<>(List.of(stem, NUMBER.matcher(stem).replaceFirst("")))) {
            listing.computeIfAbsent(key, first -> new ArrayList<>(1)).add(new Result(stem, file));
          }
        }
      }
    } catch (IOException e) {
      throw BadFile.named(output.resolve(folder), e);
    }
    return listing;
  }

  /** A file that cannot be read claims nothing. Its own turn in the batch says why. */
  private static <T> Optional<T> quietly(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (WeftException e) {
      return Optional.empty();
    }
  }

  private static String key(Path folder, String stem) {
    return (folder + "/" + stem).toLowerCase(Locale.ROOT);
  }
}
