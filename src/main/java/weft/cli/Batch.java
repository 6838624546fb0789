package weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;
import weft.io.Formats;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.support.OptionException;
import weft.support.WeftException;

/** Which files a command line reads and writes. It never lets an output replace an input. */
final class Batch {
  private final List<Item> items = new ArrayList<>();
  private final Set<Path> protectedFiles = new HashSet<>();
  private final List<String> sideOutputs;
  private final boolean overwrite;
  private final boolean resume;

  /** One input and where its outputs go. */
  record Item(Path input, @Nullable Path output, @Nullable Path plot) {
    /** Where a second image goes. It may hold negative values, so it is never a PNG. */
    Path beside(String name) {
      Path main = Objects.requireNonNull(output);
      String extension = main.getFileName().toString().substring(Formats.stem(main).length());
      return main.resolveSibling(
          Formats.stem(main)
              + "-"
              + (name.equals("removed") ? "residual" : name)
              + (extension.equalsIgnoreCase(".png") ? ".tif" : extension));
    }
  }

  /**
   * Plans the files.
   *
   * @param sideOutputs the names of the images that are written beside each result
   * @param optionFiles the files that options name
   */
  Batch(
      ParseResult given, boolean writesImages, List<String> sideOutputs, Set<String> optionFiles) {
    this.sideOutputs = sideOutputs;
    overwrite = given.hasMatchedOption("--overwrite");
    resume = given.hasMatchedOption("--resume");
    if (overwrite && resume) {
      throw new OptionException("resume", "it keeps what --overwrite replaces. Give one of them.");
    }
    List<Path> named =
        given.matchedPositionalValue(0, List.<String>of()).stream().map(Path::of).toList();
    if (named.isEmpty()) {
      throw new OptionException("INPUT", "it is missing. Name an image file or a folder.");
    }
    String output = given.matchedOptionValue("--output", "");
    if (writesImages && output.isEmpty()) {
      throw new OptionException(
          "output", "it is missing. Add -o FILE, or -o FOLDER for several inputs.");
    }
    List<Path> inputs = named.stream().flatMap(Batch::expand).distinct().toList();
    boolean several = named.size() > 1 || isFolder(named.get(0));
    String format = given.matchedOptionValue("--format", "tif").replaceFirst("^\\.", "");
    List<String> stems = stems(inputs);
    for (int i = 0; i < inputs.size(); i++) {
      Path plot =
          target(given.matchedOptionValue("--plot", ""), several, stems.get(i) + "-plot.png");
      Item item =
          new Item(inputs.get(i), target(output, several, stems.get(i) + "." + format), plot);
      if (item.output() != null) {
        Formats.checkWritable(item.output());
      }
      if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
        throw OptionException.refusing("plot", plot, "a file that ends in .png");
      }
      items.add(item);
    }
    Stream.concat(inputs.stream(), optionFiles.stream().map(Path::of))
        .map(Batch::identity)
        .forEach(protectedFiles::add);
  }

  List<Item> items() {
    return items;
  }

  /** Whether an input is still to be done. Throws if its outputs may not be written. */
  boolean begin(Item item) {
    List<Path> targets = new ArrayList<>();
    Stream.of(item.output(), item.plot()).filter(Objects::nonNull).forEach(targets::add);
    sideOutputs.forEach(name -> targets.add(item.beside(name)));
    for (Path target : targets) {
      if (protectedFiles.contains(identity(target))) {
        throw new WeftException(
            target + " is an input, and inputs are never changed. Choose another output.");
      }
      if (overlapsAnInput(identity(target))) {
        throw new WeftException(
            target
                + " lies in an input or holds one, and inputs are never changed. Choose another output.");
      }
      if (at(target).exists() && !overwrite && !resume) {
        throw new WeftException(
            target
                + (at(target).isUnfinished()
                    ? " is unfinished. Add --resume to finish it, or --overwrite to start afresh."
                    : " exists. Add --overwrite to replace it, or --resume to skip it."));
      }
    }
    // A store records its job, and is compared with this one even if it is finished.
    return !(resume
        && !targets.isEmpty()
        && targets.stream()
            .map(Batch::at)
            .allMatch(target -> target.exists() && !target.isStore() && !target.isUnfinished()));
  }

  private boolean overlapsAnInput(Path target) {
    for (Path folder = target.getParent(); folder != null; folder = folder.getParent()) {
      if (protectedFiles.contains(folder)) {
        return true;
      }
    }
    return Files.isDirectory(target)
        && protectedFiles.stream().anyMatch(input -> input.startsWith(target));
  }

  private static Target at(Path path) {
    return new Target(path, OmeZarr.V0_4);
  }

  private static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !Formats.isReadable(path);
  }

  private static Stream<Path> expand(Path path) {
    if (!isFolder(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> children = Files.list(path)) {
      List<Path> images =
          children
              .filter(child -> !child.getFileName().toString().startsWith("."))
              .filter(Formats::isReadable)
              .sorted()
              .toList();
      if (images.isEmpty()) {
        throw new WeftException(
            path
                + " holds no image files. Name a folder that does; folders within it are not searched.");
      }
      return images.stream();
    } catch (IOException e) {
      throw new WeftException(path + " cannot be listed. Check its permissions.", e);
    }
  }

  /** Names for the outputs that differ, also where a file system ignores letter case. */
  private static List<String> stems(List<Path> inputs) {
    Map<String, Long> uses =
        inputs.stream()
            .collect(
                Collectors.groupingBy(
                    input -> Formats.stem(input).toLowerCase(Locale.ROOT), Collectors.counting()));
    Set<String> taken = new HashSet<>();
    List<String> stems = new ArrayList<>();
    for (Path input : inputs) {
      String stem = Formats.stem(input);
      String base =
          uses.getOrDefault(stem.toLowerCase(Locale.ROOT), 0L) == 1
              ? stem
              : String.valueOf(input.getFileName()).replace('.', '-');
      String unique = base;
      for (int number = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); number++) {
        unique = base + "-" + number;
      }
      stems.add(unique);
    }
    return stems;
  }

  private static @Nullable Path target(String given, boolean several, String name) {
    if (given.isEmpty()) {
      return null;
    }
    Path path = Path.of(given);
    if (several && !isFolder(path) && (Files.exists(path) || Formats.isReadable(path))) {
      throw new OptionException(
          "output", "with several inputs it must be a folder, but '" + given + "' names a file.");
    }
    return several || isFolder(path) || (given.endsWith("/") && !at(path).isStore())
        ? path.resolve(name)
        : path;
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path absolute = path.toAbsolutePath().normalize();
      Path folder = absolute.getParent();
      return folder == null ? absolute : identity(folder).resolve(absolute.getFileName());
    }
  }
}
