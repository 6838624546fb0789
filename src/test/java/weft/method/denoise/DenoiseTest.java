package weft.method.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.method.nonlocal.NonLocalMeans;
import weft.pipeline.Options;
import weft.testing.Beads;
import weft.testing.Data;
import weft.testing.Pictures;
import weft.testing.Surfaces;

class DenoiseTest {
  private static final Denoise BALANCED = Denoise.defaults();
  private static final Image BRICK =
      Pictures.crop(Formats.read(Path.of("test-images/brick.png")), new Box(0, 0, 128, 128));

  @Test
  void eachQualityBeatsTheOneBelowAndNonLocalMeans() {
    Image noisy = Pictures.noisy(BRICK, 25, 1);
    double before = Pictures.psnr(Weft.apply(NonLocalMeans.defaults(), noisy), BRICK);
    for (Denoise.Quality quality : Denoise.Quality.values()) {
      double psnr = Pictures.psnr(Weft.apply(BALANCED.withQuality(quality), noisy), BRICK);
      assertThat(psnr).as("%s", quality).isGreaterThan(before);
      before = psnr;
    }
  }

  @ParameterizedTest
  @EnumSource(Denoise.Quality.class)
  void showsNoSeamsAndTakesAnySize(Denoise.Quality quality) {
    Denoise method = BALANCED.withQuality(quality);
    Image noisy = Pictures.noisy(Pictures.scene(300, 64), 10, 2);
    Image whole = Weft.apply(method, noisy);
    Image tiled = Weft.apply(method, noisy, Options.defaults().withTile(150));
    Box seam = new Box(148, 0, 8, 64);
    assertThat(Pictures.rms(Pictures.crop(tiled, seam), Pictures.crop(whole, seam)))
        .isPositive()
        .isLessThan(0.2);
    for (int[] size : new int[][] {{1, 1}, {1, 40}, {70, 3}}) {
      Image small = Pictures.noisy(Pictures.scene(size[0], size[1]), 10, 3);
      assertThat(Pictures.worst(Weft.apply(method, small, Options.defaults().withSigma(10)), small))
          .isLessThan(60);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsTheRoughnessOfATurnedSurfaceAtAnyTilt(boolean markedAsHeights) {
    Image clean = Pictures.turnedSurface();
    Image noisy = Pictures.noisy(clean, 25, 17);
    noisy = markedAsHeights ? Surfaces.inNanometres(noisy) : noisy;
    Image level = Weft.apply(BALANCED, noisy);
    Image tilted = Weft.apply(BALANCED, Surfaces.plus(noisy, (x, y) -> 8 * x));
    assertThat(Pictures.psnr(level, clean)).isGreaterThan(31.5);
    assertThat(Pictures.psnr(tilted, Surfaces.plus(clean, (x, y) -> 8 * x)))
        .isCloseTo(Pictures.psnr(level, clean), within(0.1));
    assertThat(Surfaces.sq(level) / Surfaces.sq(clean)).isBetween(0.9, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"200, 10", "100, 1"})
  void keepsTheLightAndThePositionOfDimBeads(double photons, double background) {
    Beads beads = new Beads(8, photons, background);
    Image raw = Pictures.photons(beads.clean(), 4);
    Beads.Measured before = beads.measure(raw);
    Beads.Measured after = beads.measure(Weft.apply(BALANCED, raw));
    assertThat(after.bias()).isCloseTo(before.bias(), within(0.04));
    assertThat(after.position()).isLessThan(before.position());
  }

  @Test
  void aVolumeGainsFromItsNeighbouringSlices() {
    Image blobs = Pictures.blobs(48, 16);
    Image noisy = Pictures.noisy(blobs, 25, 5);
    Image volume = Weft.apply(BALANCED, noisy, Options.defaults().withMode(Options.Mode.VOLUME));
    assertThat(Pictures.psnr(volume, blobs))
        .isGreaterThan(Pictures.psnr(Weft.apply(BALANCED, noisy), blobs) + 1);
  }

  @Test
  void coloursGainFromBeingFilteredTogether() {
    double[][][] cat =
        IntStream.range(0, 3)
            .mapToObj(
                colour ->
                    Formats.read(Path.of("test-images/cat.png")).read(new Plane(colour, 0, 0)))
            .toArray(double[][][]::new);
    Image clean =
        Pictures.of(
            new Shape(128, 128, 3, 1, 1),
            PixelType.FLOAT32,
            (x, y, plane) -> cat[plane.channel()][y + 60][x + 60]);
    Image noisy = Pictures.noisy(clean, 20, 6);
    assertThat(Pictures.psnr(Weft.apply(BALANCED, Pictures.asRgb(noisy)), clean))
        .isGreaterThan(Pictures.psnr(Weft.apply(BALANCED, noisy), clean) + 1);
  }

  @Test
  void treatsGreySavedAsRgbAsGreyAndLeavesAnEmptyColourEmpty() {
    Image grey = Pictures.noisy(BRICK, 15, 7);
    double[][] rows = grey.read(Plane.FIRST);
    Image expected = Weft.apply(BALANCED, grey);
    Shape shape = new Shape(128, 128, 3, 1, 1);
    Image tripled =
        Weft.apply(
            BALANCED,
            Pictures.asRgb(Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> rows[y][x])));
    assertThat(Pictures.rms(Pictures.plane(tripled, Plane.FIRST), expected)).isLessThan(0.5);

    Image red =
        Weft.apply(
            BALANCED,
            Pictures.asRgb(
                Pictures.of(
                    shape,
                    PixelType.FLOAT32,
                    (x, y, plane) -> plane.channel() == 0 ? rows[y][x] : 0)));
    assertThat(Pictures.rms(Pictures.plane(red, Plane.FIRST), expected)).isLessThan(0.5);
    assertThat(Pictures.values(Pictures.plane(red, new Plane(2, 0, 0)))).containsOnly(0);
  }

  @Test
  void leavesACleanTextureNearlyAlone() {
    Image gravel = Formats.read(Path.of("test-images/gravel.png"));
    assertThat(Pictures.psnr(Weft.apply(BALANCED, gravel), gravel)).isGreaterThan(40);
  }

  @Test
  void inventsNothingInPureNoise() {
    Image flat = Pictures.of(160, 160, (x, y) -> 100);
    Image result = Weft.apply(BALANCED, Pictures.noisy(flat, 10, 8));
    assertThat(Pictures.rms(result, flat)).isLessThan(1.2);
    assertThat(Pictures.worst(result, flat)).isLessThan(10);
  }

  @Test
  void removesCorrelatedNoise() {
    Image clean = Pictures.scene(192, 192);
    Image noisy = Pictures.correlated(clean, 12, 0.7, 9);
    assertThat(Pictures.rms(Weft.apply(BALANCED, noisy), clean)).isLessThan(0.5 * 12);
  }

  @Test
  void copesWithContrastAMillionTimesTheNoise() {
    Image clean = Pictures.of(96, 96, (x, y) -> Math.hypot(x - 70, y - 70) < 15 ? 1e6 : 0);
    Image result =
        Weft.apply(BALANCED.withQuality(Denoise.Quality.BEST), Pictures.noisy(clean, 1, 10));
    assertThat(Pictures.rms(result, clean)).isLessThan(0.7);
  }

  @Test
  void reaches32DecibelsAndKeepsTheMeanOnARealFrame() {
    Image noisy = Formats.read(Data.outside("fluorescence/confocal_fish_noisy.png"));
    Image result = Weft.apply(BALANCED, noisy);
    assertThat(
            Pictures.psnr(
                result, Formats.read(Data.outside("fluorescence/confocal_fish_clean.png"))))
        .isGreaterThan(32);
    assertThat(Pictures.mean(result)).isCloseTo(Pictures.mean(noisy), withinPercentage(0.5));
  }
}
