package weft.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import weft.cli.Main;
import weft.io.Formats;
import weft.testing.Pictures;
import weft.testing.Run;

/** Many small files through a heap of 256 MB, with each kind of report. */
final class BatchSection implements Section {
  /** {@code -Dweft.batch.files} and {@code -Dweft.batch.side} make a trial shorter. */
  private static final int FILES = Integer.getInteger("weft.batch.files", 2000);

  private static final int SIDE = Integer.getInteger("weft.batch.side", 64);
  private static final int DIFFERENT_IMAGES = 20;

  @Override
  public void run(Bench bench) throws IOException {
    Bench.table(
        "`denoise --quality fast` on a folder of " + SIDE + " x " + SIDE + " TIFFs, under -Xmx256m",
        "Files",
        "Report",
        "Seconds",
        "ms a file",
        "CPU ms a file",
        "Peak live heap, MB",
        "Report, MB");
    Path few = inputs(bench, FILES);
    for (String report : List.of("", "csv", "html")) {
      measure(few, FILES, report);
    }
    measure(inputs(bench, 10 * FILES), 10 * FILES, "csv");
  }

  private static Path inputs(Bench bench, int count) throws IOException {
    Path folder = Files.createDirectory(bench.scratch().resolve("in" + count));
    for (int index = 0; index < count; index++) {
      Path file = folder.resolve("well" + index + ".tif");
      if (index < DIFFERENT_IMAGES) {
        Formats.write(Pictures.noisy(Pictures.scene(SIDE, SIDE), 20, index), file);
      } else {
        Files.copy(folder.resolve("well" + index % DIFFERENT_IMAGES + ".tif"), file);
      }
    }
    return folder;
  }

  private static void measure(Path inputs, int count, String kind) throws IOException {
    Path output = Path.of(inputs + "-out" + kind);
    Path report = Path.of(output + "." + kind);
    Path log = Path.of(output + ".log");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xmx256m",
                "-Xlog:gc:file=" + log,
                Timed.class.getName(),
                "denoise",
                inputs.toString(),
                "-o",
                output.toString(),
                "--quality=fast"));
    if (!kind.isEmpty()) {
      arguments.add("--report=" + report);
    }
    long start = System.nanoTime();
    Process process =
        Run.javaProcess(arguments.toArray(String[]::new))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String processor = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).isZero();
    double seconds = 1e-9 * (System.nanoTime() - start);
    Bench.row(
        count,
        kind.isEmpty() ? "none" : kind,
        seconds,
        1000 * seconds / count,
        Double.parseDouble(processor.strip()) / count,
        Pattern.compile("->(\\d+)M")
            .matcher(Files.readString(log))
            .results()
            .mapToInt(collection -> Integer.parseInt(collection.group(1)))
            .max()
            .orElse(0),
        kind.isEmpty() ? Double.NaN : Files.size(report) / 0x1p20);
  }

  /** The command line, which then prints the milliseconds of processor time that it took. */
  public static final class Timed {
    private Timed() {}

    public static void main(String[] arguments) {
      int status = Main.run(List.of(arguments), System.out, System.err);
      System.out.println(
          ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis());
      System.exit(status);
    }
  }
}
