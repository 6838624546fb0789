package weft.benchmark;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weft.cli.Main;
import weft.image.Image;
import weft.image.Plane;
import weft.io.Formats;
import weft.testing.Pictures;
import weft.testing.Run;
import weft.tool.Honed;

/** {@code weft surface} with a form and both filters as a whole command, beside NumPy and SciPy. */
final class MetrologySpeedSection implements Section {
  @Override
  public void run(Bench bench) throws IOException {
    Bench.table(
        "surface --level sphere --shortest 8um, as whole commands on a GSF file with pixels of 1"
            + " \u00b5m",
        "Program",
        "Points",
        "longest",
        "Seconds",
        "Peak memory, MB");
    Path usual = ball(bench.scratch(), 2048);
    ProcessBuilder peer =
        new ProcessBuilder(
            System.getProperty("weft.python", "/usr/bin/python3"),
            "src/test/python/surface.py",
            usual.toString(),
            "8e-6",
            "250e-6");
    Bench.row("NumPy and SciPy", "2048 x 2048", "250um", Bench.seconds(3, () -> succeed(peer)), "");
    for (String longest : List.of("25um", "250um", "2mm")) {
      time(usual, 2048, longest, 3);
    }
    time(ball(bench.scratch(), 6476), 6476, "250um", 1);
  }

  private static Path ball(Path folder, int side) {
    Image honed = Honed.surface(1, 509, 25, 155);
    double[][] tile = honed.read(Plane.FIRST);
    Path file = folder.resolve(side + ".gsf");
    Formats.write(
        Pictures.of(
                side,
                side,
                (x, y) ->
                    tile[(int) y % 509][(int) x % 509]
                        - (Math.pow(x - side / 2.0, 2) + Math.pow(y - side / 2.0, 2)) / 1e5)
            .with(honed.metadata()),
        file);
    return file;
  }

  private static void time(Path file, int side, String longest, int runs) {
    List<String> arguments =
        List.of(
            "surface", file.toString(), "--level=sphere", "--shortest=8um", "--longest=" + longest);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@config/java.args",
                "-XX:+UseTransparentHugePages",
                "-cp",
                System.getProperty("java.class.path"),
                Accounted.class.getName()));
    command.addAll(arguments);
    String account = succeed(new ProcessBuilder(command));
    double seconds = Bench.processSeconds(runs, Bench.launch("./weft", arguments));
    Bench.row(
        "Weft",
        side + " x " + side,
        longest,
        seconds,
        Long.parseLong(account.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) >> 10);
  }

  private static String succeed(ProcessBuilder builder) {
    Run run = Run.of(builder);
    assumeTrue(run.status() == 0, () -> "needs Linux, and Python with SciPy: " + run.err());
    return run.out();
  }

  /** The command line, and then Linux's account of the process. */
  static final class Accounted {
    private Accounted() {}

    public static void main(String[] arguments) throws IOException {
      int status = Main.run(List.of(arguments), System.out, System.err);
      Files.copy(Path.of("/proc/self/status"), System.out);
      System.out.flush();
      System.exit(status);
    }
  }
}
