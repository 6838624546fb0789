package weft.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import weft.support.OptionException;
import weft.support.Version;
import weft.support.WeftException;

/** {@code weft install}: puts the plugin into a Fiji or ImageJ folder. */
final class Install {
  static final String DESCRIPTION =
      "Puts the plugin into a Fiji or ImageJ folder, in place of an older Weft.";

  private static final String USAGE = "weft install FOLDER";

  private Install() {}

  static int run(List<String> given, Console console) {
    List<String> arguments =
        given.stream().filter(argument -> !argument.equals("--debug")).toList();
    if (arguments.equals(List.of("--help")) || arguments.equals(List.of("-h"))) {
      console.out().println("Usage: " + USAGE + "\n" + DESCRIPTION);
      return Main.DONE;
    }
    if (arguments.size() != 1 || arguments.get(0).startsWith("--")) {
      throw new OptionException("install", "it takes the folder of Fiji or ImageJ: " + USAGE);
    }
    into(Path.of(arguments.get(0)), built(), console);
    return Main.DONE;
  }

  /**
   * Installs from a folder that holds {@code plugins/} with Weft's jar and {@code jars/} with the
   * libraries. All checks come first, and the older Weft goes last.
   */
  static void into(Path folder, Path source, Console console) {
    try {
      Host host = Host.at(folder);
      Path plugin = source.resolve("plugins").resolve("Weft_-" + Version.current() + ".jar");
      if (!Files.isRegularFile(plugin)) {
        throw new WeftException(plugin + " is missing. Build it with mvn package.");
      }
      Path target = host.plugins().resolve(plugin.getFileName());
      List<Path> older = host.jarsOf("weft_?").stream().filter(Host::isWeft).toList();
      for (Path library : Host.jarsUnder(source.resolve("jars"))) {
        String name = String.valueOf(library.getFileName());
        if (host.jarsOf(Pattern.quote(name.replaceFirst("-\\d.*", ""))).isEmpty()) {
          copy(library, host.libraries().resolve(name));
          console.say("added " + host.libraries().resolve(name));
        }
      }
      copy(plugin, target);
      for (Path jar : older) {
        // A file system that ignores letter case may have just replaced it.
        if (Files.exists(jar) && !Files.isSameFile(jar, target)) {
          Files.delete(jar);
          console.say("removed " + jar);
        }
      }
      console.say(
          "installed "
              + target
              + ". Restart "
              + host.name()
              + "; the commands are under Plugins > Weft. It needs Java 17 or later.");
    } catch (IOException | UncheckedIOException e) {
      throw new WeftException(
          folder
              + " cannot be changed ("
              + e
              + "). Quit Fiji or ImageJ, and check that you may write there.",
          e);
    }
  }

  private static void copy(Path source, Path target) throws IOException {
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    Path draft = target.resolveSibling("." + target.getFileName() + ".part");
    try {
      Files.copy(source, draft, StandardCopyOption.REPLACE_EXISTING);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The build leaves the plugin and its libraries beside the command line's own jar. */
  private static Path built() {
    try {
      return Path.of(Install.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolveSibling("fiji");
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
