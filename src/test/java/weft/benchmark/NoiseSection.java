package weft.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import weft.Weft;
import weft.image.Image;
import weft.io.Formats;
import weft.noise.Noise;
import weft.testing.Pictures;
import weft.testing.Python;

/** The noise estimate against the noise that is really there, and what filters gain by it. */
final class NoiseSection implements Section {
  private static final List<String> METHODS = List.of("denoise", "nlm", "shrink", "tv-denoise");

  @Override
  public void run(Bench bench) {
    Bench.table(
        "The noise estimate on Set12",
        "σ added",
        "Mean error, %",
        "Largest error, %",
        "Largest `correlation`");
    for (int sigma : new int[] {15, 25, 50}) {
      List<Noise> found =
          Bench.set12(sigma).stream().map(pair -> Weft.estimateNoise(pair.noisy()).get(0)).toList();
      DoubleSummaryStatistics errors =
          found.stream()
              .mapToDouble(noise -> 100 * Math.abs(noise.sigma() / sigma - 1))
              .summaryStatistics();
      Bench.row(
          sigma,
          errors.getAverage(),
          errors.getMax(),
          found.stream().mapToDouble(Noise::correlation).max().orElseThrow());
    }
    Bench.table(
        "The noise estimate on fluorescence frames",
        "Frame",
        "RMS of noisy - clean",
        "`sigma`",
        "Error, %",
        "`gain`",
        "`correlation`");
    for (Bench.Pair pair : Bench.fluorescence()) {
      Noise noise = Weft.estimateNoise(pair.noisy()).get(0);
      double real = Pictures.rms(pair.noisy(), pair.clean());
      Bench.row(
          pair.name(),
          real,
          noise.sigma(),
          100 * (noise.sigma() / real - 1),
          noise.gain(),
          noise.correlation());
    }
    instruments(bench);
  }

  private static void instruments(Bench bench) {
    List<Path> scenes = Bench.sceneFiles();
    List<Object> arguments =
        new ArrayList<>(List.of("src/test/python/instruments.py", bench.scratch()));
    arguments.addAll(scenes);
    List<String> names = Python.run(arguments.toArray()).lines().toList();
    Bench.table(
        "Simulated instruments, SNR in dB",
        "Instrument",
        "Input",
        "Tuned blur",
        "`denoise`",
        "`nlm`",
        "`shrink`",
        "`tv-denoise`");
    for (String name : names) {
      double[] means = new double[2 + METHODS.size()];
      for (int scene = 0; scene < scenes.size(); scene++) {
        String stem = bench.scratch().resolve(name + "-" + scene).toString();
        Image noisy = Formats.read(Path.of(stem + "_noisy.tif"));
        Image clean = Formats.read(Path.of(stem + "_clean.tif"));
        List<Image> results =
            new ArrayList<>(List.of(noisy, Formats.read(Path.of(stem + "_blurred.tif"))));
        METHODS.forEach(method -> results.add(Weft.apply(Bench.method(method, ""), noisy)));
        for (int column = 0; column < means.length; column++) {
          means[column] += Pictures.snr(results.get(column), clean) / scenes.size();
        }
      }
      Bench.row(
          Stream.concat(Stream.of(name.replace('_', ' ')), Arrays.stream(means).boxed()).toArray());
    }
  }
}
