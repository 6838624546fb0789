package weft.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.measure.Table;
import weft.testing.Pictures;

class SurfaceParametersTest {
  private static final double AMPLITUDE = 50;
  private static final double WAVE = 2 * Math.PI / 400;

  /** Nanometres on pixels of 0.1 x 0.3 micrometres. */
  private static Image surface(int width, int height, DoubleBinaryOperator heights) {
    Image image =
        Pictures.of(
                new Shape(width, height),
                PixelType.FLOAT64,
                (x, y, plane) -> heights.applyAsDouble(x, y))
            .withSpacing(0.1, 0.3, 1, "um");
    return image.with(image.metadata().withScale(image.metadata().scale().withValueUnit("nm")));
  }

  private static Table measure(Image image, Level level) {
    return SurfaceParameters.of(image, new Flattening(level, null, null, false));
  }

  private static void assertNear(Table table, String column, double expected, double share) {
    assertThat(table.numbers(column)[0])
        .as(column)
        .isCloseTo(expected, within(share * Math.abs(expected)));
  }

  private static void assertValue(Table table, String column, double expected) {
    assertThat(table.numbers(column)[0])
        .as(column)
        .isCloseTo(expected, within(1e-3 * Math.abs(expected)));
  }

  private static void assertSinusoid(Table table, double step) {
    double amplitude = AMPLITUDE * 1e-9;
    assertValue(table, "Sa", 2 * amplitude / Math.PI);
    assertValue(table, "Sq", amplitude / Math.sqrt(2));
    assertThat(table.numbers("Ssk")[0]).isCloseTo(0, within(1e-6));
    assertValue(table, "Sku", 1.5);
    assertValue(table, "Sz", 2 * amplitude);
    assertValue(table, "Sdq", amplitude * WAVE / step / Math.sqrt(2));
  }

  @Test
  void givesTheClosedFormsOfASinusoidAlongEitherAxis() {
    assertSinusoid(
        measure(surface(1200, 3, (x, y) -> 1e6 + AMPLITUDE * Math.sin(WAVE * x)), Level.NONE),
        0.1e-6);
    assertSinusoid(
        measure(surface(3, 1200, (x, y) -> AMPLITUDE * Math.sin(WAVE * y)), Level.NONE), 0.3e-6);
  }

  @Test
  void levellingRemovesATiltAndHolesAreLeftOut() {
    Table table =
        measure(
            surface(
                1200,
                6,
                (x, y) ->
                    y == 1
                        ? Double.NaN
                        : 40 * x - 900 * y + AMPLITUDE * Math.cos(WAVE * (x + 0.5))),
            Level.PLANE);
    assertSinusoid(table, 0.1e-6);
    assertValue(table, "missing", 1200);
  }

  @Test
  void theNoDataValueOfAFloatFileIsAHole() {
    Table table = measure(surface(3, 1, (x, y) -> x == 1 ? -Float.MAX_VALUE : x), Level.NONE);
    assertValue(table, "missing", 1);
    assertValue(table, "Sq", 1e-9);
  }

  @Test
  void aPeakSkewsUpwardAsABernoulliVariableDoes() {
    Table table = measure(surface(10, 1, (x, y) -> x == 4 ? 1 : 0), Level.NONE);
    assertValue(table, "Ssk", 0.8 / 0.3);
  }

  @Test
  void levelsAProfileAndHasNoValueWithoutPoints() {
    assertThat(measure(surface(9, 1, (x, y) -> 3 * x), Level.PLANE).numbers("Sq")[0])
        .isLessThan(1e-20);
    Table empty = measure(surface(2, 2, (x, y) -> Double.NaN), Level.PLANE);
    assertValue(empty, "missing", 4);
    for (String column : SurfaceParameters.MEASURED) {
      assertThat(empty.numbers(column)[0]).as(column).isNaN();
    }
  }

  @Test
  void aSinusoidHasTheVolumesAndTheAreaOfItsFormula() {
    Table table =
        measure(surface(4000, 8, (x, y) -> AMPLITUDE * Math.sin(WAVE * (x + y / 8))), Level.NONE);
    double amplitude = AMPLITUDE * 1e-9;
    // The height at the material ratio p is A cos(πp).
    double peaks = amplitude * (Math.sin(0.1 * Math.PI) / Math.PI - 0.1 * Math.cos(0.1 * Math.PI));
    double dales = amplitude * (Math.sin(0.2 * Math.PI) / Math.PI - 0.2 * Math.cos(0.2 * Math.PI));
    assertValue(table, "Sp", amplitude);
    assertValue(table, "Sv", amplitude);
    assertNear(table, "Sxp", amplitude * Math.cos(0.025 * Math.PI), 0.005);
    assertNear(table, "Vmp", peaks, 0.03);
    assertNear(table, "Vvv", dales, 0.02);
    assertNear(table, "Vmc", dales + amplitude * Math.cos(0.2 * Math.PI) - peaks, 0.005);
    assertNear(table, "Vvc", peaks + amplitude * Math.cos(0.1 * Math.PI) - dales, 0.005);
    assertValue(table, "Sdr", Math.pow(amplitude * WAVE, 2) * (1 / 1e-14 + 1 / (64 * 9e-14)) / 4);
    assertNear(table, "Sal", 0.1e-6 * Math.acos(0.2) / WAVE, 0.015);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 17, 45, 90, 133, 179})
  void theLayIsAnticlockwiseFromXOnPixelsThatAreNotSquare(double degrees) {
    double angle = Math.toRadians(degrees);
    Table table =
        measure(
            surface(
                300,
                120,
                (x, y) -> Math.sin(2 * (0.1 * x * Math.sin(angle) + 0.3 * y * Math.cos(angle)))),
            Level.NONE);
    assertThat(Angles.between(table.numbers("Std")[0], degrees)).isLessThan(1);
    assertThat(table.numbers("Str")[0]).isBetween(0.0, 0.06);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aGaussianSurfaceHasItsClosedFormsAlsoWithHoles(double missing) {
    Random random = new Random(4);
    Grid white = new Grid(500, 400);
    for (float[] row : white.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) random.nextGaussian();
      }
    }
    Grid smooth = Gaussian.blur(white, 2, Spacing.UNIT);
    Table table =
        measure(
            surface(
                500,
                400,
                (x, y) ->
                    random.nextDouble() < missing ? Double.NaN : smooth.row((int) y)[(int) x]),
            Level.NONE);
    double sq = table.numbers("Sq")[0];
    // From the normal distribution's quantiles and partial moments.
    assertNear(table, "Sk", 2.574 * sq, 0.02);
    assertNear(table, "Spk", 0.945 * sq, 0.06);
    assertNear(table, "Svk", 0.945 * sq, 0.06);
    assertNear(table, "Smrk1", 9.90, 0.06);
    assertNear(table, "Smrk2", 90.10, 0.01);
    assertNear(table, "Sxp", 1.960 * sq, 0.03);
    assertNear(table, "Vmp", 0.0473 * sq, 0.06);
    assertNear(table, "Vvv", 0.1116 * sq, 0.05);
    assertNear(table, "Vmc", 0.9059 * sq, 0.02);
    assertNear(table, "Vvc", 1.2173 * sq, 0.02);
    // The autocorrelation is exp(-r² / 4 sd²), in pixels three times as high as wide.
    assertNear(table, "Sal", 0.1e-6 * 4 * Math.sqrt(Math.log(5)), 0.03);
    assertNear(table, "Str", 1 / 3.0, 0.05);
  }
}
