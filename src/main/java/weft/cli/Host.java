package weft.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import weft.support.WeftException;

/** A Fiji or ImageJ folder that can run Weft. */
record Host(Path root, boolean isFiji) {
  private static final int LEAST_JAVA = 17;
  private static final int LEAST_IMGLIB2 = 7;

  /** Deep enough for java/macos-arm64/zulu21/zulu-21.jdk/Contents/Home/release. */
  private static final int DEPTH = 7;

  private static final Pattern JAVA_RELEASE = Pattern.compile("JAVA_VERSION=\"(?:1\\.)?(\\d{1,3})");
  private static final Pattern JAVA_FOLDER =
      Pattern.compile("(?:jdk|jre|zulu)-?(?:1\\.)?(\\d{1,3}).*");
  private static final Pattern IMGLIB2 = Pattern.compile("imglib2-(\\d{1,3})\\..*");

  /** The host in a folder, or an error that says why there is none. */
  static Host at(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new WeftException(folder + " is not a folder. Name the folder of Fiji or ImageJ.");
    }
    Host host = find(folder);
    OptionalInt java = host.newestJava();
    if (java.isPresent() && java.getAsInt() < LEAST_JAVA) {
      throw new WeftException(
          folder
              + ": this "
              + host.name()
              + " runs on Java "
              + java.getAsInt()
              + ", and Weft needs Java "
              + LEAST_JAVA
              + " or later. Download the current Fiji, which has Java 21, and install Weft there.");
    }
    for (Path jar : host.jarsOf("imglib2")) {
      Matcher version = IMGLIB2.matcher(String.valueOf(jar.getFileName()));
      if (version.matches() && Integer.parseInt(version.group(1)) < LEAST_IMGLIB2) {
        throw new WeftException(
            jar
                + " is too old: Weft needs ImgLib2 "
                + LEAST_IMGLIB2
                + " or later. Update "
                + host.name()
                + " first.");
      }
    }
    return host;
  }

  private static Host find(Path folder) throws IOException {
    Host fiji = new Host(folder, true);
    if (!named(jarsUnder(fiji.libraries()), "ij").isEmpty()) {
      return fiji;
    }
    // On a Mac, the jar is inside the application, which is the folder or lies in it.
    if (Stream.of("ij.jar", "Contents/Java/ij.jar", "ImageJ.app/Contents/Java/ij.jar")
        .map(folder::resolve)
        .anyMatch(Files::isRegularFile)) {
      return new Host(folder, false);
    }
    throw new WeftException(
        folder
            + " is neither Fiji nor ImageJ: it has no jars/ij-*.jar and no ij.jar. Name the folder that holds the plugins folder.");
  }

  String name() {
    return isFiji ? "Fiji" : "ImageJ";
  }

  Path plugins() {
    return root.resolve("plugins");
  }

  Path libraries() {
    return (isFiji ? root : plugins()).resolve("jars");
  }

  /** The jars that the host loads whose name, without its version, matches a pattern. */
  List<Path> jarsOf(String artifact) throws IOException {
    List<Path> jars = new ArrayList<>(jarsUnder(plugins()));
    jars.addAll(jarsUnder(root.resolve("jars")));
    return named(jars, artifact);
  }

  static List<Path> jarsUnder(Path folder) throws IOException {
    return under(folder).stream().filter(path -> path.toString().endsWith(".jar")).toList();
  }

  /** Whether a jar is ours, and not another plugin of the same name. */
  static boolean isWeft(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().anyMatch(entry -> entry.getName().startsWith("weft/"));
    } catch (IOException e) {
      // Under our name, a file that is no jar is a broken copy.
      return true;
    }
  }

  private static List<Path> named(List<Path> jars, String artifact) {
    Pattern name =
        Pattern.compile(artifact + "(-?\\d+\\..*|-\\d+)?\\.jar", Pattern.CASE_INSENSITIVE);
    return jars.stream()
        .filter(jar -> name.matcher(String.valueOf(jar.getFileName())).matches())
        .toList();
  }

  /** The newest Java that comes with the host, by its release file or else its folder's name. */
  private OptionalInt newestJava() throws IOException {
    IntStream.Builder released = IntStream.builder();
    IntStream.Builder named = IntStream.builder();
    for (String folder : List.of("java", "jre")) {
      for (Path path : under(root.resolve(folder))) {
        String name = String.valueOf(path.getFileName());
        boolean release = name.equals("release") && Files.isRegularFile(path);
        Matcher version =
            release
                ? JAVA_RELEASE.matcher(Files.readString(path, StandardCharsets.ISO_8859_1))
                : JAVA_FOLDER.matcher(name);
        if (release ? version.find() : version.matches() && Files.isDirectory(path)) {
          (release ? released : named).add(Integer.parseInt(version.group(1)));
        }
      }
    }
    OptionalInt newest = released.build().max();
    return newest.isPresent() ? newest : named.build().max();
  }

  private static List<Path> under(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      return paths.sorted().toList();
    }
  }
}
