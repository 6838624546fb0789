package weft.benchmark;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import weft.Weft;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.image.Image;
import weft.io.Formats;
import weft.testing.Pictures;

/** Every denoiser on each kind of picture: the figures behind {@code docs/choosing.md}. */
final class ChoosingSection implements Section {
  private static final int SIDE = 192;
  private static final double SIGMA = 20;

  private static final List<String> VARIANTS =
      List.of(
          "shrink transform=waveatom",
          "reaction-diffusion preset=texture",
          "coherence iterations=60",
          "tv-denoise strength=1.5");

  @Override
  public void run(Bench bench) {
    Map<String, Image> pictures = new LinkedHashMap<>();
    pictures.put(
        "Flat shapes",
        Pictures.of(
            SIDE,
            SIDE,
            (x, y) ->
                Math.hypot(x - 70, y - 70) < 40
                    ? 180
                    : Math.abs(x - 140) < 25 && y > 60 ? 120 : 70));
    pictures.put(
        "Rings",
        Pictures.of(SIDE, SIDE, (x, y) -> 128 + 30 * Math.sin(0.9 * Math.hypot(x + 60, y + 20))));
    pictures.put("Spots", Pictures.of(SIDE, SIDE, ChoosingSection::spots));
    for (String name : List.of("cell", "brick", "gravel")) {
      pictures.put("`" + name + ".png`", Formats.read(Path.of("test-images", name + ".png")));
    }
    Bench.table(
        "Kinds of picture, σ = 20 given, PSNR in dB",
        Stream.concat(Stream.of("Filter"), pictures.keySet().stream()).toArray(String[]::new));
    Stream<String> denoisers =
        Descriptor.all().stream().filter(QualitySection::onlyDenoises).map(Descriptor::name);
    for (String line : Stream.concat(denoisers, VARIANTS.stream()).sorted().toList()) {
      FilterCommand command = Bench.command(line + " sigma=" + SIGMA);
      Stream<Double> scores =
          pictures.values().stream()
              .map(
                  clean ->
                      Pictures.psnr(
                          Weft.apply(
                              command.method(), Pictures.noisy(clean, SIGMA, 1), command.options()),
                          clean));
      Bench.row(Stream.concat(Stream.of("`" + line + "`"), scores).toArray());
    }
  }

  /** Spots of sd 1.5 in columns, each column shifted against the last. */
  private static double spots(double x, double y) {
    double alongY = (y + 7 * Math.floor(x / 23)) % 29 - 14;
    return 20 + 150 * Math.exp(-(Math.pow(x % 23 - 11, 2) + alongY * alongY) / 4.5);
  }
}
