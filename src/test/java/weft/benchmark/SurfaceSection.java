package weft.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import weft.Weft;
import weft.image.Image;
import weft.io.Formats;
import weft.io.Samplers;
import weft.pipeline.Options;
import weft.testing.Pictures;
import weft.testing.Surfaces;

/** What denoising does to a surface's roughness, and how reading scales with a file's size. */
final class SurfaceSection implements Section {
  @Override
  public void run(Bench bench) throws IOException {
    denoising();
    reading(bench.scratch());
  }

  private static void denoising() {
    Bench.table(
        "Denoise on the scratched surface, 256 x 256, noise 25 nm, no options",
        "Form",
        "PSNR, dB",
        "Sq, nm",
        "Sq against the clean surface, %");
    Image clean = Surfaces.inNanometres(Pictures.turnedSurface());
    Image noisy = Pictures.noisy(clean, 25, 17);
    double sq = Surfaces.sq(clean);
    Bench.row("clean surface", Double.NaN, sq, 0.0);
    Bench.row(
        "noisy surface",
        Pictures.psnr(noisy, clean),
        Surfaces.sq(noisy),
        100 * (Surfaces.sq(noisy) / sq - 1));
    Map<String, DoubleBinaryOperator> forms = new LinkedHashMap<>();
    forms.put("denoised, level", (x, y) -> 0);
    forms.put("denoised under a tilt of 100 Sq", (x, y) -> 100 * sq * (0.8 * x + 0.6 * y) / 256);
    forms.put(
        "denoised under a dome of 100 Sq",
        (x, y) -> -100 * sq * (Math.pow(x - 100, 2) + Math.pow(y - 140, 2)) / (180 * 180));
    forms.forEach(
        (name, form) -> {
          Image result =
              Surfaces.plus(
                  Weft.apply(
                      Bench.method("denoise", ""), Surfaces.plus(noisy, form), Options.defaults()),
                  (x, y) -> -form.applyAsDouble(x, y));
          Bench.row(
              name,
              Pictures.psnr(result, clean),
              Surfaces.sq(result),
              100 * (Surfaces.sq(result) / sq - 1));
        });
  }

  private static void reading(Path scratch) throws IOException {
    Bench.table(
        "Reading a surface of 2048 x 2048 points, and of ten times as many",
        "Format",
        "File, MB",
        "Seconds",
        "Held, MB",
        "Ten times: file, MB",
        "Seconds",
        "Held, MB");
    for (String format : List.of("x3p", "sur", "sdf", "gsf", "txt", "tif")) {
      List<Object> row = new ArrayList<>(List.of(format));
      for (int height : new int[] {2048, 20480}) {
        Path path = scratch.resolve("surface." + format);
        write(path, format, height);
        row.add(Files.size(path) >> 20);
        row.add(Bench.seconds(3, () -> Formats.read(path)));
        long before = usedHeap();
        Image image = Formats.read(path);
        row.add((usedHeap() - before) >> 20);
        java.lang.ref.Reference.reachabilityFence(image);
        Files.delete(path);
      }
      Bench.row(row.toArray());
    }
  }

  private static void write(Path path, String format, int height) throws IOException {
    if (format.equals("sur") || format.equals("sdf")) {
      Files.write(path, Samplers.blank(format, 2048, height));
      return;
    }
    Random random = new Random(1);
    Formats.write(
        Surfaces.inNanometres(Pictures.of(2048, height, (x, y) -> 25 * random.nextGaussian())),
        path);
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
