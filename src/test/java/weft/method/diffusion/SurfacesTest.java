package weft.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.method.Method;
import weft.method.diffusion.NonlinearDiffusion.Scheme;
import weft.method.variational.TotalVariation;
import weft.pipeline.Residual;
import weft.testing.Pictures;

/** The diffusion and total variation filters on height maps in metres. */
class SurfacesTest {
  private static final int SIDE = 80;
  private static final double NOISE = 10e-9;
  private static final double[][] ROUGH =
      Pictures.noisy(Pictures.scene(SIDE, SIDE), 10, 1).read(Plane.FIRST);

  static List<Method> filters() {
    NonlinearDiffusion diffusion = NonlinearDiffusion.defaults();
    return List.of(
        diffusion,
        diffusion.withNeighbours(8).withBlur(1),
        diffusion.withScheme(Scheme.TV_FLOW),
        diffusion.withScheme(Scheme.DIGITAL_TV),
        CoherenceDiffusion.defaults(),
        GalerkinDiffusion.defaults(),
        TotalVariation.defaults(),
        TotalVariation.defaults().withAlpha(NOISE),
        TotalVariation.deblurring(0.7));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void aSteepFormChangesNothingAndHolesStayHoles(Method method) {
    Image level = surface((x, y) -> holed(x, y), 1, 2.5);
    Image bent = surface((x, y) -> holed(x, y) + form(x, y), 1, 2.5);
    double[] removed = Pictures.values(Residual.of(level, Weft.apply(method, level)));
    double[] removedFromBent = Pictures.values(Residual.of(bent, Weft.apply(method, bent)));
    double[] result = Pictures.values(Weft.apply(method, bent));
    for (int i = 0; i < removed.length; i++) {
      assertThat(Double.isNaN(result[i]))
          .isEqualTo(Double.isNaN(holed(i % SIDE, Math.floorDiv(i, SIDE))));
      if (!Double.isNaN(result[i])) {
        assertThat(removedFromBent[i]).isCloseTo(removed[i], within(0.1 * NOISE));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void noiseIsSmoothedFurtherAlongTheFinerAxis(Method method) {
    double[][] noise =
        Pictures.noisy(Pictures.of(SIDE, SIDE, (x, y) -> 0), NOISE, 2).read(Plane.FIRST);
    for (boolean fineX : new boolean[] {true, false}) {
      Image result =
          Weft.apply(
              method, surface((x, y) -> noise[(int) y][(int) x], fineX ? 1 : 3, fineX ? 3 : 1));
      Image corner = Pictures.crop(result, new Box(0, 0, SIDE - 1, SIDE - 1));
      double alongX =
          Pictures.rms(corner, Pictures.crop(result, new Box(1, 0, SIDE - 1, SIDE - 1)));
      double alongY =
          Pictures.rms(corner, Pictures.crop(result, new Box(0, 1, SIDE - 1, SIDE - 1)));
      assertThat(fineX ? alongX / alongY : alongY / alongX).isLessThan(0.8);
    }
  }

  @Test
  void inpaintingFollowsTheForm() {
    Image filled =
        Weft.apply(
            TotalVariation.inpainting(), surface((x, y) -> 0 * holed(x, y) + form(x, y), 1, 2.5));
    assertThat(Pictures.worst(filled, surface(SurfacesTest::form, 1, 2.5)))
        .isLessThan(0.01 * NOISE);
  }

  private static double holed(double x, double y) {
    return Math.hypot(x - 55, y - 45) < 7 ? Double.NaN : 1e-9 * ROUGH[(int) y][(int) x];
  }

  private static double form(double x, double y) {
    return 1e-9 * (120 * x + 50 * y + 0.5 * x * x);
  }

  private static Image surface(DoubleBinaryOperator heights, double dx, double dy) {
    Image image =
        Pictures.of(
            new Shape(SIDE, SIDE), PixelType.FLOAT64, (x, y, plane) -> heights.applyAsDouble(x, y));
    return image
        .with(image.metadata().withScale(Scale.NONE.withValueUnit("m")))
        .withSpacing(dx, dy, 1, "um");
  }
}
