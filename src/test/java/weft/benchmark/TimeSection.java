package weft.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import weft.Weft;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.testing.Data;
import weft.testing.Flashes;
import weft.testing.Footage;
import weft.testing.Pictures;

/** What {@code time} gains on simulated and real movies, what it does to traces, and its cost. */
final class TimeSection implements Section {
  private static final int SIDE = 160;
  private static final int FRAMES = 64;
  private static final Denoise ALONE = Denoise.defaults();
  private static final Denoise IN_TIME = ALONE.withTime(true);

  @Override
  public void run(Bench bench) {
    series();
    repeats();
    traces();
    times(bench);
  }

  private static void series() {
    List<Image> scenes = Bench.scenes();
    Bench.table(
        "Simulated movies of three scenes, SNR in dB", "Movie", "`denoise`", "`denoise --time`");
    for (Footage footage : Footage.values()) {
      double[] sums = new double[2];
      for (int seed = 0; seed < scenes.size(); seed++) {
        Footage.Take take =
            footage.of(
                scenes.get(seed), SIDE, footage == Footage.UNRELATED ? FRAMES / 4 : FRAMES, seed);
        sums[0] += Pictures.snr(Weft.apply(ALONE, take.noisy()), take.clean());
        sums[1] += Pictures.snr(Weft.apply(IN_TIME, take.noisy()), take.clean());
      }
      Bench.row(
          footage.name().toLowerCase(Locale.ROOT),
          sums[0] / scenes.size(),
          sums[1] / scenes.size());
    }
  }

  private static void repeats() {
    List<Bench.Pair> movies = new ArrayList<>();
    for (Bench.Pair pair : Bench.fluorescence()) {
      Image frames = Formats.read(Data.outside("repeats/" + pair.name() + ".tif"));
      double[][] clean = pair.clean().read(Plane.FIRST);
      movies.add(
          new Bench.Pair(
              pair.name(),
              frames,
              Pictures.of(frames.shape(), PixelType.FLOAT32, (x, y, plane) -> clean[y][x])));
    }
    Bench.row(
        "four real frames of six scenes, PSNR",
        Bench.psnr(movies, movie -> Weft.apply(ALONE, movie)),
        Bench.psnr(movies, movie -> Weft.apply(IN_TIME, movie)));
  }

  private static void traces() {
    Flashes flashes = new Flashes(8, FRAMES, 1);
    Bench.table(
        "Traces of 64 cells that flash once",
        "Options",
        "Error, over the raw traces'",
        "Peak kept, %",
        "Rise in the frame before, %");
    for (String options : List.of("", "time", "time quality=fast")) {
      Flashes.Score score =
          flashes.score(Weft.apply(Bench.method("denoise", options), flashes.noisy()));
      Bench.row(
          options.isEmpty() ? "none" : "`" + options + "`",
          score.error(),
          100 * score.peak(),
          100 * score.rise());
    }
  }

  private static void times(Bench bench) {
    Image picture = Formats.read(Path.of("test-images/brick.png"));
    Bench.table(
        "A movie of 512 x 512, whole commands on two threads",
        "Movie",
        "`quality`",
        "Frames",
        "Frames a second",
        "Time, over that without `time`",
        "Peak live heap, MB");
    for (Footage footage : List.of(Footage.BLEACHING, Footage.DRIFTING)) {
      Image take =
          Pictures.map(
              footage.of(picture, 512, 2 * FRAMES, 1).noisy(), PixelType.UINT16, count -> count);
      time(bench, footage, take, "balanced", 2 * FRAMES);
      time(bench, footage, take, "fast", 2 * FRAMES);
      if (footage == Footage.DRIFTING) {
        time(bench, footage, take, "fast", 20 * FRAMES);
      }
    }
  }

  /** A longer movie plays the take forth and back. */
  private static void time(Bench bench, Footage footage, Image take, String quality, int frames) {
    Path input = bench.scratch().resolve("movie.tif");
    Formats.write(
        Image.of(
            new Shape(512, 512, 1, 1, frames),
            take.pixelType(),
            (plane, x, y, rows) ->
                take.pixels()
                    .read(
                        new Plane(0, 0, Grid.mirror(plane.frame(), take.shape().frames())),
                        x,
                        y,
                        rows),
            take.metadata()),
        input);
    String words = "denoise --threads 2 --quality " + quality;
    double alone = bench.commandSeconds(1, words, input);
    double inTime = bench.commandSeconds(1, words + " --time", input);
    Bench.row(
        footage.name().toLowerCase(Locale.ROOT),
        quality,
        frames,
        frames / inTime,
        inTime / alone,
        quality.equals("fast") && footage == Footage.DRIFTING
            ? Math.round(Watched.run("1g", bench.arguments(words + " --time", input)).megabytes())
            : "");
  }
}
