package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import weft.support.Version;

/** What the build hands on: the jars, the zip and the update site. */
class PackageIT {
  private static final Path PLUGIN =
      Path.of("target/fiji/plugins/Weft_-" + Version.current() + ".jar");
  private static final Path COMMAND_LINE = Path.of("target/weft-cli.jar");

  private static List<String> entries(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  /** Without their packages, which the build renames. */
  private static Set<String> classes(Path jar) throws IOException {
    return entries(jar).stream()
        .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
        .map(name -> name.substring(name.lastIndexOf('/') + 1))
        .collect(Collectors.toSet());
  }

  /** The jars of the class path whose classes are in a built jar, by name. */
  private static Set<String> librariesIn(Path jar) throws IOException {
    Set<String> held = classes(jar);
    Set<String> libraries = new TreeSet<>();
    for (String part : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Set<String> own = part.endsWith(".jar") ? classes(Path.of(part)) : Set.of();
      if (own.stream().filter(held::contains).count() > 0.9 * own.size()) {
        libraries.add(nameOf(Path.of(part)));
      }
    }
    // JUnit's console holds a copy of picocli.
    libraries.removeAll(List.of("weft", "junit-platform-console"));
    return libraries;
  }

  private static String nameOf(Path jar) {
    return jar.getFileName().toString().replaceFirst("-\\d.*", "");
  }

  /** The jars that the licences in a folder of an archive name, each beside its whole text. */
  private static Set<String> licensed(Path archive, String folder) throws IOException {
    Set<String> names = new TreeSet<>();
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      assertThat(zip.getEntry(folder + "LICENSE")).as("Weft's own licence").isNotNull();
      for (ZipEntry entry : zip.stream().toList()) {
        if (entry.getName().startsWith(folder + "licenses/") && !entry.isDirectory()) {
          String text =
              new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
          assertThat(text)
              .as(entry.getName())
              .containsAnyOf("SUCH DAMAGE", "DEALINGS IN THE", "END OF TERMS", "public domain");
          names.addAll(List.of(text.lines().toList().get(1).replace("Jars: ", "").split(", ")));
        }
      }
    }
    return names;
  }

  @Test
  void theJarsAndTheZipCarryTheLicenceOfEveryLibraryInThem() throws IOException {
    Set<String> inPlugin = librariesIn(PLUGIN);
    Set<String> all = librariesIn(COMMAND_LINE);
    assertThat(inPlugin).contains("JTransforms", "gson");
    assertThat(all).containsAll(inPlugin).contains("ij", "picocli");
    assertThat(licensed(PLUGIN, "META-INF/")).containsAll(inPlugin);
    assertThat(licensed(COMMAND_LINE, "META-INF/")).isEqualTo(all);
    String name = "weft-" + Version.current();
    Path zip = Path.of("target", name + ".zip");
    entries(zip).stream()
        .filter(entry -> entry.matches(".*/fiji/jars/.+"))
        .forEach(entry -> all.add(nameOf(Path.of(entry))));
    assertThat(licensed(zip, name + "/")).containsAll(all);
  }

  @Test
  void java8CanLoadAllThatTheMenuAndSciJavaStart() throws IOException {
    try (ZipFile jar = new ZipFile(PLUGIN.toFile())) {
      String named = "";
      for (String index : List.of("plugins.config", "META-INF/json/org.scijava.plugin.Plugin")) {
        named +=
            new String(
                jar.getInputStream(jar.getEntry(index)).readAllBytes(), StandardCharsets.UTF_8);
      }
      // SciJava loads a command only to run it.
      List<String> classes =
          Pattern.compile("weft\\.[\\w.$]+")
              .matcher(named)
              .results()
              .map(MatchResult::group)
              .filter(type -> !type.endsWith("Command"))
              .distinct()
              .toList();
      assertThat(classes).hasSizeGreaterThan(5);
      for (String type : classes) {
        byte[] start =
            jar.getInputStream(jar.getEntry(type.replace('.', '/') + ".class")).readNBytes(8);
        assertThat(start[7]).as("class version of " + type).isEqualTo((byte) 52);
      }
    }
  }

  @Test
  void theUpdateSiteOffersThePlugin() throws IOException {
    Path site = Path.of("target/update-site");
    Matcher current =
        Pattern.compile("<version checksum=\"(\\w+)\" timestamp=\"(\\d{14})\"")
            .matcher(UpdateSiteTest.index(site));
    assertThat(current.find()).isTrue();
    assertThat(current.group(1)).isEqualTo(UpdateSite.checksum(PLUGIN));
    assertThat(site.resolve("plugins/" + PLUGIN.getFileName() + "-" + current.group(2)))
        .hasSameBinaryContentAs(PLUGIN);
  }
}
