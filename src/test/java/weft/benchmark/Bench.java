package weft.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.MacroOptions;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.Formats;
import weft.method.Method;
import weft.pipeline.Options;
import weft.testing.Data;
import weft.testing.Pictures;
import weft.testing.Run;

/** What the sections share: data sets, timing, the peers and the printing of tables. */
final class Bench implements AutoCloseable {
  /** One thread, the noise estimated. */
  static final Options ONE_THREAD = Options.defaults().withThreads(1);

  private final Path scratch;

  /** A noisy image and its clean version. */
  record Pair(String name, Image noisy, Image clean) {}

  Bench() throws IOException {
    scratch = Files.createTempDirectory("weft-benchmark");
  }

  /** A folder that is removed at the end. */
  Path scratch() {
    return scratch;
  }

  /** Set12 with unclipped Gaussian noise, seeded by each image's number. */
  static List<Pair> set12(double sigma) {
    return IntStream.rangeClosed(1, 12)
        .mapToObj(
            number -> {
              String name = String.format(Locale.ROOT, "%02d", number);
              Image clean = Formats.read(Data.outside("set12/" + name + ".png"));
              return new Pair(name, Pictures.noisy(clean, sigma, number), clean);
            })
        .toList();
  }

  /** Six raw frames of the FMD data set, each with the mean of 50. */
  static List<Pair> fluorescence() {
    return Stream.of(
            "confocal_bpae_g",
            "confocal_fish",
            "twophoton_bpae_b",
            "twophoton_bpae_r",
            "widefield_bpae_b",
            "widefield_bpae_g")
        .map(
            name ->
                new Pair(
                    name,
                    Formats.read(Data.outside("fluorescence/" + name + "_noisy.png")),
                    Formats.read(Data.outside("fluorescence/" + name + "_clean.png"))))
        .toList();
  }

  /** Actin, nuclei and a boat, for simulated instruments to look at. */
  static List<Image> scenes() {
    return sceneFiles().stream().map(Formats::read).toList();
  }

  static List<Path> sceneFiles() {
    return Stream.of(
            "fluorescence/confocal_bpae_g_clean.png",
            "fluorescence/twophoton_bpae_b_clean.png",
            "set12/10.png")
        .map(Data::outside)
        .toList();
  }

  /** The image for timing: a photograph of gravel, repeated, in 8 bits with noise of sigma 25. */
  static Image large(int width, int height) {
    double[][] tile = Formats.read(Path.of("test-images/gravel.png")).read(Plane.FIRST);
    Random random = new Random(1);
    return Pictures.of(
        new Shape(width, height),
        PixelType.UINT8,
        (x, y, plane) ->
            tile[Grid.mirror(y, tile.length)][Grid.mirror(x, tile.length)]
                + 25 * random.nextGaussian());
  }

  /**
   * The method that a command line's word and macro options describe, such as ("nlm", "patch=3").
   */
  static Method method(String name, String options) {
    return command(name + " " + options).method();
  }

  /** The command that a word and its macro options describe, such as "nlm patch=3". */
  static FilterCommand command(String line) {
    String[] words = (line + " ").split(" ", 2);
    Descriptor descriptor = Descriptor.named(words[0]).orElseThrow();
    FilterCommand command = (FilterCommand) descriptor.create();
    MacroOptions.parse(descriptor, command, words[1], path -> Formats.read(Path.of(path)));
    return command;
  }

  /** The mean PSNR of a filter over a set. */
  static double psnr(List<Pair> set, UnaryOperator<Image> filter) {
    return set.stream()
        .mapToDouble(pair -> Pictures.psnr(filter.apply(pair.noisy()), pair.clean()))
        .average()
        .orElseThrow();
  }

  /** The least wall-clock time of some runs; the first also warms up the compiler. */
  static double seconds(int runs, Runnable work) {
    double least = Double.MAX_VALUE;
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      work.run();
      least = Math.min(least, (System.nanoTime() - start) * 1e-9);
    }
    return least;
  }

  /** The arguments that take a file through a command, given as words, to a scratch file. */
  List<String> arguments(String words, Path input) {
    List<String> arguments = new ArrayList<>(List.of(words.split(" ")));
    arguments.addAll(
        List.of(input.toString(), "-o", scratch.resolve("result.tif").toString(), "--overwrite"));
    return arguments;
  }

  /** The least time of a whole command through the launcher. */
  double commandSeconds(int runs, String words, Path input) {
    return processSeconds(runs, launch("./weft", arguments(words, input)));
  }

  static ProcessBuilder launch(String launcher, List<String> arguments) {
    return new ProcessBuilder(Stream.concat(Stream.of(launcher), arguments.stream()).toList());
  }

  /** The least time of a program, which must succeed. */
  static double processSeconds(int runs, ProcessBuilder command) {
    return seconds(
        runs,
        () -> {
          Run run = Run.of(command);
          assertThat(run.status()).as(run.err()).isZero();
        });
  }

  /** A peer of {@code peers.py} on an image, on one thread. {@code level} is its tuning knob. */
  Image peer(String name, Image image, double level) {
    runPeer(name, image, level, 1);
    return Planes.copyOf(Formats.read(scratch.resolve("peer-result.tif")));
  }

  /** The least time of a peer's filter call on the 4-megapixel image, measured once a run. */
  double peerSeconds(String name, double level) {
    return runPeer(name, large(2048, 2048), level, 2);
  }

  /** The command line that runs a peer on a file. */
  ProcessBuilder peerCommand(String name, Path input, double level, int runs) {
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("weft.python", "/usr/bin/python3"),
            "src/test/python/peers.py",
            name,
            input.toString(),
            scratch.resolve("peer-result.tif").toString(),
            Double.toString(level),
            Integer.toString(runs));
    builder.environment().put("OMP_NUM_THREADS", "1");
    return builder;
  }

  private double runPeer(String name, Image image, double level, int runs) {
    Path input = scratch.resolve("peer-input.tif");
    Formats.write(image, input);
    Run run = Run.of(peerCommand(name, input, level, runs));
    assumeTrue(
        run.status() == 0,
        () -> "the peers need Python with OpenCV, scikit-image and tifffile: " + run.err());
    return Double.parseDouble(run.out().strip());
  }

  /** Starts a Markdown table under a heading. */
  static void table(String heading, String... columns) {
    System.out.println("\n### " + heading + "\n");
    row((Object[]) columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  /** A row of the current table. Doubles get two decimals, and NaN an empty cell. */
  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? number.isNaN() ? "" : String.format(Locale.ROOT, "%.2f", number)
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
