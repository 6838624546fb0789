package weft.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.io.Formats;
import weft.io.Target;
import weft.io.common.FileKind;
import weft.support.OptionException;
import weft.support.WeftException;

/** Which files a command line reads and writes. It never lets an output replace an input. */
public final class Batch {
  private final List<Item> items = new ArrayList<>();
  private final Set<Path> protectedFiles = new HashSet<>();
  private final Order order;

  /**
   * Plans the files.
   *
   * @param named the files and folders that the user named
   * @param output a file or a folder; empty if no image is written
   * @param format the extension of the files that go into a folder
   * @param plots a file or a folder; empty if no plot is written
   */
  public Batch(Order order, List<Path> named, String output, String format, String plots) {
    this.order = order;
    if (named.isEmpty()) {
      throw new OptionException("INPUT", "it is missing. Name an image file or a folder.");
    }
    if (order.recipe().givesImage() == output.isEmpty()) {
      throw new OptionException(
          "output",
          output.isEmpty()
              ? "it is missing. Add -o FILE, or -o FOLDER for several inputs."
              : "the last step gives a table and no image. Leave out -o.");
    }
    List<Path> inputs = named.stream().flatMap(this::expand).distinct().toList();
    boolean all = order.sources().options().wantsAllSeries();
    boolean several = all || named.size() > 1 || isFolder(named.get(0));
    List<String> stems = stems(inputs);
    for (int i = 0; i < inputs.size(); i++) {
      int count = all ? order.sources().count(inputs.get(i)) : 0;
      for (int series = Math.min(1, count); series <= count; series++) {
        String stem = stems.get(i) + (all ? "-s" + series : "");
        add(
            new Item(
                inputs.get(i),
                series,
                target(output, several, stem + "." + format.replaceFirst("^\\.", "")),
                target(plots, several, stem + "-plot.png")));
      }
    }
    Stream.concat(inputs.stream(), order.recipe().optionFiles().stream())
        .map(Batch::identity)
        .forEach(protectedFiles::add);
  }

  private void add(Item item) {
    if (item.output() != null) {
      Formats.checkWritable(item.output());
    }
    if (item.plot() != null && !item.plot().toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw OptionException.refusing("plot", item.plot(), "a file that ends in .png");
    }
    items.add(item);
  }

  public Order order() {
    return order;
  }

  public List<Item> items() {
    return items;
  }

  /** Refuses an item whose outputs would change an input. */
  public void protectInputs(Item item) {
    for (Path target : order.filesOf(item)) {
      if (protectedFiles.contains(identity(target))) {
        throw new WeftException(
            target + " is an input, and inputs are never changed. Choose another output.");
      }
      if (overlapsAnInput(identity(target))) {
        throw new WeftException(
            target
                + " lies in an input or holds one, and inputs are never changed. Choose another output.");
      }
    }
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

  private static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !Formats.isReadable(path);
  }

  private Stream<Path> expand(Path path) {
    if (!isFolder(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> children = Files.list(path)) {
      List<Path> images =
          children
              .filter(
                  child ->
                      Formats.kind(child, order.sources().options()).role() == FileKind.Role.IMAGE)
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
          "output",
          "with several inputs, or all series, it must be a folder, but '"
              + given
              + "' names a file.");
    }
    return several || isFolder(path) || (given.endsWith("/") && !Target.at(path).isStore())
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
