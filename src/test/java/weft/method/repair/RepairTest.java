package weft.method.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.Scene;
import weft.method.denoise.Denoise;
import weft.pipeline.Options;
import weft.support.OptionException;
import weft.testing.Data;
import weft.testing.Flaw;
import weft.testing.Pictures;
import weft.testing.Surfaces;

class RepairTest {
  private static final Image PHOTONS = photons();
  private static final Image PLAIN = Flaw.exposure(PHOTONS, 1);

  private static Image photons() {
    Image cat =
        Pictures.crop(Formats.read(Path.of("test-images/cat.png")), new Box(60, 20, 224, 200));
    Image smooth = Pictures.image(Gaussian.blurSlices(Pictures.grid(cat), 0.7));
    return Pictures.map(smooth, PixelType.FLOAT32, value -> 1 + value / 5);
  }

  private static Image repaired(Image image) {
    return Weft.apply(Repair.defaults(), image);
  }

  private static Table table(Image image) {
    return Repair.defaults().plan(Scene.of(image), Monitor.NONE).table().orElseThrow();
  }

  private static List<Object> kinds(Image image) {
    return table(image).rows().stream().map(row -> row.get(0)).toList();
  }

  private static Image plus(Image plane, DoubleBinaryOperator added) {
    double[][] rows = plane.read(Plane.FIRST);
    return Pictures.of(
            rows[0].length,
            rows.length,
            (x, y) -> rows[(int) y][(int) x] + added.applyAsDouble(x, y))
        .with(plane.metadata());
  }

  private static Image noisy(double sigma, DoubleBinaryOperator formula) {
    return Pictures.noisy(Pictures.of(160, 160, formula), sigma, 3);
  }

  private static void assertUntouched(Image image) {
    assertThat(table(image).rows()).isEmpty();
    assertThat(Pictures.values(repaired(image))).isEqualTo(Pictures.values(image));
  }

  @ParameterizedTest
  @CsvSource({
    "HOT_PIXELS, SPIKES, 0.05", "COSMIC_RAYS, SPIKES, 0.03", "MAINS_HUM, BANDS, 0.05",
    "COMB, COMB, 0.12", "SCARS, SCARS, 0.12", "COLUMN_PATTERN, LINES, 0.4",
    "ROW_NOISE, LINES, 0.4", "CURTAINS, STREAKS, 0.55"
  })
  void findsEachDefectByItselfAndLeavesLittleOfIt(Flaw flaw, Defect defect, double left) {
    Image marred = flaw.on(PLAIN, 2);
    assertThat(kinds(marred)).containsExactly(defect.toString());
    assertThat(Pictures.rms(repaired(marred), PLAIN))
        .isLessThan(left * Pictures.rms(marred, PLAIN));
    assertThat(Repair.plainDefects(marred, Monitor.NONE)).containsExactly(defect);
  }

  @Test
  void findsSeveralAtOnceAndSaysHowMuch() {
    Image marred = Flaw.HOT_PIXELS.on(Flaw.ROW_NOISE.on(Flaw.MAINS_HUM.on(PLAIN, 4), 4), 4);
    assertThat(kinds(marred)).containsExactly("spikes", "lines", "bands");
    double[] amounts = table(marred).numbers("amount");
    assertThat(amounts[0]).isCloseTo(0.002 * 224 * 200, within(25.0));
    assertThat(amounts[1]).isCloseTo(5, within(0.8));
    assertThat(amounts[2]).isCloseTo(7 / Math.sqrt(2), within(0.2));
  }

  @Test
  void aSoundImageGivesNoHintAndSoIsSparedTheExamination() {
    assertThat(new Hints(PLAIN.read(new Plane(0, 0, 0), new Box(0, 0, 224, 200))).defects())
        .isEmpty();
  }

  @Test
  void doublesAndLargeIntegersComeBackBitForBit() {
    assertUntouched(Pictures.map(PLAIN, PixelType.FLOAT64, value -> value / 3e9));
    assertUntouched(Pictures.map(PLAIN, PixelType.INT32, value -> 1e6 * value + 1));
    assertThat(repaired(Pictures.map(PLAIN, PixelType.INT32, Math::rint)).pixelType())
        .isEqualTo(PixelType.FLOAT32);
  }

  @Test
  void planesThatAreExaminedSideBySideAddUpInTheirOrder() {
    Image stack =
        Pictures.noisy(
            Pictures.of(
                new Shape(32, 32, 1, 1, 70),
                PixelType.FLOAT32,
                (x, y, plane) ->
                    plane.frame() % 10 == 9 && x == 9 && y == 5 + plane.frame() / 3 ? 500 : 100),
            3,
            1);
    Options two = Options.defaults().withThreads(2);
    Table table =
        Repair.defaults().plan(two.scene(stack, null, null), Monitor.NONE).table().orElseThrow();
    assertThat(table.rows()).isEqualTo(table(stack).rows());
    assertThat(table.numbers("planes")).containsExactly(7);
    assertThat(
            Pictures.worst(
                Weft.apply(Repair.defaults(), stack, two),
                Pictures.map(stack, PixelType.FLOAT32, value -> 100)))
        .isLessThan(30);
  }

  @Test
  void changesNoPixelButTheSpikes() {
    Image marred =
        plus(PLAIN, (x, y) -> x % 37 == 0 && y % 29 == 0 ? (x % 2 == 0 ? 400 : -130) : 0);
    double[] before = Pictures.values(marred);
    double[] after = Pictures.values(repaired(marred));
    double[] plain = Pictures.values(PLAIN);
    for (int i = 0; i < before.length; i++) {
      assertThat(after[i] != before[i]).as("pixel %d", i).isEqualTo(before[i] != plain[i]);
    }
  }

  @Test
  void leavesWhatIsNoDefectBitForBit() {
    assertUntouched(PLAIN);
    assertThat(Repair.plainDefects(PLAIN, Monitor.NONE)).isEmpty();
    for (double peak : new double[] {15, 3000}) {
      DoubleBinaryOperator beads =
          (x, y) -> 2 + peak * Math.exp(-Math.pow(Math.hypot(x % 13.37 - 6, y % 17.21 - 8), 2) / 2);
      assertUntouched(Flaw.exposure(Pictures.of(160, 160, beads), 5));
    }
    assertUntouched(Pictures.photons(Pictures.of(160, 160, (x, y) -> 0.01), 6));
    assertUntouched(
        noisy(8, (x, y) -> y % 16 < 2 || (x + 16 * ((int) y / 16)) % 32 < 2 ? 70 : 150));
    assertUntouched(Pictures.noisy(Pictures.turnedSurface(), 3, 7));
    Image wall = Formats.read(Path.of("test-images/brick-noisy.png"));
    assertUntouched(wall);
    assertUntouched(Pictures.crop(wall, new Box(0, 0, 96, 96)));
  }

  @Test
  void leavesAGratingAndNamesTheValueThatTakesIt() {
    Image grating = noisy(5, (x, y) -> 20 * Math.sin(0.6 * x + 0.25 * y));
    assertUntouched(grating);
    assertThat(repaired(grating).info()).contains("defects=bands");
    Image taken = Weft.apply(Repair.defaults().withDefects(Defect.BANDS), grating);
    assertThat(Pictures.rms(taken, noisy(5, (x, y) -> 0))).isLessThan(0.3);
  }

  @Test
  void leavesGroovesAlongTheRowsAndNamesTheValueThatTakesThem() {
    Image profile = Pictures.correlated(Pictures.of(1, 160, (x, y) -> 0), 20, 1.5, 8);
    double[] depths = Pictures.values(profile);
    Image grooves = Surfaces.inNanometres(noisy(2, (x, y) -> depths[(int) y]));
    assertUntouched(grooves);
    assertThat(repaired(grooves).info()).contains("defects=lines");
    Image taken = Weft.apply(Repair.defaults().withDefects(Defect.LINES), grooves);
    assertThat(Pictures.rms(taken, noisy(2, (x, y) -> 0))).isLessThan(8);
  }

  @Test
  void particlesStepsAndHolesCastNoShadowOnATiltedMap() {
    double[] offsets = new Random(9).doubles(160, -3, 3).toArray();
    Image bare = Surfaces.inNanometres(noisy(0.2, (x, y) -> 3 * x + 2 * y + 0.01 * x * y));
    Image lined =
        plus(bare, (x, y) -> Math.hypot(x - 120, y - 60) < 15 ? Double.NaN : offsets[(int) y]);
    DoubleBinaryOperator features =
        (x, y) ->
            (Math.hypot(x - 60, y - 40) < 22 ? 50 : 0) + (x > 50 && y > 90 && y < 120 ? 20 : 0);
    Image raised = repaired(plus(lined, features));
    Image sunk = repaired(plus(lined, (x, y) -> -features.applyAsDouble(x, y)));
    Box beside = new Box(0, 0, 10, 160);
    assertThat(raised.getAt(120, 60).get()).isNaN();
    assertThat(Pictures.rms(Pictures.crop(raised, beside), Pictures.crop(bare, beside)))
        .isLessThan(0.6);
    // A shadow changes its sign with what casts it, and so counts twice here.
    assertThat(Pictures.worst(Pictures.crop(raised, beside), Pictures.crop(sunk, beside)))
        .isLessThan(2 * 0.02 * 20);
  }

  @Test
  void takesAProbesJumpsButNotAStepStandard() {
    Image flat = noisy(0.1, (x, y) -> 0);
    Image jumps =
        Surfaces.inNanometres(
            plus(flat, (x, y) -> (y > 30 ? 4 : 0) - (y > 70 ? 9 : 0) + (y > 125 ? 2 : 0)));
    double mean = Pictures.mean(jumps);
    assertThat(Pictures.rms(repaired(jumps), plus(flat, (x, y) -> mean))).isLessThan(0.1);
    assertUntouched(Surfaces.inNanometres(plus(flat, (x, y) -> y % 50 < 25 ? 10 : 0)));
  }

  @Test
  void measuresACombToAFractionOfAPixel() {
    Image comb =
        noisy(
            3, (x, y) -> 100 * Math.sin((x - y % 2 * 1.3) / 4 + Math.sin(y / 9)) * Math.cos(y / 7));
    assertThat(kinds(comb)).containsExactly("comb");
    assertThat(table(comb).numbers("amount")[0]).isCloseTo(1.3, within(0.06));
  }

  @Test
  void findsStreaksAtAnyAngle() {
    double[][] streaks = Flaw.CURTAINS.on(Pictures.of(430, 200, (x, y) -> 0), 1).read(Plane.FIRST);
    Image marred = plus(PLAIN, (x, y) -> streaks[(int) y][(int) (x + y)]);
    assertThat(table(marred).rows()).singleElement().asString().contains("streaks", "at 45");
    assertThat(Pictures.rms(repaired(marred), PLAIN)).isLessThan(4);
  }

  @Test
  void usesTheOtherPlanesOfAStack() {
    Random random = new Random(10);
    Image stack =
        Pictures.of(
            new Shape(96, 96, 1, 11, 1),
            PixelType.FLOAT32,
            (x, y, plane) -> {
              double warm = x % 12 == 3 && y % 12 == 3 ? 4.5 : 0;
              double ray = plane.slice() == 2 && x == y + 6 && x > 20 && x < 60 ? 50 : 0;
              double point =
                  x == 80 && y == 20 ? 60 * Math.exp(-Math.pow(plane.slice() - 7, 2) / 4) : 0;
              return random.nextGaussian() + warm + ray + point;
            });
    Image mended = repaired(stack);
    double warm =
        IntStream.range(0, 11)
            .mapToDouble(z -> mended.getAt(27, 39, z).get())
            .average()
            .orElseThrow();
    assertThat(warm).isCloseTo(0, within(0.6));
    assertThat(mended.getAt(40, 34, 2).get()).isLessThan(4);
    assertThat(mended.getAt(80, 20, 7).get()).isEqualTo(stack.getAt(80, 20, 7).get());
  }

  @Test
  void aPlaneOfManyTilesIsMendedAsOne() {
    Image plain =
        Pictures.noisy(
            Pictures.of(2400, 100, (x, y) -> 200 + 30 * Math.sin(x / 90 + y / 40)), 7, 1);
    Image marred = plain;
    for (Flaw flaw :
        List.of(Flaw.MAINS_HUM, Flaw.ROW_NOISE, Flaw.HOT_PIXELS, Flaw.SCARS, Flaw.CURTAINS)) {
      marred = flaw.on(marred, 3);
    }
    Wanted all = Wanted.parse("auto+streaks").orElseThrow().withAngle(90);
    Diagnosis diagnosis =
        Diagnosis.of(marred, Plane.FIRST, all, new Stack(HotPixels.NONE, 0), Monitor.NONE);
    Diagnosis.Witness none = (remedy, before, after) -> {};
    Box part = new Box(1003, 11, 500, 70);
    Image whole =
        Pictures.image(
            diagnosis.mend(marred, Plane.FIRST, marred.shape().box(), none, Monitor.NONE));
    Image tile = Pictures.image(diagnosis.mend(marred, Plane.FIRST, part, none, Monitor.NONE));
    assertThat(diagnosis.gauge().unit() * Pictures.rms(tile, Pictures.crop(whole, part)))
        .isLessThan(0.07);
    assertThat(Pictures.rms(Weft.apply(Repair.defaults().withAngle(90), marred), plain))
        .isLessThan(4);
  }

  @Test
  void denoiseWarnsOfDefectsAndMendsThemWhenAsked() {
    Image marred = Flaw.HOT_PIXELS.on(PLAIN, 2);
    Denoise fast = Denoise.defaults().withQuality(Denoise.Quality.FAST);
    assertThat(Weft.apply(fast, marred).info()).contains("spikes", "option repair");
    Image mended = Weft.apply(fast.withRepair(true), marred);
    assertThat(mended.info()).contains("Weft repaired: spikes").doesNotContain("option repair");
    assertThat(Pictures.rms(mended, Weft.apply(fast, PLAIN))).isLessThan(0.5);
  }

  @Test
  void refusesAnAngleWithoutStreaksAndAnEmptyList() {
    assertThatThrownBy(() -> Repair.defaults().withDefects(Defect.COMB).withAngle(10))
        .isInstanceOf(OptionException.class);
    assertThatThrownBy(() -> Repair.defaults().withDefects()).hasMessageContaining("joined by +");
  }

  @Test
  void mendsAProfilersSpikesAndAProbesLines() {
    assertThat(kinds(Formats.read(Data.outside("instruments/metropro-1.dat"))))
        .containsExactly("spikes");
    assertThat(kinds(Formats.read(Data.outside("surfaces/neasnom-z-raw.gsf")))).contains("lines");
  }
}
