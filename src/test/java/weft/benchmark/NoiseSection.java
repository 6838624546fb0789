package weft.benchmark;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import weft.Weft;
import weft.noise.Noise;
import weft.testing.Pictures;

/** The noise estimate against the noise that is really there. */
final class NoiseSection implements Section {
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
  }
}
