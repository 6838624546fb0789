package weft.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Length;
import weft.image.Scale;
import weft.image.Spacing;
import weft.kernel.LeastSquares;
import weft.kernel.Monitor;

class FlatteningTest {
  private static final double DX = 0.5;
  private static final double DY = 0.8;
  private static final Scale SCALE =
      Scale.NONE.withSpacing(new Spacing(DX, DY, 1), "um").withValueUnit("nm");

  /** Nanometres against micrometres. */
  private static HeightMap map(int width, int height, DoubleBinaryOperator heights) {
    double[][] rows = new double[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        rows[y][x] = heights.applyAsDouble(x * DX, y * DY);
      }
    }
    return new HeightMap(rows, SCALE);
  }

  private static double texture(double x, double y) {
    return Math.sin(2.1 * x) * Math.cos(1.7 * y);
  }

  private static double hole(double x, double y) {
    return Math.hypot(x - 30, y - 40) < 9 ? Double.NaN : 0;
  }

  /** The largest difference over the points that both have; they must have the same holes. */
  private static double error(HeightMap found, DoubleBinaryOperator expected) {
    HeightMap differences = map(found.width(), found.height(), expected).subtract(found.rows());
    assertThat(differences.count()).isEqualTo(found.count()).isPositive();
    Moments moments = Moments.of(differences);
    return Math.max(moments.highest(), -moments.lowest());
  }

  private static HeightMap flattened(HeightMap map, Flattening flattening) {
    flattening.apply(map, Monitor.NONE);
    return map;
  }

  private static Flattening form(Level level, boolean robust) {
    return new Flattening(level, null, null, robust);
  }

  private static Length micrometres(double value) {
    return new Length(value, "");
  }

  @ParameterizedTest
  @CsvSource({"1.5,0", "2,0", "2.4,90", "6,30", "12,0", "12,60", "40,90", "55,45"})
  void aWaveAtTheCutOffPassesAtHalfItsHeight(double cutoff, double degrees) {
    double wave = 2 * Math.PI / cutoff;
    double angle = Math.toRadians(degrees);
    DoubleBinaryOperator sinusoid =
        (x, y) -> Math.cos(wave * ((x - 75) * Math.cos(angle) + (y - 80) * Math.sin(angle)));
    Length length = micrometres(cutoff);
    HeightMap low =
        flattened(map(301, 201, sinusoid), new Flattening(Level.NONE, length, null, false));
    HeightMap high =
        flattened(map(301, 201, sinusoid), new Flattening(Level.NONE, null, length, false));
    double[][] quadratic =
        GaussianFilter.regression(low, cutoff, 2).fit(map(301, 201, sinusoid).rows(), Monitor.NONE);
    assertThat(low.rows()[100][150]).isCloseTo(0.5, within(0.002));
    assertThat(high.rows()[100][150]).isCloseTo(0.5, within(0.002));
    assertThat(quadratic[100][150]).isCloseTo(0.5, within(0.006));
  }

  @ParameterizedTest
  @CsvSource({"1,1.5", "1,7", "2,1.5", "2,7"})
  void theRegressionMatchesALiteralFitAtBordersAndHoles(int degree, double deviation) {
    Random random = new Random(1);
    HeightMap map = map(300, 70, (x, y) -> random.nextGaussian() + hole(x, y));
    double[][] fit =
        new Regression(300, 70, deviation, deviation, degree).fit(map.rows(), Monitor.NONE);
    int[][] terms = Polynomial.terms(degree);
    for (int[] at : new int[][] {{0, 0}, {299, 69}, {150, 1}, {79, 50}, {200, 35}, {128, 30}}) {
      LeastSquares problem = new LeastSquares(terms.length);
      for (int y = 0; y < 70; y++) {
        for (int x = 0; x < 300; x++) {
          double u = (x - at[0]) / deviation;
          double v = (y - at[1]) / deviation;
          if (!Double.isNaN(map.rows()[y][x]) && u * u + v * v < 50) {
            double[] powers = new double[terms.length];
            Arrays.setAll(powers, i -> Math.pow(u, terms[i][0]) * Math.pow(v, terms[i][1]));
            problem.add(powers, map.rows()[y][x], Math.exp(-(u * u + v * v) / 2));
          }
        }
      }
      assertThat(fit[at[1]][at[0]]).isCloseTo(problem.solve()[0], within(0.003));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 25, 500})
  void theLFilterLeavesNothingOfASlopeAtBordersAndHoles(double cutoff) {
    HeightMap map =
        flattened(
            map(140, 90, (x, y) -> 25e6 + 300 * x - 200 * y + hole(x, y)),
            new Flattening(Level.NONE, null, micrometres(cutoff), false));
    assertThat(error(map, FlatteningTest::hole)).isLessThan(1e-3);
  }

  @Test
  void aPolynomialOfDegreeSixGoesWholeFromUnderAnOffset() {
    DoubleBinaryOperator form =
        (x, y) -> 25e6 + 4e4 * x + 1e-6 * Math.pow(x - 20, 4) * y * y - 1e-3 * Math.pow(y, 3);
    HeightMap map = map(400, 300, (x, y) -> form.applyAsDouble(x, y) + hole(x, y));
    assertThat(error(flattened(map, form(Level.POLY6, false)), FlatteningTest::hole))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"110,1", "110,-1", "2000,1", "1e7,-1"})
  void textureOnABallComesBack(double radius, double sign) {
    HeightMap map =
        map(
            200,
            150,
            (x, y) ->
                texture(x, y)
                    + hole(x, y)
                    + sign
                        * 1e3
                        * Math.sqrt(radius * radius - Math.pow(x - 40, 2) - Math.pow(y - 70, 2)));
    String applied = form(Level.SPHERE, false).apply(map, Monitor.NONE);
    assertThat(error(map, (x, y) -> texture(x, y) + hole(x, y))).isLessThan(0.02);
    assertThat(applied)
        .startsWith("F sphere (radius " + (radius < 1e4 ? (int) radius + " um" : ""));
  }

  @ParameterizedTest
  @CsvSource({"110,0,0", "110,90,0.1", "130,35,0.3", "5000,120,-0.05", "-150,60,0.02"})
  void textureOnATurnedAndTiltedCylinderComesBack(double radius, double degrees, double tilt) {
    double angle = Math.toRadians(degrees);
    HeightMap map =
        map(
            200,
            150,
            (x, y) -> {
              double along = (x - 40) * Math.cos(angle) + (y - 70) * Math.sin(angle);
              double across = (y - 70) * Math.cos(angle) - (x - 40) * Math.sin(angle);
              double arc = Math.copySign(Math.sqrt(radius * radius - across * across), radius);
              return texture(x, y) + 1e3 * (tilt * along + Math.hypot(1, tilt) * arc);
            });
    String applied = form(Level.CYLINDER, false).apply(map, Monitor.NONE);
    assertThat(error(map, FlatteningTest::texture)).isLessThan(0.02);
    assertThat(applied).contains("radius " + (int) Math.abs(radius) + " um");
  }

  @Test
  void groovesAndParticlesDoNotPullARobustFormOrFilter() {
    DoubleBinaryOperator marks =
        (x, y) ->
            texture(x, y)
                + (x < 60 && x % 12 < 3 ? -60 : 0)
                + (Math.hypot(x - 85, y - 20) < 4 ? 400 : 0);
    DoubleBinaryOperator tilted = (x, y) -> marks.applyAsDouble(x, y) + 7 * x - 3 * y;
    assertThat(error(flattened(map(200, 150, tilted), form(Level.PLANE, false)), marks))
        .isGreaterThan(5);
    for (Level level : new Level[] {Level.PLANE, Level.POLY3, Level.SPHERE, Level.CYLINDER}) {
      assertThat(error(flattened(map(200, 150, tilted), form(level, true)), marks))
          .as("" + level)
          .isLessThan(0.3);
    }
    HeightMap wavy = map(200, 150, (x, y) -> tilted.applyAsDouble(x, y) + 8 * Math.sin(y / 50));
    assertThat(
            error(flattened(wavy, new Flattening(Level.NONE, null, micrometres(50), true)), marks))
        .isLessThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,40", "50,1", "2,2", "3,3"})
  void everyFormAndFilterIsFiniteOnATinyMap(int width, int height) {
    for (Level level : Level.values()) {
      HeightMap map =
          flattened(
              map(width, height, (x, y) -> 5 + texture(x, y)),
              new Flattening(level, micrometres(2), micrometres(9), true));
      assertThat(error(map, (x, y) -> 0)).as("" + level).isLessThan(3);
      assertThat(map.count()).isEqualTo((long) width * height);
    }
  }

  @Test
  void refusesCutOffsThatLeaveNothingOrThatTheMapCannotMeasure() {
    assertThatThrownBy(
            () -> new Flattening(Level.NONE, new Length(0.3, "mm"), micrometres(250), false))
        .hasMessageContaining("below that of longest");
    assertThatThrownBy(
            () ->
                new Flattening(Level.NONE, null, micrometres(0.8), false)
                    .check(99, 99, SCALE, Monitor.NONE))
        .hasMessageContaining("'0.8um' is not allowed");
    assertThatThrownBy(
            () ->
                new Flattening(Level.NONE, null, new Length(8, "mm"), false)
                    .check(99, 99, Scale.NONE, Monitor.NONE))
        .hasMessageContaining("the image has none");
  }
}
