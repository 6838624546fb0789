package weft.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Weft;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.testing.Pictures;

class NoiseEstimatorTest {
  private static final Image SCENE = Pictures.scene(256, 256);

  private static Noise of(Image image) {
    return Weft.estimateNoise(image).get(0);
  }

  @Property(seed = "1", tries = 12)
  void findsWhiteNoiseOfAnyLevel(
      @ForAll @IntRange(min = 2, max = 60) int sigma, @ForAll long seed) {
    Noise noise = of(Pictures.noisy(SCENE, sigma, seed));
    assertThat(noise.sigma()).isCloseTo(sigma, withinPercentage(4));
    assertThat(noise.gain()).isZero();
    assertThat(noise.correlation()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.02, 0.5, 20})
  void findsTheGainOfPhotonNoiseDownToSingleCounts(double exposure) {
    Image counts =
        Pictures.photons(
            Pictures.map(SCENE, PixelType.FLOAT32, value -> exposure * (value - 30)), 2);
    Noise noise = of(Pictures.map(counts, PixelType.FLOAT32, value -> 3 * value + 100));
    assertThat(noise.gain()).isCloseTo(3, withinPercentage(15));
    assertThat(noise.sigma()).isCloseTo(3 * Math.sqrt(Pictures.mean(counts)), withinPercentage(6));
    assertThat(noise.correlation()).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 0.8, 1})
  void findsCorrelatedNoise(double blur) {
    Noise noise = of(Pictures.correlated(SCENE, 12, blur, 3));
    // The widest noise has much of its variance where it cannot be told from shading.
    assertThat(noise.sigma()).isCloseTo(12, withinPercentage(blur < 1 ? 10 : 20));
    assertThat(noise.correlation()).isCloseTo(Math.exp(-1 / (4 * blur * blur)), within(0.12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gravel", "brick"})
  void doesNotTakeTextureForCorrelatedNoise(String name) {
    Image texture = Formats.read(Path.of("test-images", name + ".png"));
    assertThat(of(texture).sigma()).isLessThan(4);
    Noise noise = of(Pictures.noisy(texture, 15, 4));
    assertThat(noise.sigma()).isCloseTo(15, withinPercentage(7));
    assertThat(noise.correlation()).isLessThan(0.05);
  }

  @Test
  void doesNotTakeRandomRoughnessForNoise() {
    Image flat = Pictures.of(256, 256, (x, y) -> 0);
    assertThat(of(Pictures.noisy(Pictures.correlated(flat, 20, 1.5, 1), 0.5, 2)).sigma())
        .isLessThan(0.7);
    Image fine = Pictures.correlated(flat, 20, 0.8, 3);
    assertThat(
            of(fine.with(fine.metadata().withScale(Scale.NONE.withValueUnit("nm")))).correlation())
        .isZero();
  }

  @Test
  void doesNotTakeAFineGratingForNoise() {
    assertThat(
            of(Pictures.noisy(
                    Pictures.of(128, 128, (x, y) -> 40 * Math.cos(Math.PI * (x + y))), 10, 5))
                .sigma())
        .isLessThan(13);
  }

  @Test
  void isNotDraggedDownByPaddingOrClipping() {
    double[][] noisy = Pictures.noisy(SCENE, 10, 6).read(Plane.FIRST);
    Map<String, DoubleBinaryOperator> damage =
        Map.of(
            "black padding",
            (x, y) -> x + 0.3 * y < 190 ? 0 : noisy[(int) y][(int) x],
            "a small tile on black",
            (x, y) -> x > 100 && x < 150 && y > 100 && y < 150 ? noisy[(int) y][(int) x] : 0,
            "saturated",
            (x, y) -> Math.min(255, noisy[(int) y][(int) x] + (x < 150 ? 170 : 0)),
            "clipped at zero",
            (x, y) -> Math.max(0, noisy[(int) y][(int) x] - (x < 150 ? 95 : 0)),
            "a wild pixel",
            (x, y) -> x == 9 && y == 9 ? 1e25 : noisy[(int) y][(int) x],
            "holes",
            (x, y) -> x % 40 < 10 ? Double.NaN : noisy[(int) y][(int) x]);
    damage.forEach(
        (name, picture) ->
            assertThat(of(Pictures.of(256, 256, picture)).sigma())
                .as(name)
                .isCloseTo(10, withinPercentage(7)));
  }

  @Test
  void ignoresATiltAndACurveThatDwarfTheDetail() {
    double[][] noisy = Pictures.noisy(SCENE, 10, 7).read(Plane.FIRST);
    Image curved =
        Pictures.of(256, 256, (x, y) -> noisy[(int) y][(int) x] + 40 * x - 25 * y + 0.2 * x * x);
    assertThat(of(curved).sigma())
        .isCloseTo(of(Pictures.noisy(SCENE, 10, 7)).sigma(), withinPercentage(1));
  }

  @Test
  void leavesTerracesLevel() {
    Image terraces = Pictures.noisy(Pictures.of(200, 200, (x, y) -> x < 120 ? 0 : 1000), 1, 8);
    Form form = Form.of(Sample.of(terraces, 0, Monitor.NONE), true);
    assertThat(form.at(199, 100) - form.at(0, 100)).isCloseTo(0, within(5.0));
  }

  @Test
  void readsABoundedSampleOfAHugeImage() {
    AtomicLong read = new AtomicLong();
    Random random = new Random(9);
    Image huge =
        Image.of(
            new Shape(100_000, 100_000, 1, 500, 2),
            PixelType.FLOAT32,
            (plane, x, y, rows) -> {
              read.addAndGet((long) rows.length * rows[0].length);
              Arrays.stream(rows)
                  .forEach(row -> Arrays.setAll(row, i -> 5 * random.nextGaussian()));
            },
            Metadata.titled("huge"));
    assertThat(of(huge).sigma()).isCloseTo(5, withinPercentage(2));
    assertThat(read.get()).isLessThan(1_000_000);
  }

  @Test
  void measuresAProfileOfOneRow() {
    assertThat(of(Pictures.noisy(Pictures.of(2000, 1, (x, y) -> x < 900 ? 0 : 50), 2, 10)).sigma())
        .isCloseTo(2, withinPercentage(10));
  }

  @Test
  void simulatedPhotonsHaveThePoissonMeanAndVariance() {
    for (double mean : new double[] {0.3, 25, 300, 5000}) {
      Image flat = Pictures.of(200, 200, (x, y) -> mean);
      Image counts = Pictures.photons(flat, 11);
      assertThat(Pictures.mean(counts)).isCloseTo(mean, within(4 * Math.sqrt(mean) / 200));
      assertThat(Pictures.rms(counts, flat)).isCloseTo(Math.sqrt(mean), withinPercentage(2.5));
    }
  }
}
