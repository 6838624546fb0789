package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import weft.testing.Run;

/** A copy of ImageJ or Fiji with the built plugin installed, and a private display to run it on. */
public final class Installation {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private final Path folder;
  private final List<String> classPath = new ArrayList<>();

  private Installation(Path folder, List<String> hostJars) {
    this.folder = folder;
    Run installed =
        Run.of(
            new ProcessBuilder(JAVA, "-jar", "target/weft-cli.jar", "install", folder.toString()));
    assertThat(installed.status()).as(installed.err()).isZero();
    classPath.addAll(hostJars);
    classPath.add(homeOf(Desk.class).toString());
  }

  /** Plain ImageJ, in an empty folder. */
  public static Installation ofImageJ(Path folder) throws IOException {
    return new Installation(
        folder, List.of(Files.copy(homeOf(IJ.class), folder.resolve("ij.jar")).toString()));
  }

  /** ImageJ2, from the jars of the folder that -Dweft.fiji names. That folder is not changed. */
  static Installation ofImageJ2(Path folder) throws IOException {
    Path jars = Path.of(System.getProperty("weft.fiji", "none"), "jars");
    assumeTrue(Files.isDirectory(jars), "needs ImageJ2; set -Dweft.fiji to the folder of a Fiji");
    Path copies = Files.createDirectories(folder.resolve("jars"));
    try (Stream<Path> files = Files.list(jars)) {
      for (Path jar : files.filter(Files::isRegularFile).toList()) {
        Files.copy(jar, copies.resolve(jar.getFileName()));
      }
    }
    return new Installation(
        folder,
        List.of(copies + File.separator + "*", folder.resolve("plugins") + File.separator + "*"));
  }

  /** Runs a main class of the tests in this host, without a display. */
  Run headless(String... arguments) {
    return Run.of(java("-Djava.awt.headless=true", arguments));
  }

  /** Runs a main class of the tests in this host, on a display of its own. */
  public Run onDisplay(String... arguments) throws IOException {
    Process server =
        start(
            new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-wr",
                "-screen",
                "0",
                "1366x768x24"));
    try (BufferedReader announced =
        new BufferedReader(
            new InputStreamReader(server.getInputStream(), StandardCharsets.UTF_8))) {
      ProcessBuilder builder = java("-Djava.awt.headless=false", arguments);
      builder.environment().put("DISPLAY", ":" + announced.readLine());
      return Run.of(builder);
    } finally {
      server.destroy();
    }
  }

  private ProcessBuilder java(String display, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA,
                display,
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dplugins.dir=" + folder,
                "-Dimagej.dir=" + folder,
                "-Duser.home=" + folder,
                "-Djava.util.prefs.userRoot=" + folder,
                "-cp",
                String.join(File.pathSeparator, classPath)));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  private static Process start(ProcessBuilder builder) {
    try {
      return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      return org.junit.jupiter.api.Assumptions.abort("needs " + builder.command().get(0));
    }
  }

  private static Path homeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
