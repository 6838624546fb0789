package weft.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import weft.Weft;
import weft.command.ConvertCommand;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.Formats;
import weft.io.JobState;
import weft.io.Target;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.pipeline.FileSink;
import weft.pipeline.Link;
import weft.pipeline.Options;
import weft.pipeline.Outcome;
import weft.pipeline.Runner;
import weft.pipeline.Sink;
import weft.pipeline.Spreader;
import weft.pipeline.Targets;
import weft.testing.Run;

/** Stores through a heap of 256 MB, against the same filter in memory. It needs 12 GB of disk. */
final class LargeSection implements Section {
  private static final int SIDE = 2048;
  private static final int SLICES = 32;
  private static final double SIGMA = 1000;

  private static final List<List<String>> FILTERS =
      List.of(List.of("tv-denoise"), List.of("denoise", "--quality", "fast"));

  @Override
  public void run(Bench bench) throws IOException {
    Path input = bench.scratch().resolve("input.zarr");
    Path output = bench.scratch().resolve("output.zarr");
    Formats.write(volume(SLICES), input);
    Bench.table(
        "A 16-bit store of 32 x 2048 x 2048 to a store with its pyramid, on all processors",
        "Filter",
        "Streamed, s",
        "Read whole, filtered, written, s",
        "Ratio",
        "Ratio of CPU times",
        "The filter alone, s",
        "Largest difference, % of the noise");
    FILTERS.forEach(filter -> compare(filter, input, output));
    Bench.table(
        "The same under -Xmx256m",
        "Filter",
        "Slices",
        "Seconds",
        "CPU s per gigavoxel",
        "Peak live heap, MB");
    for (List<String> filter : FILTERS) {
      inSmallHeap(filter, SLICES, input, output);
    }
    Formats.write(volume(10 * SLICES), input);
    inSmallHeap(FILTERS.get(0), 10 * SLICES, input, output);
  }

  private static void compare(List<String> filter, Path input, Path output) {
    Method method = Bench.method(filter.get(0), filter.size() > 1 ? "quality=fast" : "");
    Image warmUp = Weft.apply(method, Planes.copyOf(volume(1)), Options.defaults());
    Formats.write(warmUp, output);
    Image[] held = new Image[1];
    double start = Watched.processorSecondsSoFar();
    double reading = Bench.seconds(1, () -> held[0] = Planes.copyOf(Formats.open(input)));
    double filtering =
        Bench.seconds(1, () -> held[0] = Weft.apply(method, held[0], Options.defaults()));
    double writing = Bench.seconds(1, () -> store(held[0], output));
    double middle = Watched.processorSecondsSoFar();
    double streamed =
        Bench.seconds(
            1,
            () ->
                assertThat(
                        Run.weft(arguments(filter, input, output).toArray(String[]::new)).status())
                    .isZero());
    double whole = reading + filtering + writing;
    Bench.row(
        label(filter),
        streamed,
        whole,
        streamed / whole,
        (Watched.processorSecondsSoFar() - middle) / (middle - start),
        filtering,
        100 * worst(held[0], Formats.open(output)) / SIGMA);
  }

  private static List<String> arguments(List<String> filter, Path input, Path output) {
    return Stream.concat(
            filter.stream(), Stream.of(input.toString(), "-o", output.toString(), "--overwrite"))
        .toList();
  }

  private static String label(List<String> filter) {
    return "`" + String.join(" ", filter) + "`";
  }

  /** Gravel that drifts from slice to slice, with noise that is seeded by each row's place. */
  private static Image volume(int slices) {
    double[][] tile = Formats.read(Path.of("test-images/gravel.png")).read(Plane.FIRST);
    return Image.of(
        new Shape(SIDE, SIDE, 1, slices, 1),
        PixelType.UINT16,
        (plane, x, y, rows) -> {
          for (int row = 0; row < rows.length; row++) {
            SplittableRandom random =
                new SplittableRandom(((long) plane.slice() * SIDE + y + row) * SIDE + x);
            double[] source = tile[Grid.mirror(y + row + plane.slice(), tile.length)];
            Arrays.setAll(
                rows[row],
                column ->
                    8000
                        + 40 * source[Grid.mirror(x + column, source.length)]
                        + SIGMA * random.nextGaussian());
          }
        },
        Metadata.titled("volume"));
  }

  private static double worst(Image first, Image second) {
    double worst = 0;
    for (int slice = 0; slice < SLICES; slice++) {
      double[][] left = first.read(new Plane(0, slice, 0));
      double[][] right = second.read(new Plane(0, slice, 0));
      for (int at = 0; at < SIDE * SIDE; at++) {
        worst = Math.max(worst, Math.abs(left[at / SIDE][at % SIDE] - right[at / SIDE][at % SIDE]));
      }
    }
    return worst;
  }

  private static void inSmallHeap(List<String> filter, int slices, Path input, Path output) {
    Watched run = Watched.run("256m", arguments(filter, input, output));
    Bench.row(
        label(filter),
        slices,
        run.seconds(),
        Math.round(run.processorSeconds() / (1e-9 * SIDE * SIDE * slices)),
        Math.round(run.megabytes()));
  }

  private static void store(Image image, Path output) {
    ConvertCommand copy = new ConvertCommand();
    Target target = Target.at(output);
    Targets targets =
        new Targets(
            Map.of(Outcome.RESULT, target),
            Targets.Existing.OVERWRITE,
            () -> new JobState(List.of(), List.of(), target));
    try (Sink sink = new FileSink(targets, FileSink.Role.ALONE, Monitor.NONE)) {
      new Runner(monitor -> image, Link.of(copy.steps(), "", 0, 1), sink, Monitor.NONE)
          .run(Spreader.onThreads(Options.defaults().threads()));
    }
  }
}
