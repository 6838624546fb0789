package weft.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import weft.cli.Main;

/** The exit status and the output of a command line. */
public record Run(int status, String out, String err) {
  private static final long TIMEOUT_SECONDS = 240;

  /** Weft's command line, in this process. */
  public static Run weft(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            List.of(arguments),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /**
   * A new Java process on the tests' class path, as headless macros need: options, main class,
   * arguments. It is over before the optimising compiler would pay.
   */
  public static Run java(String... arguments) {
    return of(
        javaProcess(
            Stream.concat(Stream.of("-XX:TieredStopAtLevel=1"), Stream.of(arguments))
                .toArray(String[]::new)));
  }

  /** Such a process with all its compilers, not yet started. */
  public static ProcessBuilder javaProcess(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "@" + Path.of("config/java.args").toAbsolutePath(),
                "-XX:+UseSerialGC",
                "-Dweft.command=" + System.getProperty("weft.command", ""),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Any program. It is ended if it hangs. */
  public static Run of(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("weft", ".out");
      Path err = Files.createTempFile("weft", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        int status = process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS) ? process.exitValue() : -1;
        return new Run(
            status,
            new String(Files.readAllBytes(out), StandardCharsets.UTF_8),
            new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
