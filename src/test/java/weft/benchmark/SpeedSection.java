package weft.benchmark;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import weft.io.Formats;

/**
 * What a user waits for: whole commands, beside their peers and, if {@code -Dweft.released} names
 * its launcher, beside an earlier release.
 */
final class SpeedSection implements Section {
  private static final double OPENCV_LEVEL = 23;

  /** Scikit-image's h, for noise of 25. */
  private static final double SCIKIT_LEVEL = 15;

  private static final String RELEASED = System.getProperty("weft.released", "");

  @Override
  public void run(Bench bench) throws IOException {
    Bench.table(
        "Whole commands",
        "Weft",
        "Seconds",
        "Peer",
        "Its seconds",
        "Weft / peer",
        "Earlier release, s",
        "Weft / earlier");
    Path large = file(bench, 2048);
    for (String words :
        List.of(
            "denoise",
            "denoise --quality fast",
            "denoise --quality best",
            "nlm --patch 3 --search 10")) {
      // A shared machine changes its speed within minutes, so each row times the peer anew.
      double opencv = bench.peerSeconds("opencv", OPENCV_LEVEL);
      double[] seconds =
          beside(bench, words.endsWith("best") ? 1 : 5, words + " --threads 1", large);
      row("`" + words + "`, 4 megapixels, one thread", seconds, "OpenCV's call", opencv);
    }
    Path small = file(bench, 512);
    row(
        "`denoise`, 512 x 512, all threads",
        beside(bench, 5, "denoise", small),
        "The scikit-image script",
        Bench.processSeconds(5, bench.peerCommand("nl-means-given", small, SCIKIT_LEVEL, 1)));
    Path huge = file(bench, 4096);
    double one = bench.commandSeconds(1, "denoise --threads 1", huge);
    double two = bench.commandSeconds(1, "denoise --threads 2", huge);
    Bench.table("`denoise` on 16 megapixels", "One thread, s", "Two threads, s", "Gain");
    Bench.row(one, two, one / two);
  }

  /** Every filter that both releases have. */
  static void againstReleased(Bench bench) {
    assumeTrue(!RELEASED.isEmpty(), "-Dweft.released names no launcher");
    Path input = file(bench, 1024);
    Bench.table(
        "Whole commands on a megapixel, one thread",
        "Filter",
        "Seconds",
        "Earlier release, s",
        "Weft / earlier");
    for (String words :
        List.of(
            "denoise",
            "nlm",
            "shrink",
            "curvelet-diffusion",
            "reaction-diffusion",
            "diffuse",
            "coherence",
            "galerkin",
            "tv-denoise",
            "tv-deblur --blur 1")) {
      double[] seconds = beside(bench, 2, words + " --threads 1", input);
      Bench.row("`" + words + "`", seconds[0], seconds[1], seconds[0] / seconds[1]);
    }
  }

  /** Chains against their commands, run one by one. */
  static void chains(Bench bench) {
    Path input = file(bench, 2048);
    Path between = bench.scratch().resolve("between.tif");
    Bench.table(
        "Chains on 4 megapixels, all threads", "Chain", "Seconds", "One by one, s", "Ratio");
    for (String chain :
        List.of(
            "repair; denoise", "denoise --quality fast; tv-denoise --sigma 5; diffuse --sigma 5")) {
      double apart = 0;
      Path from = input;
      for (String step : chain.split("; ")) {
        apart += bench.commandSeconds(1, step, from);
        from = move(bench.scratch().resolve("result.tif"), between);
      }
      List<String> arguments = bench.arguments("run", input);
      arguments.add(1, chain);
      double together = Bench.processSeconds(1, Bench.launch("./weft", arguments));
      Bench.row("`" + chain + "`", together, apart, together / apart);
    }
  }

  private static Path move(Path from, Path to) {
    try {
      return Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path file(Bench bench, int side) {
    Path path = bench.scratch().resolve(side + ".tif");
    if (!Files.exists(path)) {
      Formats.write(Bench.large(side, side), path);
    }
    return path;
  }

  /** The least times of today's command and the earlier release's, run in turn. */
  private static double[] beside(Bench bench, int runs, String words, Path input) {
    double[] least = {Double.MAX_VALUE, RELEASED.isEmpty() ? Double.NaN : Double.MAX_VALUE};
    for (int run = 0; run < runs; run++) {
      least[0] = Math.min(least[0], bench.commandSeconds(1, words, input));
      if (!RELEASED.isEmpty()) {
        least[1] =
            Math.min(
                least[1],
                Bench.processSeconds(1, Bench.launch(RELEASED, bench.arguments(words, input))));
      }
    }
    return least;
  }

  private static void row(String label, double[] seconds, String peer, double peerSeconds) {
    Bench.row(
        label,
        seconds[0],
        peer,
        peerSeconds,
        seconds[0] / peerSeconds,
        seconds[1],
        seconds[0] / seconds[1]);
  }
}
