package weft.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import weft.Weft;
import weft.command.DenoiserCommand;
import weft.command.Descriptor;
import weft.method.Method;
import weft.pipeline.Options;

/**
 * Every denoiser with its defaults, and the peers with their best single setting, on both data
 * sets.
 */
final class QualitySection implements Section {
  /** Filters that know the noise, but do more than remove it. */
  private static final Set<String> RESTORERS = Set.of("tv-deblur", "tv-inpaint");

  static boolean onlyDenoises(Descriptor command) {
    return command.create() instanceof DenoiserCommand && !RESTORERS.contains(command.name());
  }

  @Override
  public void run(Bench bench) {
    List<Bench.Pair> set12 = Bench.set12(25);
    List<Bench.Pair> fluorescence = Bench.fluorescence();
    Bench.table("Quality, mean PSNR in dB", "Filter", "Set12, σ = 25 given", "Fluorescence, blind");
    Bench.row("none", Bench.psnr(set12, image -> image), Bench.psnr(fluorescence, image -> image));
    for (Descriptor command : Descriptor.all()) {
      if (onlyDenoises(command)) {
        Method method = Bench.method(command.name(), "");
        Bench.row(
            "`" + command.name() + "`",
            Bench.psnr(set12, image -> Weft.apply(method, image, Options.defaults().withSigma(25))),
            Bench.psnr(fluorescence, image -> Weft.apply(method, image)));
      }
    }
    peer(
        bench,
        "Gaussian blur",
        "gaussian",
        new double[] {0.8, 1, 1.2},
        new double[] {1.2, 1.5, 1.8, 2.2});
    peer(
        bench,
        "OpenCV `fastNlMeansDenoising`",
        "opencv",
        new double[] {20, 23, 26},
        new double[] {11, 14, 17});
    peer(
        bench,
        "scikit-image `denoise_nl_means`",
        "nl-means-tuned",
        new double[] {13, 15, 17.5},
        new double[] {11, 14, 17});
    peer(
        bench,
        "scikit-image `denoise_tv_chambolle`",
        "chambolle",
        new double[] {17, 20, 23},
        new double[] {18, 24, 30});
  }

  private static void peer(
      Bench bench, String label, String name, double[] forSet12, double[] forFluorescence) {
    Bench.row(
        label + ", tuned",
        best(bench, name, Bench.set12(25), forSet12),
        best(bench, name, Bench.fluorescence(), forFluorescence));
  }

  private static double best(Bench bench, String name, List<Bench.Pair> set, double[] levels) {
    return Arrays.stream(levels)
        .map(level -> Bench.psnr(set, image -> bench.peer(name, image, level)))
        .max()
        .orElseThrow();
  }
}
