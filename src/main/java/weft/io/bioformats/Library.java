package weft.io.bioformats;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import weft.io.common.BadFile;

/** Finds Bio-Formats' classes. */
final class Library {
  static final String READER = "loci.formats.ImageReader";

  private static final String VARIABLE = "WEFT_BIOFORMATS";
  private static final Map<String, Optional<ClassLoader>> LOADERS = new ConcurrentHashMap<>();

  private Library() {}

  /**
   * The classes at the place that the option or else the environment names; else those that are
   * loaded with Weft, as in Fiji; else those of a Fiji in a usual place.
   */
  static Optional<ClassLoader> find(String option) {
    return LOADERS.computeIfAbsent(
        named(option), place -> place.isEmpty() ? search() : at(new File(place)));
  }

  /** The same, for a file of a format that needs them. */
  static ClassLoader require(String option, String format) throws BadFile {
    String remedy =
        named(option).isEmpty()
            ? "was not found. Add --bioformats with your Fiji folder, or run Weft inside Fiji."
            : "is not in "
                + named(option)
                + ". Set "
                + (option.isEmpty() ? VARIABLE : "--bioformats")
                + " to a Fiji folder, a folder of its jars, or bioformats_package.jar.";
    return find(option)
        .orElseThrow(
            () ->
                new BadFile(
                    "it is a "
                        + format
                        + " file, which Weft reads through Bio-Formats, and that "
                        + remedy));
  }

  private static String named(String option) {
    return option.isEmpty() ? Objects.requireNonNullElse(System.getenv(VARIABLE), "") : option;
  }

  private static Optional<ClassLoader> search() {
    Optional<ClassLoader> loaded =
        Stream.of(Library.class.getClassLoader(), Thread.currentThread().getContextClassLoader())
            .filter(Objects::nonNull)
            .filter(Library::hasReader)
            .findFirst();
    if (loaded.isPresent()) {
      return loaded;
    }
    String home = System.getProperty("user.home");
    return Stream.of(
            home,
            home + "/Applications",
            home + "/Desktop",
            home + "/Downloads",
            home + "/Documents",
            home + "/.local/share",
            "/Applications",
            "/opt",
            "/usr/local",
            "C:/",
            "C:/Program Files")
        .flatMap(
            folder ->
                Stream.of("Fiji.app", "Fiji", "fiji", "fiji/Fiji.app")
                    .map(name -> new File(folder, name)))
        .filter(folder -> folder.isAbsolute() && folder.isDirectory())
        .flatMap(folder -> at(folder).stream())
        .findFirst();
  }

  /** A loader of its own keeps Bio-Formats' libraries and logging apart from ours. */
  private static Optional<ClassLoader> at(File place) {
    List<URL> jars = new ArrayList<>();
    try {
      for (String folder : List.of("", "jars/bio-formats", "jars", "lib", "plugins")) {
        File[] members =
            place.isFile() && folder.isEmpty()
                ? new File[] {place}
                : new File(place, folder).listFiles((parent, name) -> name.endsWith(".jar"));
        for (File jar : members == null ? new TreeSet<File>() : new TreeSet<>(List.of(members))) {
          jars.add(jar.toURI().toURL());
        }
      }
      URLClassLoader loader =
          new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      if (!hasReader(loader)) {
        loader.close();
        return Optional.empty();
      }
      silence(loader);
      return Optional.of(loader);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static boolean hasReader(ClassLoader loader) {
    return loader.getResource(READER.replace('.', '/') + ".class") != null;
  }

  /** Left alone, it logs every step to standard output, where our tables go. */
  private static void silence(ClassLoader loader) {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      loader
          .loadClass("loci.common.DebugTools")
          .getMethod("setRootLevel", String.class)
          .invoke(null, "OFF");
    } catch (ReflectiveOperationException | LinkageError e) {
      // Without its logging classes it has nothing to say, or fails with the cause when it reads.
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
