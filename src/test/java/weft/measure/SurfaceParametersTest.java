package weft.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.io.Tables;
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
        SurfaceParameters.of(
            surface(1200, 3, (x, y) -> 1e6 + AMPLITUDE * Math.sin(WAVE * x)),
            SurfaceParameters.Level.NONE),
        0.1e-6);
    assertSinusoid(
        SurfaceParameters.of(
            surface(3, 1200, (x, y) -> AMPLITUDE * Math.sin(WAVE * y)),
            SurfaceParameters.Level.NONE),
        0.3e-6);
  }

  @Test
  void levellingRemovesATiltAndHolesAreLeftOut() {
    Table table =
        SurfaceParameters.of(
            surface(
                1200,
                6,
                (x, y) ->
                    y == 1
                        ? Double.NaN
                        : 40 * x - 900 * y + AMPLITUDE * Math.cos(WAVE * (x + 0.5))),
            SurfaceParameters.Level.PLANE);
    assertSinusoid(table, 0.1e-6);
    assertValue(table, "missing", 1200);
  }

  @Test
  void theNoDataValueOfAFloatFileIsAHole() {
    Table table =
        SurfaceParameters.of(
            surface(3, 1, (x, y) -> x == 1 ? -Float.MAX_VALUE : x), SurfaceParameters.Level.NONE);
    assertValue(table, "missing", 1);
    assertValue(table, "Sq", 1e-9);
  }

  @Test
  void aPeakSkewsUpwardAsABernoulliVariableDoes() {
    Table table =
        SurfaceParameters.of(
            surface(10, 1, (x, y) -> x == 4 ? 1 : 0), SurfaceParameters.Level.NONE);
    assertValue(table, "Ssk", 0.8 / 0.3);
  }

  @Test
  void levelsAProfileAndHasNoValueWithoutPoints() {
    assertThat(
            SurfaceParameters.of(surface(9, 1, (x, y) -> 3 * x), SurfaceParameters.Level.PLANE)
                .numbers("Sq")[0])
        .isLessThan(1e-20);
    Table empty =
        SurfaceParameters.of(surface(2, 2, (x, y) -> Double.NaN), SurfaceParameters.Level.PLANE);
    assertThat(Tables.csv(empty)).endsWith(",4,,,,,,,,\n");
  }
}
