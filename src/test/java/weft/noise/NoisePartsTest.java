package weft.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weft.Weft;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.testing.Instrument;
import weft.testing.Pictures;
import weft.testing.Surfaces;

/** Each named part of the estimator, against noise whose law is known. */
class NoisePartsTest {
  private static final Image SCENE = Pictures.scene(160, 160);

  private static Noise of(Image image) {
    return Weft.estimateNoise(image).get(0);
  }

  private static List<Reading> readings(DoubleUnaryOperator variance, DoubleUnaryOperator sharp) {
    return IntStream.rangeClosed(1, 20)
        .mapToObj(
            mean ->
                new Reading(
                    mean, mean, variance.applyAsDouble(mean), 0.05, 0, sharp.applyAsDouble(mean)))
        .toList();
  }

  @Test
  void blocksHoldAnOrthonormalTransform() {
    Image wave = Pictures.of(8, 8, (x, y) -> 5 + Math.cos(Math.PI * 3 * (x + 0.5) / 8));
    Block block = new Blocks(Sample.of(wave, 0, Monitor.NONE), 5, 1).all().get(0);
    assertThat((double) block.coefficients()[3]).isCloseTo(Math.sqrt(32), within(1e-4));
    assertThat(block.energy(Block.WHITE)).isCloseTo(32, within(1e-3));
  }

  @Test
  void theGaugeReadsTheQuietBlocksOfAGroup() {
    Random random = new Random(1);
    Image half = Pictures.of(128, 128, (x, y) -> (x < 40 ? 2 : 20) * random.nextGaussian());
    List<Block> blocks = new Blocks(Sample.of(half, 0, Monitor.NONE), 0, 1).all();
    double[] ones = blocks.stream().mapToDouble(block -> 1).toArray();
    List<int[]> all = List.of(IntStream.range(0, blocks.size()).toArray());
    assertThat(NoiseEstimator.whiteGauge(blocks).read(all, ones, ones, ones, ones).get(0).value())
        .isCloseTo(4, withinPercentage(10));
  }

  @Test
  void theCurveIsAConstantALineOrBentAsTheReadingsAre() {
    assertThat(CurveFit.of(readings(mean -> 9 + 0.3 * Math.sin(7 * mean), mean -> 0)).isConstant())
        .isTrue();
    assertThat(CurveFit.of(readings(mean -> 3 * mean + 5, mean -> 0)).chord())
        .isCloseTo(3, within(1e-3));
    VarianceCurve square = CurveFit.of(readings(mean -> mean * mean + 4, mean -> 0));
    assertThat(square.at(4)).isCloseTo(20, withinPercentage(15));
    assertThat(square.at(18)).isCloseTo(328, withinPercentage(10));
  }

  @Test
  void theCurveDoesNotBendToEdges() {
    VarianceCurve curve =
        CurveFit.of(readings(mean -> mean > 12 ? 900 : 9, mean -> mean > 12 ? 1 : 0));
    assertThat(curve.at(18)).isCloseTo(9, withinPercentage(5));
  }

  @Test
  void thinLinesAndSharpDiscsAreNoPhotons() {
    Image lines = Pictures.of(160, 160, (x, y) -> (int) (y + 0.6 * x) % 37 == 0 ? 100 : 0);
    Image discs =
        Pictures.of(160, 160, (x, y) -> Math.hypot(x % 41 - 20, y % 37 - 18) < 5 ? 100 : 0);
    for (Image drawing : List.of(lines, discs)) {
      assertThat(of(Pictures.noisy(drawing, 2, 1)).sigma()).isCloseTo(2, withinPercentage(6));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FLAT_FIELDED", "DEEP", "SPECKLE"})
  void theLevelsFollowPlaceDepthAndBrightness(Instrument instrument) {
    Noise noise = of(instrument.view(192, 2).noisy());
    int last = instrument == Instrument.DEEP ? 3 : 0;
    assertThat(noise.variance(90, 96, 96, 0, 0))
        .isCloseTo(instrument.variance(90, 0.5, 0.5, 0), withinPercentage(20));
    assertThat(noise.variance(150, 20, 30, last, 0))
        .isCloseTo(instrument.variance(150, 20 / 191.0, 30 / 191.0, last), withinPercentage(20));
  }

  @Test
  void aGainRaisesReadNoiseMoreThanPhotonNoise() {
    Random random = new Random(2);
    DoubleBinaryOperator variance = (mean, gain) -> 2 * gain * mean + 9 * gain * gain;
    Noise noise =
        of(
            Pictures.of(
                new Shape(128, 96, 1, 5, 1),
                PixelType.FLOAT32,
                (x, y, plane) -> {
                  double mean = 16 + 1.5 * Math.max(0, x - 30);
                  return mean
                      + Math.sqrt(variance.applyAsDouble(mean, 1 << plane.slice()))
                          * random.nextGaussian();
                }));
    for (int slice : new int[] {0, 4}) {
      for (int mean : new int[] {16, 150}) {
        assertThat(noise.variance(mean, 0, 0, slice, 0))
            .isCloseTo(variance.applyAsDouble(mean, 1 << slice), withinPercentage(20));
      }
    }
  }

  @Test
  void theCurveDoesNotBendToVignetting() {
    double[][] cell = Formats.read(Path.of("test-images/cell.png")).read(Plane.FIRST);
    DoubleBinaryOperator gain =
        (x, y) -> Math.exp(3 * Math.pow(Math.hypot(x - 128, y - 128) / 256, 2));
    Random random = new Random(4);
    Noise noise =
        of(
            Pictures.of(
                256,
                256,
                (x, y) -> {
                  double mean = 0.3 * cell[(int) y][(int) x];
                  return mean + Math.sqrt(mean * gain.applyAsDouble(x, y)) * random.nextGaussian();
                }));
    assertThat(noise.curve().isBent()).isFalse();
    assertThat(noise.variance(20, 30, 30, 0, 0))
        .isCloseTo(20 * gain.applyAsDouble(30, 30), withinPercentage(20));
    assertThat(noise.variance(20, 128, 80, 0, 0))
        .isCloseTo(20 * gain.applyAsDouble(128, 80), withinPercentage(20));
  }

  @Test
  void aPatchOfFineGratingIsNoNoisierPart() {
    Image striped =
        Pictures.of(160, 160, (x, y) -> x > 60 && x < 100 ? 20 * Math.sin(2 * x + 1.9 * y) : 0);
    assertThat(
            Survey.of(Pictures.noisy(striped, 3, 1), null, Monitor.NONE)
                .channels()
                .get(0)
                .verdict())
        .isEqualTo(Verdict.GOOD);
  }

  @Test
  void theMapFollowsOneNoisyTimePoint() {
    Random random = new Random(3);
    Noise noise =
        of(
            Pictures.of(
                new Shape(64, 64, 1, 1, 6),
                PixelType.FLOAT32,
                (x, y, plane) -> (plane.frame() == 2 ? 25 : 5) * random.nextGaussian()));
    assertThat(noise.variance(0, 0, 0, 0, 2)).isCloseTo(625, withinPercentage(20));
    assertThat(noise.variance(0, 0, 0, 0, 3)).isCloseTo(25, withinPercentage(20));
  }

  @Test
  void theMapStaysEvenUnderAPatchOfTexture() {
    double[][] rough =
        Pictures.correlated(Pictures.of(160, 160, (x, y) -> 0), 20, 1, 4).read(Plane.FIRST);
    Noise noise =
        of(
            Pictures.noisy(
                Pictures.of(160, 160, (x, y) -> x > 80 ? rough[(int) y][(int) x] : 0), 5, 5));
    assertThat(noise.isUneven()).isFalse();
    assertThat(noise.sigma()).isCloseTo(5, withinPercentage(5));
  }

  @Test
  void theSpectrumTellsOneDiagonalFromTheOther() {
    double[][] white = Pictures.noisy(Pictures.of(162, 162, (x, y) -> 0), 10, 6).read(Plane.FIRST);
    Noise noise =
        of(
            Pictures.of(
                new Shape(160, 160),
                PixelType.FLOAT32,
                (x, y, plane) ->
                    (white[y][x] + white[y + 1][x + 1] + white[y + 2][x + 2]) / Math.sqrt(3)));
    assertThat(noise.sigma()).isCloseTo(10, withinPercentage(10));
    assertThat(noise.autocorrelation().at(1, 1)).isCloseTo(2 / 3.0, within(0.1));
    assertThat(noise.autocorrelation().at(-1, 1)).isCloseTo(0, within(0.1));
  }

  @Test
  void theSpectrumFindsATailAlongTheScanLine() {
    Correlation found = of(Instrument.PHOTOMULTIPLIER.view(160, 7).noisy()).autocorrelation();
    assertThat(found.at(1, 0)).isCloseTo(0.4, within(0.07));
    assertThat(found.at(0, 1)).isCloseTo(0, within(0.07));
  }

  @Test
  void theStrataPartNoiseFromTexture() {
    Image half =
        Pictures.noisy(Pictures.of(128, 128, (x, y) -> x > 64 ? 30 * Math.sin(x / 2) : 0), 1, 8);
    List<Block> blocks = new Blocks(Sample.of(half, 0, Monitor.NONE), 0, 1).all();
    Strata strata = new Strata(blocks, blocks.stream().mapToDouble(block -> 1).toArray(), false);
    assertThat(strata.mean(1, 14)).isCloseTo(1, within(0.08));
    assertThat(strata.texture()[1]).isGreaterThan(1000);
    assertThat(strata.texture()[Block.SIDE]).isLessThan(1);
  }

  @Test
  void whiteningLeavesTheVarianceThatItPromisesAndCanBeUndone() {
    double[][] white = Pictures.noisy(Pictures.of(129, 128, (x, y) -> 0), 1, 9).read(Plane.FIRST);
    Grid noisy =
        Pictures.grid(
            Pictures.of(
                new Shape(128, 128),
                PixelType.FLOAT32,
                (x, y, plane) -> (3 * white[y][x] + white[y][x + 1]) / Math.sqrt(10)));
    Whitening filter = Correlation.alongRows(0.3).whitening();
    Grid whitened = filter.apply(noisy);
    Image zero = Pictures.of(128, 128, (x, y) -> 0);
    assertThat(Pictures.rms(Pictures.image(whitened), zero))
        .isCloseTo(Math.sqrt(filter.variance()), withinPercentage(3));
    assertThat(Math.abs(filter.left().at(1, 0))).isLessThan(0.12);
    assertThat(Pictures.rms(Pictures.image(filter.undo(noisy, whitened, whitened.blank())), zero))
        .isLessThan(0.01);
  }

  @Test
  void theScoutFindsASmallObjectInALargeEmptyField() {
    double[][] object =
        Pictures.noisy(Pictures.of(60, 60, (x, y) -> 1000), 20, 10).read(Plane.FIRST);
    Image field =
        Image.of(
            new Shape(3000, 3000),
            PixelType.FLOAT32,
            (plane, left, top, rows) -> {
              for (int y = 0; y < rows.length; y++) {
                Arrays.fill(rows[y], 0);
                for (int x = Math.max(left, 500);
                    top + y >= 500 && top + y < 560 && x < Math.min(560, left + rows[y].length);
                    x++) {
                  rows[y][x - left] = object[top + y - 500][x - 500];
                }
              }
            },
            Metadata.titled("field"));
    assertThat(of(field).sigma()).isCloseTo(20, withinPercentage(10));
  }

  @Test
  void theDiagnosisNamesTheCause() {
    Random random = new Random(11);
    Map<Verdict, Image> cases =
        Map.of(
            Verdict.GOOD, Pictures.noisy(SCENE, 10, 1),
            Verdict.CLEAN, Pictures.of(32, 32, (x, y) -> 7),
            Verdict.ROUGH, Pictures.noisy(Pictures.of(300, 2, (x, y) -> 0), 1, 1),
            Verdict.TEXTURE, Pictures.correlated(SCENE, 10, 2, 1),
            Verdict.CORRELATED, Surfaces.inNanometres(Pictures.correlated(SCENE, 10, 0.7, 1)),
            Verdict.UNEVEN,
                Pictures.of(
                    160,
                    160,
                    (x, y) ->
                        ((int) (x / 40 + (int) (y / 40)) % 3 == 0 ? 20 : 5)
                            * random.nextGaussian()));
    cases.forEach(
        (verdict, image) ->
            assertThat(Survey.of(image, null, Monitor.NONE).channels().get(0).verdict())
                .isEqualTo(verdict));
  }

  /** Exposures of a scene that is all fine texture, which no blind estimate could see past. */
  private static Image repeats(IntToDoubleFunction light, int drift) {
    double[][] scene =
        Pictures.noisy(Pictures.of(110, 96, (x, y) -> 200), 30, 12).read(Plane.FIRST);
    return Pictures.of(
        new Shape(96, 96, 1, 1, 3),
        PixelType.FLOAT32,
        (x, y, plane) ->
            light.applyAsDouble(plane.frame())
                * (y < 48 && drift > 0 ? 200 : scene[y][x + drift * plane.frame()]));
  }

  @Test
  void repeatsSeePastTextureAChangeOfBrightnessAndACopiedFrame() {
    Image noisy = Pictures.noisy(repeats(frame -> 1 - 0.2 * frame, 0), 3, 13);
    Image copied =
        noisy.with(
            PixelType.FLOAT32,
            (plane, x, y, rows) ->
                noisy.pixels().read(new Plane(0, 0, Math.max(1, plane.frame())), x, y, rows),
            noisy.metadata());
    for (Image stack : List.of(noisy, copied)) {
      NoiseEstimate found = Repeats.estimate(stack, 0, Monitor.NONE);
      assertThat(found.noise().sigma()).isCloseTo(3, withinPercentage(4));
      assertThat(found.verdict()).isEqualTo(Verdict.GOOD);
    }
  }

  @Test
  void repeatsNoticeMotion() {
    assertThat(
            Repeats.estimate(Pictures.noisy(repeats(frame -> 1, 1), 3, 14), 0, Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.MOVED);
  }

  @Test
  void repeatsOfAHeightMapGiveItsCorrelatedMeasurementNoise() {
    Image rough = repeats(frame -> 1, 0);
    List<double[][]> scans =
        IntStream.range(0, 3)
            .mapToObj(
                seed ->
                    Pictures.correlated(Pictures.plane(rough, Plane.FIRST), 2, 0.7, seed)
                        .read(Plane.FIRST))
            .toList();
    Image tilted =
        Pictures.of(
            rough.shape(),
            PixelType.FLOAT32,
            (x, y, plane) -> scans.get(plane.frame())[y][x] + plane.frame() * (50 + 0.5 * x));
    Noise noise =
        Weft.noiseModelOfRepeats(List.of(Surfaces.inNanometres(tilted))).channels().get(0);
    assertThat(noise.sigma()).isCloseTo(2, withinPercentage(5));
    assertThat(noise.correlation()).isCloseTo(0.6, within(0.06));
  }

  @Test
  void thePoolJoinsFlatFieldsIntoOneLine() {
    List<Image> flats =
        Stream.of(50, 200, 800)
            .map(
                mean ->
                    Pictures.noisy(
                        Pictures.of(96, 96, (x, y) -> mean), Math.sqrt(2.0 * mean), mean))
            .toList();
    Noise noise = Weft.noiseModel(flats, NoiseKind.AUTO).channels().get(0);
    assertThat(noise.gain()).isCloseTo(2, withinPercentage(10));
    assertThat(noise.variance(400)).isCloseTo(800, withinPercentage(10));
  }

  @Test
  void theRemovalIsAShareOfTheModel() {
    Image clean = Pictures.of(160, 160, (x, y) -> 3 * x + y);
    Image noisy = Pictures.noisy(clean, 4, 15);
    Removal removal =
        Removal.of(noisy, Pictures.noisy(clean, 1, 15), 0, Noise.white(4)).orElseThrow();
    assertThat(removal.present()).isCloseTo(1, within(0.08));
    assertThat(removal.removed()).isCloseTo(9 / 16.0, within(0.05));
    assertThat(removal.left()).isCloseTo(1 / 16.0, within(0.015));
  }
}
