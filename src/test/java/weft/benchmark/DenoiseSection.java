package weft.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import weft.Weft;
import weft.image.Display;
import weft.image.Image;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.pipeline.Options;
import weft.support.Text;
import weft.testing.Beads;
import weft.testing.Pictures;

/** Denoise's three qualities: photographs, real frames, volumes, colour, and honest intensities. */
final class DenoiseSection implements Section {
  private static final List<Denoise> QUALITIES =
      Arrays.stream(Denoise.Quality.values()).map(Denoise.defaults()::withQuality).toList();

  @Override
  public void run(Bench bench) {
    synthetic();
    beads();

    Bench.table("Denoise, mean PSNR in dB", "Data", "fast", "balanced", "best");
    for (int sigma : new int[] {15, 25, 50}) {
      List<Bench.Pair> set = Bench.set12(sigma);
      row(
          "Set12, σ = " + sigma + " given",
          method ->
              Bench.psnr(
                  set, image -> Weft.apply(method, image, Options.defaults().withSigma(sigma))));
    }
    row(
        "Set12, σ = 25, blind",
        method -> Bench.psnr(Bench.set12(25), image -> Weft.apply(method, image)));
    row(
        "Set12, σ = 3, blind: least gain of any image",
        method ->
            Bench.set12(3).stream()
                .mapToDouble(
                    pair ->
                        Pictures.psnr(Weft.apply(method, pair.noisy()), pair.clean())
                            - Pictures.psnr(pair.noisy(), pair.clean()))
                .min()
                .orElseThrow());
    List<Bench.Pair> frames = Bench.fluorescence();
    row("Fluorescence, blind", method -> Bench.psnr(frames, image -> Weft.apply(method, image)));
    row(
        "Fluorescence: largest change of the mean, %",
        method ->
            frames.stream()
                .mapToDouble(
                    pair ->
                        100
                            * Math.abs(
                                Pictures.mean(Weft.apply(method, pair.noisy()))
                                        / Pictures.mean(pair.noisy())
                                    - 1))
                .max()
                .orElseThrow());
  }

  private static void synthetic() {
    Bench.table(
        "Denoise on volumes and colour, blind, PSNR in dB", "Data", "fast", "balanced", "best");
    Image blobs = Pictures.blobs(96, 32);
    Image volume = Pictures.noisy(blobs, 25, 1);
    for (Options.Mode mode : Options.Mode.values()) {
      row(
          "Smooth blobs, σ = 25, `mode=" + Text.of(mode) + "`",
          method ->
              Pictures.psnr(Weft.apply(method, volume, Options.defaults().withMode(mode)), blobs));
    }
    Image cat = Formats.read(Path.of("test-images/cat.png"));
    Image colour = Pictures.noisy(cat, 20, 2);
    row(
        "`cat.png`, σ = 20, as three channels",
        method ->
            Pictures.psnr(
                Weft.apply(method, colour.with(colour.metadata().withDisplay(Display.PLAIN))),
                cat));
    row("`cat.png`, σ = 20, as RGB", method -> Pictures.psnr(Weft.apply(method, colour), cat));
  }

  private static void beads() {
    Bench.table(
        "Denoise on simulated beads: 256 spots of sd 1.5 pixels, photon noise",
        "Photons a bead, and a background pixel",
        "Image",
        "Intensity: mean error, %",
        "Intensity: scatter, %",
        "Position: RMS error, pixels");
    for (Beads beads :
        List.of(new Beads(16, 100, 1), new Beads(16, 200, 10), new Beads(16, 1000, 10))) {
      Image raw = Pictures.photons(beads.clean(), 3);
      String label = Text.of(beads.photons()) + ", " + Text.of(beads.background());
      beadRow(label, "raw", beads.measure(raw));
      for (Denoise.Quality quality : Denoise.Quality.values()) {
        beadRow(
            label,
            Text.of(quality),
            beads.measure(Weft.apply(Denoise.defaults().withQuality(quality), raw)));
      }
    }
  }

  private static void beadRow(String beads, String image, Beads.Measured measured) {
    Bench.row(beads, image, 100 * measured.bias(), 100 * measured.scatter(), measured.position());
  }

  private static void row(String label, ToDoubleFunction<Denoise> figure) {
    Bench.row(
        Stream.concat(Stream.of(label), QUALITIES.stream().map(figure::applyAsDouble)).toArray());
  }
}
