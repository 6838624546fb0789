package weft.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import weft.Weft;
import weft.command.DenoiserCommand;
import weft.command.Descriptor;
import weft.image.Image;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.kernel.Workers;
import weft.method.Method;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.testing.Run;

/** Every denoiser against itself: on two threads, and on ten times the pixels. */
final class ScalingSection implements Section {
  private static final int FILES = 8;

  @Override
  public void run(Bench bench) throws IOException {
    Image small = Bench.large(1448, 1448);
    Image large = Bench.large(4580, 4580);
    Path folder = Files.createDirectory(bench.scratch().resolve("files"));
    for (int file = 0; file < FILES; file++) {
      Formats.write(Bench.large(384, 384), folder.resolve(file + ".tif"));
    }
    Bench.table(
        "Threads and size",
        "Filter",
        "Gain of two threads: 2 megapixels",
        FILES + " small files",
        "ns a pixel, one thread: 2 megapixels",
        "21 megapixels",
        "Working memory, MB: 2 megapixels",
        "21 megapixels");
    for (Descriptor command : Descriptor.all()) {
      // Inpainting solves a plane whole, and its time depends on the holes.
      if (command.create() instanceof DenoiserCommand && !command.name().equals("tv-inpaint")) {
        String options = command.name().equals("tv-deblur") ? "blur=1" : "";
        Method method = Bench.method(command.name(), options);
        // The first runs also warm up the compiler.
        seconds(method, Bench.large(700, 700), 2);
        double onSmall = seconds(method, small, 1);
        Bench.row(
            "`" + command.name() + "`",
            onSmall / seconds(method, small, 2),
            batch(bench, command.name(), options, folder, 1)
                / batch(bench, command.name(), options, folder, 2),
            Math.round(1e9 * onSmall / small.shape().valueCount()),
            Math.round(1e9 * seconds(method, large, 1) / large.shape().valueCount()),
            megabytes(method, small),
            megabytes(method, large));
      }
    }
  }

  /** The least time of as many runs as fit into a few seconds. */
  private static double seconds(Method method, Image image, int threads) {
    return patiently(() -> Weft.apply(method, image, Options.defaults().withThreads(threads)));
  }

  private static double patiently(Runnable work) {
    double first = Bench.seconds(1, work);
    return Math.min(first, Bench.seconds((int) Math.min(20, 3 / first), work));
  }

  private static double batch(Bench bench, String name, String options, Path folder, int threads) {
    List<String> words =
        new ArrayList<>(
            List.of(
                name,
                folder.toString(),
                "-o",
                bench.scratch().resolve("results").toString(),
                "--overwrite",
                "--threads=" + threads));
    if (!options.isEmpty()) {
      words.add("--" + options);
    }
    return patiently(() -> assertThat(Run.weft(words.toArray(String[]::new)).status()).isZero());
  }

  /** The most that is alive, beyond the input, at two dozen moments of the first tiles. */
  private static long megabytes(Method method, Image image) {
    long before = liveBytes();
    Job job = Job.of(method, image, Bench.ONE_THREAD, null, Monitor.NONE);
    long[] peak = {0, 0};
    Monitor sampler =
        () -> {
          peak[0] = Math.max(peak[0], liveBytes() - before);
          if (++peak[1] > 24) {
            throw new CancellationException();
          }
        };
    try {
      Workers.run(
          job.lattice().count(),
          1,
          sampler,
          (index, monitor) ->
              job.compute(job.lattice().block(index), (plane, x, y, rows) -> {}, monitor));
    } catch (CancellationException enough) {
      // The first tiles are like all the others.
    }
    return peak[0] >> 20;
  }

  private static long liveBytes() {
    System.gc();
    return java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(
            pool ->
                pool.getType() == java.lang.management.MemoryType.HEAP
                    && pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
