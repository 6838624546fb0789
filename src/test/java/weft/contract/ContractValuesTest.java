package weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.measure.Errors;
import weft.measure.Table;
import weft.testing.Pictures;

/** What every filter must do with values: types, scales, constants, strength and missing pixels. */
class ContractValuesTest {
  private static final double NOISE = 10;
  private static final Image CLEAN = Pictures.scene(96, 96);
  private static final Image BYTES =
      Pictures.map(Pictures.noisy(CLEAN, NOISE, 1), PixelType.UINT8, value -> value);

  @EveryFilter
  void givesTheSameResultForAnyTypeScaleAndOffset(Filter filter) {
    Image expected = filter.apply(BYTES);
    record Variant(PixelType type, double factor, double shift) {}
    for (Variant variant :
        List.of(
            new Variant(PixelType.UINT16, 1, 0),
            new Variant(PixelType.FLOAT32, 1e-9, 0),
            new Variant(PixelType.FLOAT32, 1e4, 0),
            new Variant(PixelType.UINT16, 1, 60000),
            new Variant(PixelType.INT16, 1, -500))) {
      Image result =
          filter.apply(
              Pictures.map(
                  BYTES, variant.type(), value -> value * variant.factor() + variant.shift()));
      Image back =
          Pictures.map(
              result, PixelType.FLOAT64, value -> (value - variant.shift()) / variant.factor());
      assertThat(result.pixelType()).isEqualTo(PixelType.FLOAT32);
      assertThat(Pictures.rms(back, expected)).as("%s", variant).isLessThan(0.02 * NOISE);
    }
  }

  @EveryFilter
  void keepsALowStepOnAHighPedestal(Filter filter) {
    Image step = Pictures.noisy(Pictures.of(96, 64, (x, y) -> x < 48 ? 10000 : 10020), 4, 2);
    Image result = filter.apply(Pictures.map(step, PixelType.UINT16, value -> value));
    assertThat(
            Pictures.mean(Pictures.crop(result, new Box(50, 0, 3, 64)))
                - Pictures.mean(Pictures.crop(result, new Box(43, 0, 3, 64))))
        .isCloseTo(20, within(3.0));
  }

  @EveryFilter
  void isAsPreciseAtTheEndOfALongImageAsAtItsStart(Filter filter) {
    Image flat = Pictures.of(4096, 64, (x, y) -> 60000);
    Image part = Pictures.noisy(Pictures.crop(flat, new Box(0, 0, 512, 64)), 1, 3);
    double[][] period = part.read(Plane.FIRST);
    Image result = filter.apply(Pictures.of(4096, 64, (x, y) -> period[(int) y][(int) x % 512]));
    assertThat(error(result, flat, new Box(3584 + 64, 0, 384, 64)))
        .isCloseTo(error(result, flat, new Box(64, 0, 384, 64)), within(0.02));
  }

  @EveryFilter
  void returnsConstantsUnchanged(Filter filter) {
    for (double value : new double[] {0, 255, 65535}) {
      Image constant = Pictures.of(new Shape(40, 30), PixelType.UINT16, (x, y, plane) -> value);
      assertThat(Pictures.values(filter.apply(constant))).containsOnly(value);
      assertThat(Pictures.worst(filter.apply(constant, "sigma=5"), constant)).isLessThan(1e-3);
    }
  }

  @EveryFilter
  void findsNoNoiseInACleanDrawing(Filter filter) {
    Image drawing =
        Pictures.of(80, 80, (x, y) -> Math.hypot(x - 40, y - 40) < 22 ? 200 : x > 70 ? 90 : 30);
    Image result = filter.apply(drawing);
    assertThat(Arrays.stream(Pictures.values(result))).allMatch(Double::isFinite);
    if (Exemption.DENOISES.holdsFor(filter)) {
      assertThat(Pictures.worst(result, drawing)).isZero();
    }
  }

  @EveryFilter
  void saturatesAndNeverWrapsRound(Filter filter) {
    Image board =
        Pictures.of(new Shape(64, 64), PixelType.UINT8, (x, y, plane) -> (x / 8 + y / 8) % 2 * 255);
    Image same = filter.apply(board, "sigma=30 type=same");
    Image rounded =
        Pictures.map(
            filter.apply(board, "sigma=30"),
            PixelType.FLOAT32,
            value -> Math.max(0, Math.min(255, value)));
    assertThat(same.pixelType()).isEqualTo(PixelType.UINT8);
    assertThat(Pictures.worst(same, rounded)).isLessThan(0.501);
  }

  @EveryFilter
  void leavesLessNoiseAtEachStrength(Filter filter) {
    Exemption.DENOISES.assume(filter);
    Image flat = Pictures.of(96, 96, (x, y) -> 100);
    Image noisy = Pictures.noisy(flat, NOISE, 4);
    assertThat(Pictures.worst(filter.apply(noisy, "strength=0"), noisy)).isZero();
    double before = Pictures.rms(noisy, flat);
    for (String strength : List.of("0.5", "1", "2")) {
      double left = Pictures.rms(filter.apply(noisy, "strength=" + strength), flat);
      assertThat(left).as("strength %s", strength).isLessThan(before);
      before = left;
    }
  }

  @EveryFilter
  void returnsMissingPixelsAsTheyWereWithNoHalo(Filter filter) {
    Exemption.LEAVES_HOLES.assume(filter);
    Image flat = Pictures.of(80, 80, (x, y) -> x < 20 ? 1000 : 1100);
    double[][] noisy = Pictures.noisy(flat, NOISE, 5).read(Plane.FIRST);
    double whole =
        error(filter.apply(Pictures.noisy(flat, NOISE, 5)), flat, new Box(38, 28, 24, 24));
    Random random = new Random(6);
    Map<String, DoubleBinaryOperator> holes =
        Map.of(
            "one NaN",
            (x, y) -> x == 50 && y == 40 ? Double.NaN : 0,
            "infinite",
            (x, y) -> x == 50 && y == 40 ? Double.POSITIVE_INFINITY : 0,
            "no data",
            (x, y) -> x == 50 && y == 40 ? -3.4e38 : 0,
            "a hole",
            (x, y) -> Math.hypot(x - 50, y - 40) < 9 ? Double.NaN : 0,
            "90 %",
            (x, y) -> random.nextDouble() < 0.9 ? Double.NaN : 0,
            "all",
            (x, y) -> Double.NaN);
    holes.forEach(
        (name, hole) -> {
          Image input =
              Pictures.of(80, 80, (x, y) -> noisy[(int) y][(int) x] + hole.applyAsDouble(x, y));
          Image result = filter.apply(input);
          assertThat(missing(result)).as(name).isEqualTo(missing(input));
          if (!name.equals("all")
              && (!name.equals("90 %") || Exemption.DENOISES.holdsFor(filter))) {
            assertThat(error(result, flat, new Box(38, 28, 24, 24)))
                .as(name)
                .isLessThan(name.equals("90 %") ? 1.3 * NOISE : 1.3 * whole + 0.1 * NOISE);
          }
        });
  }

  @EveryFilter
  void keepsTheMeanAndTheInputAndRecordsWhatItDid(Filter filter) {
    double[] before = Pictures.values(BYTES);
    Image result = filter.apply(BYTES);
    assertThat(Pictures.values(BYTES)).isEqualTo(before);
    if (Exemption.KEEPS_THE_MEAN.holdsFor(filter)) {
      assertThat(Pictures.mean(result)).isCloseTo(Pictures.mean(BYTES), withinPercentage(0.5));
    }
    assertThat(result.info())
        .contains(Weft.version(), "run(\"" + filter.descriptor().label() + "\", \"", "type=float");
    if (filter.worksFromTheNoise()) {
      assertThat(result.info())
          .contains("strength=1", "estimated: " + Weft.estimateNoise(BYTES).get(0));
    }

    Image centred = Pictures.noisy(Pictures.of(96, 96, (x, y) -> 0), NOISE, 7);
    assertThat(Pictures.mean(filter.apply(centred)))
        .isCloseTo(Pictures.mean(centred), within(0.02 * NOISE));
  }

  @EveryFilter
  void keepsTheFluxOfSparsePhotons(Filter filter) {
    Image spots =
        Pictures.of(
            128,
            128,
            (x, y) ->
                0.3 + 12 * Math.exp(-(Math.pow(x % 32 - 16, 2) + Math.pow(y % 32 - 16, 2)) / 8));
    Image counts = Pictures.photons(spots, 8);
    assertThat(Pictures.mean(filter.apply(counts)))
        .isCloseTo(Pictures.mean(counts), withinPercentage(0.5));
  }

  @EveryFilter
  void returnsWhatWasRemovedAndATrace(Filter filter) {
    Map<String, Object> outputs =
        filter.outputs(BYTES, filter.worksFromTheNoise() ? "residual trace" : "residual");
    double[] result = Pictures.values((Image) outputs.get("result"));
    double[] sum = Pictures.values((Image) outputs.get("removed"));
    Arrays.setAll(sum, i -> sum[i] + result[i]);
    assertThat(sum).containsExactly(Pictures.values(BYTES), within(1e-4));
    if (filter.worksFromTheNoise()) {
      assertThat(((Table) outputs.get("table")).numbers("step")).startsWith(0);
    }
  }

  private static double error(Image result, Image clean, Box box) {
    Errors errors = new Errors();
    errors.add(
        Pictures.values(Pictures.crop(result, box)), Pictures.values(Pictures.crop(clean, box)));
    return Math.sqrt(errors.meanSquare());
  }

  /** The image with 0 for every measured value. */
  private static double[] missing(Image image) {
    return Arrays.stream(Pictures.values(image))
        .map(value -> Math.abs(value) < 1e30 ? 0 : value)
        .toArray();
  }
}
