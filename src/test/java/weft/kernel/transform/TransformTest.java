package weft.kernel.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.testing.Pictures;

class TransformTest {
  private static double energy(Coefficients coefficients, Band band) {
    double sum = 0;
    for (ComplexFloatType value : coefficients.of(band)) {
      sum += Math.pow(value.getPowerDouble(), 2);
    }
    return sum;
  }

  private static Image grating(int size, double wavelength, double degrees) {
    double angle = Math.toRadians(degrees);
    return Pictures.of(
        size,
        size,
        (x, y) -> Math.cos(2 * Math.PI * (x * Math.sin(angle) + y * Math.cos(angle)) / wavelength));
  }

  private static void assertTight(Transform transform, int width, int height) {
    Image image = Pictures.noisy(Pictures.scene(width, height), 30, width);
    Coefficients coefficients = transform.forward(image);
    assertThat(Pictures.worst(coefficients.inverse(), image)).isLessThan(1e-5 * 255);
    double expected = 0;
    for (FloatType value : Views.interval(Views.extendMirrorDouble(image), coefficients.domain())) {
      expected += Math.pow(value.get(), 2);
    }
    assertThat(coefficients.bands().stream().mapToDouble(band -> energy(coefficients, band)).sum())
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  @Property(tries = 18, seed = "3")
  void invertsAndKeepsTheEnergyAtAnySize(
      @ForAll Transform.Kind kind,
      @ForAll @IntRange(min = 1, max = 260) int width,
      @ForAll @IntRange(min = 1, max = 130) int height) {
    assertTight(Transform.of(kind), width, height);
  }

  @ParameterizedTest
  @EnumSource
  void invertsOnePixel(Transform.Kind kind) {
    assertTight(Transform.of(kind), 1, 1);
  }

  @Property(tries = 25, seed = "5")
  void curveletsAreTightForAnyScalesAndDirections(
      @ForAll @IntRange(min = 1, max = 5) int levels,
      @ForAll @IntRange(min = 3, max = 48) int perCone) {
    assertTight(Transform.curvelets(levels, 2 * perCone), 120, 40);
  }

  @Test
  void hasThePublishedNumbersOfBands() {
    Image image = Pictures.scene(8, 8);
    assertThat(Transform.curvelets().forward(image).bands()).hasSize(55);
    assertThat(Transform.waveAtoms().forward(image).bands()).hasSize(201);
    assertThat(Transform.wavelets().forward(image).bands()).hasSize(10);
  }

  @ParameterizedTest
  @EnumSource
  void whiteNoiseHasThePredictedLevelInEveryBand(Transform.Kind kind) {
    Frame frame = Transform.of(kind).frame(new Box(0, 0, 512, 512));
    float[][] spectrum =
        frame.spectrum(Pictures.grid(Pictures.noisy(Pictures.of(512, 512, (x, y) -> 0), 1, 7)));
    for (Band band : frame.bands()) {
      Grid coefficients = Grid.wrap(frame.analyse(spectrum, band));
      double count = coefficients.width() / 2.0 * coefficients.height();
      double energy =
          Arrays.stream(Pictures.values(Pictures.image(coefficients)))
              .map(value -> value * value)
              .sum();
      double predicted = count * Math.pow(band.noiseLevel(), 2);
      // The energy is a sum of at least `predicted` independent squares of mean at most 1.
      assertThat(energy).as("%s", band).isCloseTo(predicted, within(4 * Math.sqrt(2 * predicted)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CURVELET, 3, 85",
    "CURVELET, 5.5, 10",
    "CURVELET, 9, 130",
    "CURVELET, 22, 90",
    "WAVE_ATOM, 4, 30",
    "WAVE_ATOM, 11, 120",
    "WAVELET, 5.6, 90",
    "WAVELET, 11, 0"
  })
  void aGratingLandsInTheBandThatClaimsIt(Transform.Kind kind, double wavelength, double degrees) {
    // Faded toward the borders, whose mirror images would run the other way.
    double[][] stripes = grating(192, wavelength, degrees).read(Plane.FIRST);
    Image image =
        Pictures.of(
            192,
            192,
            (x, y) ->
                stripes[(int) y][(int) x]
                    * Math.exp(-Math.pow(Math.hypot(x - 96, y - 96) / 45, 2)));
    Coefficients coefficients = Transform.of(kind).forward(image);
    Band strongest =
        Collections.max(
            coefficients.bands(), Comparator.comparingDouble(band -> energy(coefficients, band)));
    assertThat(strongest.direction()).isCloseTo(degrees, within(7.0));
    assertThat(strongest.wavelength()).isCloseTo(wavelength, withinPercentage(12));
  }

  @Test
  void waveletsMatchPyWavelets() {
    Frame frame = Transform.wavelets().frame(new Box(0, 0, 32, 32));
    Image image =
        Pictures.of(32, 32, (x, y) -> Math.sin(0.9 * x + 0.013 * y * y) + (x * 7 + y * 3) % 11 / 5);
    float[][] spectrum = frame.spectrum(Pictures.grid(image));
    // Sums of |c| from pywt.dwt2(image, "db6", "periodization"): vertical, diagonal, horizontal.
    double[] expected = {142.5360, 204.6845, 94.3120};
    for (int index = 0; index < expected.length; index++) {
      Grid band = Grid.wrap(frame.analyse(spectrum, frame.bands().get(index)));
      assertThat(Arrays.stream(Pictures.values(Pictures.image(band))).map(Math::abs).sum())
          .isCloseTo(expected[index], within(2e-3));
    }
  }

  @Test
  void theExampleOfTheManualRemovesVerticalLines() {
    Image img =
        Pictures.of(
            96,
            96,
            (x, y) -> Math.cos(Math.PI * (x + 0.5) / 4) + Math.cos(Math.PI * (y + 0.5) / 3));

    Coefficients coefficients = Transform.curvelets().forward(img);
    for (Band band : coefficients.bands()) {
      if (Math.abs(band.direction() - 90) < 30) {
        coefficients.of(band).forEach(value -> value.setZero());
      }
    }
    Image withoutVerticalLines = coefficients.inverse();

    Image horizontal = Pictures.of(96, 96, (x, y) -> Math.cos(Math.PI * (y + 0.5) / 3));
    assertThat(Pictures.rms(withoutVerticalLines, horizontal)).isLessThan(0.01);
  }

  @Test
  void refusesStacksMissingPixelsAndImpossibleChoices() {
    Image stack = Pictures.of(new Shape(4, 4, 1, 2, 1), PixelType.FLOAT32, (x, y, plane) -> 0);
    assertThatThrownBy(() -> Transform.curvelets().forward(stack))
        .hasMessageContaining("one plane");
    assertThatThrownBy(() -> Transform.curvelets().forward(Pictures.of(4, 4, (x, y) -> 1 / x)))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> Transform.curvelets(0, 24))
        .hasMessageContainingAll("levels", "1 to 8");
    assertThatThrownBy(() -> Transform.curvelets(4, 7))
        .hasMessageContainingAll("directions", "even");
  }

  @Test
  void theCacheSharesFramesAndForgetsTheOldest() {
    FrameCache cache = new FrameCache(2 * 64 * 64);
    Frame curvelets = cache.get(Transform.curvelets(), 64, 64);
    Frame wavelets = cache.get(Transform.wavelets(), 64, 64);
    assertThat(cache.get(Transform.curvelets(), 64, 64)).isSameAs(curvelets);
    cache.get(Transform.waveAtoms(), 64, 64);
    assertThat(cache.get(Transform.curvelets(), 64, 64)).isSameAs(curvelets);
    assertThat(cache.get(Transform.wavelets(), 64, 64)).isNotSameAs(wavelets);
  }

  @Test
  void aVeryLongPlaneStartsNoThread() {
    Fourier fourier = new Fourier(16384, 2);
    fourier.forward(fourier.zeros());
    assertThat(org.visnow.jlargearrays.ConcurrencyUtils.getNumberOfThreads()).isEqualTo(1);
  }
}
