package weft.method.shrinkage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weft.Weft;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.transform.Band;
import weft.kernel.transform.Frame;
import weft.kernel.transform.Transform;
import weft.noise.Correlation;
import weft.noise.Noise;
import weft.noise.NoiseField;
import weft.pipeline.Options;
import weft.testing.Pictures;

class ShrinkageTest {
  private static final Image CLEAN = Pictures.scene(128, 128);

  @ParameterizedTest
  @EnumSource
  void eachRuleMatchesItsFormulaAlsoAtTheBandsBorder(Rule rule) {
    Grid complex = Pictures.grid(Pictures.noisy(Pictures.of(10, 4, (x, y) -> 0), 1, 2));
    DoubleBinaryOperator energy =
        (x, y) -> {
          float[] row = complex.row(Math.floorMod((int) y, 4));
          int at = 2 * Math.floorMod((int) x, 5);
          return row[at] * row[at] + row[at + 1] * row[at + 1];
        };
    double threshold = 1.2;
    Grid removed = rule.removedShares(complex.rows(), 0.72f, new Grid(5, 4).fill(2));
    for (int y = 0; y < 4; y++) {
      for (int x = 0; x < 5; x++) {
        double modulus = Math.sqrt(energy.applyAsDouble(x, y));
        double around = 0;
        for (int i = 0; i < 9; i++) {
          around += energy.applyAsDouble(x + i % 3 - 1, y + i / 3 - 1) / 9;
        }
        double gain =
            switch (rule) {
              case HARD -> modulus >= threshold ? 1 : 0;
              case SOFT -> 1 - threshold / modulus;
              case GARROTE -> 1 - Math.pow(threshold / modulus, 2);
              case NEIGHBOURHOOD -> 1 - threshold * threshold / around;
            };
        assertThat(1.0 - removed.row(y)[x]).isCloseTo(Math.max(0, gain), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyRuleRemovesOverAThirdOfTheNoise(Transform.Kind kind) {
    Image noisy = Pictures.noisy(CLEAN, 20, 1);
    for (Rule rule : Rule.values()) {
      Image result =
          Weft.apply(
              Shrinkage.defaults().withTransform(kind).withRule(rule),
              noisy,
              Options.defaults().withSigma(20));
      assertThat(Pictures.rms(result, CLEAN)).as("%s", rule).isLessThan(13);
    }
  }

  @Test
  void aThresholdOfZeroChangesNothingAndOneBelowIsRefused() {
    Image noisy = Pictures.noisy(CLEAN, 20, 1);
    assertThat(Pictures.worst(Weft.apply(Shrinkage.defaults().withThreshold(0), noisy), noisy))
        .isZero();
    assertThatThrownBy(() -> Shrinkage.defaults().withThreshold(-1))
        .hasMessageContainingAll("threshold", "0 or more");
  }

  @ParameterizedTest
  @EnumSource
  void theNoiseOfEachBandFollowsTheCorrelation(Transform.Kind kind) {
    // The mean of two neighbours along x, at variance 1, has the correlation 1/2 at lag 1.
    Grid white = Pictures.grid(Pictures.noisy(Pictures.of(384, 384, (x, y) -> 0), 1, 3));
    Grid noisy =
        Pictures.grid(
            Pictures.of(
                384,
                384,
                (x, y) ->
                    (white.row((int) y)[(int) x] + white.row((int) y)[(int) (x + 1) % 384])
                        / Math.sqrt(2)));
    Noise model = new Noise(1, 0, 1, 1, Correlation.alongRows(0.5));
    Frame frame = Transform.of(kind).frame(noisy.box());
    BandNoise predicted = new BandNoise(new NoiseField(model, noisy, null), frame, noisy.box());
    float[][] spectrum = frame.spectrum(noisy);
    // These bands cover enough frequencies for a sampling error well below 15 %.
    for (Band band :
        frame.details().stream()
            .filter(band -> band.scale() == 1 && band.noiseLevel() > 0.3)
            .toList()) {
      double measured = Pictures.mean(Pictures.image(Rule.energies(frame.analyse(spectrum, band))));
      // The model never lets the power fall below 0.02.
      double slack = 0.02 * Math.pow(band.noiseLevel(), 2);
      assertThat(measured)
          .as("%s", band)
          .isCloseTo(predicted.level(band), within(0.15 * measured + slack));
    }
  }

  @Test
  void theThresholdFollowsNoiseThatRisesWithBrightness() {
    Image clean = Pictures.of(256, 128, (x, y) -> x < 128 ? 20 + 6 * Math.sin(0.9 * y) : 2000);
    Random random = new Random(4);
    Grid noisy =
        Pictures.grid(
            Pictures.map(
                clean, PixelType.FLOAT32, mean -> mean + Math.sqrt(mean) * random.nextGaussian()));
    NoiseField photons =
        new NoiseField(new Noise(Math.sqrt(1010), 1, 0, 1, Correlation.WHITE), noisy, null);
    Grid result =
        Shrinker.on(Transform.curvelets(), noisy, photons, Monitor.NONE)
            .shrink(noisy, Rule.NEIGHBOURHOOD, 1.4);
    Grid error = Rows.addScaled(result, -1, Pictures.grid(clean));
    Image none = Pictures.of(80, 128, (x, y) -> 0);
    // One threshold for both halves would wipe out the faint stripes (4.2) and leave noise (over
    // 15).
    assertThat(Pictures.rms(Pictures.image(error.crop(new Box(0, 0, 80, 128))), none))
        .isLessThan(1.5);
    assertThat(Pictures.rms(Pictures.image(error.crop(new Box(176, 0, 80, 128))), none))
        .isLessThan(6);
  }
}
