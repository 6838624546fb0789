package weft.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Weft;
import weft.image.Image;
import weft.image.PixelType;
import weft.io.Formats;
import weft.kernel.diffusion.Diffusivity;
import weft.method.diffusion.GalerkinDiffusion.Start;
import weft.method.diffusion.NonlinearDiffusion.Scheme;
import weft.pipeline.Options;
import weft.testing.Data;
import weft.testing.Pictures;

class DiffusionMethodsTest {
  private static final Image SCENE = Pictures.scene(96, 96);
  private static final Image NOISY = Pictures.noisy(SCENE, 20, 1);

  @ParameterizedTest
  @CsvSource({"INTERPOLATING, pm_interpolating_output.tif", "PLAIN, pm_plain_output.tif"})
  void galerkinMatchesDirectNewton(Start start, String expected) {
    Image input = Formats.read(Data.reference("denoise_input.tif"));
    Image result =
        Weft.apply(
            GalerkinDiffusion.defaults()
                .withKappa(0.03)
                .withStep(0.24)
                .withIterations(10)
                .withStart(start),
            input);
    assertThat(Pictures.worst(result, Formats.read(Data.reference(expected)))).isLessThan(2e-4);
    assertThat(Pictures.mean(result)).isCloseTo(Pictures.mean(input), within(1e-6));
  }

  @Test
  void galerkinDampsACosineInOneRowByItsClosedForm() {
    double frequency = Math.PI * 8 / 32;
    double mass = (66 + 52 * Math.cos(frequency) + 2 * Math.cos(2 * frequency)) / 120;
    double gain = Math.pow(mass / (mass + 0.2 * (2 - 2 * Math.cos(frequency))), 3);
    Image wave = Pictures.of(32, 1, (x, y) -> Math.cos(frequency * (x + 0.5)));
    Image result =
        Weft.apply(
            GalerkinDiffusion.defaults().withKappa(1e4).withStep(0.2).withIterations(3), wave);
    assertThat(Pictures.worst(result, Pictures.map(wave, PixelType.FLOAT32, value -> gain * value)))
        .isLessThan(1e-3);
  }

  @Test
  void everySchemeAndDiffusivityRemovesNoiseAndKeepsTheMean() {
    NonlinearDiffusion plain = NonlinearDiffusion.defaults();
    Stream.of(
            Arrays.stream(Scheme.values()).map(plain::withScheme),
            Arrays.stream(Diffusivity.values()).map(plain::withDiffusivity),
            Stream.of(
                plain.withBlur(1),
                plain.withNeighbours(8),
                plain.withLambda(0.05),
                plain.withScheme(Scheme.DIGITAL_TV).withNeighbours(8)))
        .flatMap(methods -> methods)
        .forEach(
            method -> {
              Image result = Weft.apply(method, NOISY);
              assertThat(Pictures.rms(result, SCENE)).as("%s", method).isLessThan(9);
              assertThat(Pictures.mean(result))
                  .as("%s", method)
                  .isCloseTo(Pictures.mean(NOISY), within(0.05));
            });
  }

  @Test
  void theDigitalTvFilterSettlesWhereItsEulerEquationSays() {
    // Two pixels: w (u1 - u0) = 2 = lambda (u0 - f0), so each moves by 2 / lambda.
    Image pair = Pictures.of(2, 1, (x, y) -> 100 * x);
    NonlinearDiffusion filter =
        NonlinearDiffusion.defaults()
            .withScheme(Scheme.DIGITAL_TV)
            .withLambda(0.1)
            .withKappa(0)
            .withIterations(200);
    assertThat(Pictures.values(Weft.apply(filter, pair)))
        .containsExactly(new double[] {20, 80}, within(0.01));
  }

  @Test
  void totalVariationFlowMovesAStepAtUnitSpeed() {
    Image pair = Pictures.of(2, 1, (x, y) -> 100 * x);
    NonlinearDiffusion flow =
        NonlinearDiffusion.defaults()
            .withScheme(Scheme.TV_FLOW)
            .withKappa(0.5)
            .withStep(0.2)
            .withIterations(100);
    assertThat(Pictures.values(Weft.apply(flow, pair)))
        .containsExactly(new double[] {10, 90}, within(0.01));
  }

  @Test
  void coherenceGainsAlikeAtEveryAngleAndDoesNotBlurStripes() {
    DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
    for (double degrees : new double[] {0, 22, 45}) {
      double angle = Math.toRadians(degrees);
      Image stripes =
          Pictures.of(192, 192, (x, y) -> 50 * Math.sin(x * Math.cos(angle) + y * Math.sin(angle)));
      Image noisy = Pictures.noisy(stripes, 25, 1);
      Options options = Options.defaults().withSigma(25);
      gains.accept(
          Pictures.psnr(Weft.apply(CoherenceDiffusion.defaults(), noisy, options), stripes)
              - Pictures.psnr(noisy, stripes));
      assertThat(Pictures.rms(Weft.apply(CoherenceDiffusion.defaults(), stripes, options), stripes))
          .isLessThan(0.7);
    }
    assertThat(gains.getMin()).isGreaterThan(8).isGreaterThan(gains.getMax() - 1);
  }

  @Test
  void refusesAStepAboveTheLimitAndAnOptionThatTheSchemeLacks() {
    assertThatThrownBy(() -> Weft.apply(NonlinearDiffusion.defaults().withStep(0.26), NOISY))
        .hasMessageContaining("limit of 0.25");
    assertThatThrownBy(() -> CoherenceDiffusion.defaults().withStep(0.6))
        .hasMessageContaining("limit of 0.5");
    assertThatThrownBy(() -> GalerkinDiffusion.defaults().withStep(0.3))
        .hasMessageContaining("limit of 0.25");
    assertThatThrownBy(
            () ->
                Weft.apply(
                    NonlinearDiffusion.defaults().withScheme(Scheme.TV_FLOW).withBlur(1), NOISY))
        .hasMessageStartingWith("blur:");
  }
}
