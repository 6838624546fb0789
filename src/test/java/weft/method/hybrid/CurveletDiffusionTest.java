package weft.method.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weft.Weft;
import weft.image.Image;
import weft.method.Method;
import weft.method.hybrid.CurveletDiffusion.Scheme;
import weft.method.shrinkage.Rule;
import weft.method.shrinkage.Shrinkage;
import weft.pipeline.Options;
import weft.testing.Pictures;

class CurveletDiffusionTest {
  private static final Image CLEAN =
      Pictures.of(96, 96, (x, y) -> Math.hypot(x - 48, y - 44) < 25 ? 160 : 60);
  private static final Image NOISY = Pictures.noisy(CLEAN, 20, 1);

  private static Image run(Method method) {
    return Weft.apply(method, NOISY, Options.defaults().withSigma(20));
  }

  private static Image shrunk(double threshold) {
    return run(Shrinkage.defaults().withRule(Rule.HARD).withThreshold(threshold));
  }

  @Test
  void theTvSchemeStartsFromHardShrinkageAndTheOthersFromTheInput() {
    CurveletDiffusion start = CurveletDiffusion.defaults().withThreshold(2).withIterations(0);
    assertThat(Pictures.worst(run(start), shrunk(2))).isLessThan(1e-3);
    assertThat(Pictures.worst(run(start.withScheme(Scheme.SIMPLIFIED)), NOISY)).isLessThan(1e-3);
  }

  @Test
  void withEveryCoefficientKeptNothingIsLeftToDiffuse() {
    for (Scheme scheme : Scheme.values()) {
      assertThat(
              Pictures.worst(
                  run(
                      CurveletDiffusion.defaults()
                          .withScheme(scheme)
                          .withThreshold(0)
                          .withIterations(2)),
                  NOISY))
          .isLessThan(1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySchemeMendsTooHighAThreshold(Scheme scheme) {
    Image result =
        run(CurveletDiffusion.defaults().withScheme(scheme).withThreshold(5).withIterations(30));
    assertThat(Pictures.rms(result, CLEAN)).isLessThan(Pictures.rms(shrunk(5), CLEAN));
  }

  @Test
  void theTvSchemeRingsLessThanShrinkageAroundADisc() {
    assertThat(Pictures.psnr(run(CurveletDiffusion.defaults()), CLEAN))
        .isGreaterThan(Pictures.psnr(shrunk(2.3), CLEAN) + 1);
  }

  @Test
  void anUnstableStepIsRefusedWithTheLimit() {
    assertThatThrownBy(
            () -> run(CurveletDiffusion.defaults().withScheme(Scheme.FINAL).withStep(0.2)))
        .hasMessageContaining("0.1667");
    assertThatThrownBy(() -> run(CurveletDiffusion.defaults().withStep(2)))
        .hasMessageContaining("0.5");
  }
}
