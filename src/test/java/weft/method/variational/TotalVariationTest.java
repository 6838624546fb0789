package weft.method.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weft.Weft;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.method.variational.TotalVariation.Border;
import weft.method.variational.TotalVariation.Colour;
import weft.method.variational.TotalVariation.Solver;
import weft.pipeline.Options;
import weft.testing.Pictures;

class TotalVariationTest {
  private static final Image SCENE = Pictures.scene(96, 80);
  private static final Image HOLE =
      Pictures.of(96, 80, (x, y) -> Math.hypot(x - 60, y - 20) < 6 ? 255 : 0);

  @Test
  void aStepLosesTheContrastThatTheClosedFormSays() {
    // Each side of a 1-D step moves by alpha over its length.
    Image step = Pictures.of(20, 1, (x, y) -> x < 10 ? 0 : 100);
    double[] result =
        Pictures.values(Weft.apply(TotalVariation.defaults().withAlpha(30).withBeta(1e-4), step));
    assertThat(result[0]).isCloseTo(3, within(0.1));
    assertThat(result[19]).isCloseTo(97, within(0.1));
  }

  @Test
  void aLargeAlphaLeavesNoSeam() {
    Image noisy = Pictures.noisy(Pictures.scene(300, 60), 10, 1);
    TotalVariation method = TotalVariation.defaults().withAlpha(100);
    assertThat(
            Pictures.worst(
                Weft.apply(method, noisy),
                Weft.apply(method, noisy, Options.defaults().withTile(64))))
        .isLessThan(0.2);
  }

  @Test
  void followsNoiseThatRisesWithBrightnessAndKeepsTheFlux() {
    Image clean =
        Pictures.map(Pictures.scene(192, 192), PixelType.FLOAT32, value -> Math.pow(value / 40, 4));
    Random random = new Random(1);
    Image noisy =
        Pictures.map(
            clean,
            PixelType.FLOAT32,
            value -> value + 3 * Math.sqrt(value) * random.nextGaussian());
    Image weighted = Weft.apply(TotalVariation.defaults(), noisy);
    Image uniform =
        Weft.apply(
            TotalVariation.defaults(),
            noisy,
            Options.defaults().withSigma(Pictures.rms(noisy, clean)));
    assertThat(Pictures.rms(weighted, clean)).isLessThan(0.9 * Pictures.rms(uniform, clean));
    assertThat(Pictures.mean(weighted)).isCloseTo(Pictures.mean(noisy), withinPercentage(0.1));
  }

  @Test
  void coupledChannelsBeatSeparateOnesOnSharedEdges() {
    double[][] scene = SCENE.read(new Plane(0, 0, 0));
    Image clean =
        Pictures.of(
            new Shape(96, 80, 3, 1, 1),
            PixelType.FLOAT32,
            (x, y, plane) -> scene[y][x] * (1 - 0.2 * plane.channel()));
    Image noisy = Pictures.noisy(clean, 20, 1);
    assertThat(
            Pictures.psnr(
                Weft.apply(TotalVariation.defaults().withColour(Colour.COUPLED), noisy), clean))
        .isGreaterThan(0.2 + Pictures.psnr(Weft.apply(TotalVariation.defaults(), noisy), clean));
  }

  @Test
  void deblursASceneThatGoesOnBeyondTheFrameWithoutRinging() {
    double[][] wide = Pictures.scene(110, 80).read(new Plane(0, 0, 0));
    Image clean = Pictures.of(64, 80, (x, y) -> wide[(int) y][(int) x + 14]);
    // An even, lopsided streak that does not sum to 1; its centre is tap 4.
    Image psf = Pictures.of(8, 1, (x, y) -> 1 + x);
    Image blurred =
        Pictures.noisy(
            Pictures.of(
                64,
                80,
                (x, y) ->
                    IntStream.range(0, 8)
                        .mapToDouble(i -> (1 + i) / 36.0 * wide[(int) y][(int) x + 14 - (i - 4)])
                        .sum()),
            1,
            1);
    double open = Pictures.rms(Weft.apply(TotalVariation.deblurring(psf), blurred), clean);
    assertThat(open).isLessThan(0.5 * Pictures.rms(blurred, clean));
    assertThat(open)
        .isLessThan(
            0.7
                * Pictures.rms(
                    Weft.apply(TotalVariation.deblurring(psf).withBorder(Border.MIRROR), blurred),
                    clean));
  }

  @Test
  void deblursAVolumeWithAMeasuredPsf() {
    Grid ball =
        Pictures.grid(
            Pictures.of(
                new Shape(24, 24, 1, 16, 1),
                PixelType.FLOAT32,
                (x, y, plane) ->
                    Math.hypot(Math.hypot(x - 12, y - 11), plane.slice() - 8) < 5 ? 100 : 0));
    Image psf =
        Pictures.of(
            new Shape(9, 9, 1, 9, 1),
            PixelType.FLOAT32,
            (x, y, plane) ->
                Math.exp(
                    -(Math.pow(x - 4, 2) + Math.pow(y - 4, 2) + Math.pow(plane.slice() - 4, 2))
                        / 2));
    Image blurred = Pictures.noisy(Pictures.image(Gaussian.blur(ball, 1, Spacing.UNIT)), 1, 1);
    Image sharp =
        Weft.apply(
            TotalVariation.deblurring(psf),
            blurred,
            Options.defaults().withMode(Options.Mode.VOLUME));
    assertThat(Pictures.rms(sharp, Pictures.image(ball)))
        .isLessThan(0.7 * Pictures.rms(blurred, Pictures.image(ball)));
    assertThatThrownBy(() -> Weft.apply(TotalVariation.deblurring(psf), blurred))
        .hasMessageContaining("mode=volume");
  }

  @Test
  void fillsALargeHoleInARampInFewSteps() {
    // With alpha given, the ramp is not taken out as a form, so the solver must find it.
    Image ramp = Pictures.of(400, 400, (x, y) -> x + 0.5 * y);
    Image holed =
        Pictures.of(
            400,
            400,
            (x, y) ->
                Math.max(Math.abs(x - 199.5), Math.abs(y - 199.5)) < 100
                    ? Double.NaN
                    : x + 0.5 * y);
    for (TotalVariation method :
        List.of(TotalVariation.inpainting(), TotalVariation.inpainting().withAlpha(0.6))) {
      assertThat(Pictures.rms(Weft.apply(method.withIterations(20), holed), ramp))
          .isLessThan(0.001 * 600);
    }
  }

  @Test
  void inpaintingContinuesAnEdgeAndLeavesKnownPixelsAlone() {
    Image edge = Pictures.of(96, 80, (x, y) -> x < 60 ? 10.3 + Math.sin(y) : 200);
    double[] before = Pictures.values(edge);
    double[] marks = Pictures.values(HOLE);
    Image damaged =
        Pictures.of(
            96, 80, (x, y) -> marks[(int) (96 * y + x)] > 0 ? -999 : before[(int) (96 * y + x)]);
    double[] after = Pictures.values(Weft.apply(TotalVariation.inpainting(HOLE), damaged));
    for (int i = 0; i < after.length; i++) {
      if (marks[i] == 0 || Math.abs(i % 96 - 59.5) > 3) {
        assertThat(after[i]).isCloseTo(before[i], within(marks[i] == 0 ? 0.0 : 20.0));
      }
    }
  }

  @Test
  void aHotPixelChangesNothingFarFromIt() {
    Image noisy = Pictures.noisy(SCENE, 10, 1);
    double[][] values = noisy.read(Plane.FIRST);
    Image hot = Pictures.of(96, 80, (x, y) -> x == 5 && y == 5 ? 1e5 : values[(int) y][(int) x]);
    Box far = new Box(0, 40, 96, 40);
    for (TotalVariation method :
        List.of(TotalVariation.defaults(), TotalVariation.deblurring(0.7))) {
      assertThat(
              Pictures.rms(
                  Pictures.crop(Weft.apply(method, hot), far),
                  Pictures.crop(Weft.apply(method, noisy), far)))
          .isLessThan(0.2);
    }
  }

  @Test
  void extremeSettingsGiveFiniteValues() {
    Image noisy = Pictures.noisy(Pictures.scene(24, 24), 10, 1);
    TotalVariation method = TotalVariation.defaults().withIterations(50);
    for (TotalVariation extreme :
        List.of(
            method.withBeta(1e-300),
            method.withBeta(1e300),
            method.withAlpha(0),
            method.withAlpha(1e300),
            method.withP(1e-3))) {
      assertThat(Pictures.worst(Weft.apply(extreme, noisy), noisy))
          .as("%s", extreme)
          .isLessThan(255);
    }
  }

  @Test
  void namesTheCauseOfBadInput() {
    assertThatThrownBy(() -> TotalVariation.deblurring(Pictures.of(2, 1, (x, y) -> x - 0.5)))
        .hasMessageContaining("sums to zero");
    assertThatThrownBy(() -> TotalVariation.deblurring(Pictures.of(2, 1, (x, y) -> 0 / x)))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> Weft.apply(TotalVariation.inpainting(Pictures.scene(8, 8)), SCENE))
        .hasMessageContaining("8 x 8");
    assertThatThrownBy(() -> Weft.apply(TotalVariation.inpainting(SCENE), SCENE))
        .hasMessageContaining("no known pixel");
    assertThatThrownBy(() -> TotalVariation.defaults().withP(0)).hasMessageStartingWith("p:");
    assertThatThrownBy(() -> TotalVariation.defaults().withP(2.1)).hasMessageContaining("up to 2");
    assertThatThrownBy(() -> Weft.apply(TotalVariation.defaults().withStep(1), SCENE))
        .hasMessageStartingWith("step:");
    assertThatThrownBy(() -> Weft.apply(TotalVariation.defaults().withAdaptive(true), SCENE))
        .hasMessageStartingWith("adaptive:");
    assertThatThrownBy(
            () -> Weft.apply(TotalVariation.deblurring(1).withSolver(Solver.ITOH_ABE), SCENE))
        .hasMessageStartingWith("solver:");
  }
}
