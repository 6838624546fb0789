package weft.method.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Weft;
import weft.image.Acquisition;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.pipeline.Options;
import weft.testing.Flashes;
import weft.testing.Footage;
import weft.testing.Pictures;
import weft.testing.Run;

class MovieTest {
  private static final Image SCENE = Formats.read(Path.of("test-images/brick.png"));
  private static final Denoise ALONE = Denoise.defaults().withQuality(Denoise.Quality.FAST);
  private static final Denoise IN_TIME = ALONE.withTime(true);

  private static double gain(Image result, Image other, Image clean) {
    return 20 * Math.log10(Pictures.rms(other, clean) / Pictures.rms(result, clean));
  }

  private static Image frame(Image movie, int frame) {
    return Pictures.plane(movie, new Plane(0, 0, frame));
  }

  /** Another arrangement of a movie's values. */
  private static Image edited(Image movie, Shape shape, ToIntFunction<Plane> source) {
    Grid[] frames = new Grid[movie.shape().frames()];
    Arrays.setAll(frames, index -> Pictures.grid(frame(movie, index)));
    return Pictures.of(
        shape, PixelType.FLOAT32, (x, y, plane) -> frames[source.applyAsInt(plane)].row(y)[x]);
  }

  @ParameterizedTest
  @CsvSource({
    "BLEACHING, 3.5",
    "DRIFTING, 3",
    "CRAWLING, 1.5",
    "PARTICLES, 0.7",
    "FIRING, 2",
    "UNRELATED, -0.1"
  })
  void gainsOverSingleFramesAndKeepsEachFramesFlux(Footage footage, double least) {
    Footage.Take take = footage.of(SCENE, 80, 20, 3);
    Image result = Weft.apply(IN_TIME, take.noisy());
    assertThat(gain(result, Weft.apply(ALONE, take.noisy()), take.clean())).isGreaterThan(least);
    for (int frame = 0; frame < 20; frame++) {
      assertThat(Pictures.mean(frame(result, frame)))
          .isCloseTo(Pictures.mean(frame(take.noisy(), frame)), within(0.01));
    }
  }

  @Test
  void anEventKeepsItsHeightAndItsTime() {
    Flashes flashes = new Flashes(4, 32, 1);
    Flashes.Score score =
        flashes.score(Weft.apply(Denoise.defaults().withTime(true), flashes.noisy()));
    assertThat(score.error()).isLessThan(1);
    assertThat(score.peak()).isBetween(0.9, 1.1);
    assertThat(score.rise()).isBetween(-0.06, 0.06);
  }

  @Test
  void aSpotThatJumpsLeavesNoTrail() {
    Shape shape = new Shape(96, 48, 1, 1, 10);
    Image clean =
        Pictures.of(
            shape,
            PixelType.FLOAT32,
            (x, y, plane) ->
                40
                    * Math.exp(
                        -(Math.pow(x - 10 - 8 * plane.frame(), 2) + Math.pow(y - 24, 2)) / 4.5));
    double[] line = Weft.apply(IN_TIME, Pictures.noisy(clean, 3, 1)).read(new Plane(0, 0, 5))[24];
    assertThat(line[50]).isCloseTo(40, within(6.0));
    for (int other : new int[] {26, 34, 42, 58, 66, 74}) {
      assertThat(line[other]).isCloseTo(0, within(2.0));
    }
  }

  @Test
  void nothingCrossesACut() {
    Footage.Take take = Footage.BLEACHING.of(SCENE, 64, 12, 1);
    Image other = Footage.BLEACHING.of(Pictures.scene(64, 64), 64, 12, 2).noisy();
    double[] second = Pictures.values(other);
    double[] first = Pictures.values(take.noisy());
    Image spliced =
        Pictures.of(
            take.noisy().shape(),
            PixelType.FLOAT32,
            (x, y, plane) ->
                (plane.frame() < 6 ? first : second)[(plane.frame() * 64 + y) * 64 + x]);
    Image half = edited(take.noisy(), new Shape(64, 64, 1, 1, 6), Plane::frame);
    Options given = Options.defaults().withSigma(6);
    assertThat(
            Pictures.worst(
                frame(Weft.apply(IN_TIME, spliced, given), 5),
                frame(Weft.apply(IN_TIME, half, given), 5)))
        .isLessThan(0.05);
  }

  @Test
  void aBlankFrameStaysBlankAndHolesStayHoles() {
    Footage.Take take = Footage.BLEACHING.of(SCENE, 64, 12, 1);
    double[] values = Pictures.values(take.noisy());
    Image marred =
        Pictures.of(
            take.noisy().shape(),
            PixelType.FLOAT32,
            (x, y, plane) ->
                plane.frame() == 4
                    ? 0
                    : plane.frame() == 8 || (plane.frame() == 6 && x < 20)
                        ? Double.NaN
                        : values[(plane.frame() * 64 + y) * 64 + x]);
    Image result = Weft.apply(IN_TIME, marred);
    assertThat(Pictures.values(frame(result, 4))).containsOnly(0);
    assertThat(Arrays.stream(Pictures.values(result)).filter(Double::isNaN).count())
        .isEqualTo(64 * 84);
    Image alone = Weft.apply(ALONE, take.noisy());
    for (int frame : new int[] {3, 5, 7}) {
      assertThat(gain(frame(result, frame), frame(alone, frame), frame(take.clean(), frame)))
          .isGreaterThan(2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 2, SLICES, 0.8",
    "1, 12, 1, SLICES, 2",
    "2, 1, 8, SLICES, 2",
    "3, 1, 8, SLICES, 2",
    "1, 2, 8, SLICES, 2",
    "1, 4, 8, VOLUME, 1"
  })
  void takesAnyStack(int channels, int slices, int frames, Options.Mode mode, double least) {
    Image clean =
        edited(
            Footage.BLEACHING.of(SCENE, 56, 1, 1).clean(),
            new Shape(56, 50, channels, slices, frames),
            plane -> 0);
    Image noisy =
        channels == 3 ? Pictures.asRgb(Pictures.noisy(clean, 6, 1)) : Pictures.noisy(clean, 6, 1);
    Options options = Options.defaults().withMode(mode);
    assertThat(gain(Weft.apply(IN_TIME, noisy, options), Weft.apply(ALONE, noisy, options), clean))
        .isGreaterThan(least);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 9", "9, 1", "3, 5", "17, 2"})
  void takesFramesOfAnySize(int width, int height) {
    Image clean =
        Pictures.of(
            new Shape(width, height, 1, 1, 40), PixelType.FLOAT32, (x, y, plane) -> 10 * x + y);
    Image noisy = Pictures.noisy(clean, 2, 1);
    assertThat(Pictures.rms(Weft.apply(IN_TIME, noisy, Options.defaults().withSigma(2)), clean))
        .isLessThanOrEqualTo(Pictures.rms(noisy, clean));
  }

  @Test
  void aLongMovieStreamsToTheBitsOfOneThreadWithNoSeam(@TempDir Path folder) {
    Footage.Take take = Footage.DRIFTING.of(SCENE, 48, 100, 1);
    Formats.write(take.noisy(), folder.resolve("in.tif"));
    Run run =
        Run.weft(
            "denoise",
            folder + "/in.tif",
            "-o",
            folder + "/out.zarr",
            "--time",
            "--quality",
            "fast",
            "--threads",
            "3");
    assertThat(run.status()).as(run.err()).isZero();
    Image result = Formats.read(folder.resolve("out.zarr"));
    assertThat(
            Pictures.worst(
                result, Weft.apply(IN_TIME, take.noisy(), Options.defaults().withThreads(1))))
        .isZero();
    double atSeams =
        IntStream.of(24, 25, 49, 50, 74, 75)
            .mapToDouble(frame -> Pictures.rms(frame(result, frame), frame(take.clean(), frame)))
            .average()
            .orElseThrow();
    assertThat(atSeams).isLessThan(1.2 * Pictures.rms(result, take.clean()));
  }

  @Test
  void timeIsNamedOnceWhereItWouldHelp(@TempDir Path folder) {
    Image movie = Footage.BLEACHING.of(SCENE, 48, 3, 1).noisy();
    Formats.write(movie, folder.resolve("in/a.tif"));
    Formats.write(movie, folder.resolve("in/b.tif"));
    assertThat(Run.weft("denoise", folder + "/in", "-o", folder + "/out").err())
        .containsOnlyOnce("option time");
    assertThat(Weft.apply(ALONE, movie, Options.defaults().withMode(Options.Mode.VOLUME)).info())
        .contains("mode=volume has no effect", "option time");
    assertThat(Weft.apply(IN_TIME, frame(movie, 0)).info()).contains("time has no effect");
    assertThat(Weft.apply(IN_TIME, movie).info()).doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource({"true, true", "'', false"})
  void timeIsNamedForAStackOnlyIfItsFileGivesNoDepth(
      String noDepth, boolean named, @TempDir Path folder) {
    Image stack =
        Pictures.noisy(
                Pictures.of(new Shape(32, 32, 1, 3, 1), PixelType.FLOAT32, (x, y, plane) -> x),
                5,
                1)
            .withSpacing(0.5, 0.5, 1, "um");
    Formats.write(
        stack.with(stack.metadata().withFact(Acquisition.NO_DEPTH, noDepth)),
        folder.resolve("a.tif"));
    assertThat(
            Run.weft("denoise", folder + "/a.tif", "-o", folder + "/b.tif")
                .err()
                .contains("option time"))
        .isEqualTo(named);
  }
}
