package weft.method.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weft.Weft;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.image.Spacing;
import weft.kernel.Rows;
import weft.measure.Table;
import weft.method.variational.TotalVariation.Colour;
import weft.method.variational.TotalVariation.Solver;
import weft.pipeline.Options;
import weft.support.OptionException;
import weft.testing.Pictures;

class SolversTest {
  @ParameterizedTest
  @MethodSource("weft.method.variational.ReferenceCase#all")
  void autoGoesFromTheInputsEnergyToTheLeastWithoutARise(ReferenceCase row) {
    double[] energies = row.energies(row.method());
    // Inpainting starts from a filled image.
    double start = row.name().equals("inpaint") ? inpaintingEnergy(row.input()) : energies[0];
    assertThat(start / row.atInput()).isCloseTo(1, within(1e-6));
    assertThat(row.gap(energies)).isBetween(-1e-6, 1e-5);
    for (int i = 1; i < energies.length; i++) {
      assertThat(energies[i]).isLessThan(energies[i - 1] * (1 + 1e-7));
    }
    Options.Mode mode =
        row.input().shape().slices() > 1 ? Options.Mode.VOLUME : Options.Mode.SLICES;
    Image result = Weft.apply(row.method(), row.input(), Options.defaults().withMode(mode));
    assertThat(Pictures.rms(result, row.minimiser())).isLessThan(1e-3);
    assertThat(result.info()).doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource({
    "denoise, GONZALEZ, false", "denoise, MEAN_VALUE, false", "denoise, ITOH_ABE, false",
        "denoise, EULER, false", "denoise, LAGGED, false",
    "denoise, GONZALEZ, true", "deblur, GONZALEZ, false", "deblur, LAGGED, false",
        "inpaint, ITOH_ABE, true", "inpaint, LAGGED, false",
    "colour, GONZALEZ, false", "colour, ITOH_ABE, false", "colour_coupled, ITOH_ABE, false",
        "denoise3d, ITOH_ABE, false"
  })
  void aNamedSolverReachesTheLeastEnergy(String name, Solver solver, boolean adaptive) {
    ReferenceCase row = ReferenceCase.named(name);
    TotalVariation method =
        row.method().withSolver(solver).withAdaptive(adaptive).withIterations(200);
    assertThat(row.gap(row.energies(method))).isBetween(-1e-6, 1e-4);
  }

  private enum Gradient {
    GONZALEZ,
    MEAN_VALUE,
    ITOH_ABE
  }

  @Property(tries = 90, seed = "1")
  void aDiscreteGradientLowersTheEnergyByThePapersIdentity(
      @ForAll long seed, @ForAll Gradient gradient, @ForAll Colour colour) {
    Random random = new Random(seed);
    double tau = Math.pow(10, -1 + 5 * random.nextDouble());
    Shape shape = new Shape(6, 5, colour == Colour.SEPARATE ? 1 : 2, 1 + random.nextInt(2), 1);
    Image image =
        Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> random.nextDouble())
            .withSpacing(1, 1.5, 2, "mm");
    TotalVariation task =
        gradient != Gradient.ITOH_ABE && random.nextBoolean()
            ? TotalVariation.deblurring(0.6)
            : TotalVariation.defaults();
    Table trace =
        ReferenceCase.trace(
            task.withAlpha(0.1)
                .withBeta(0.001)
                .withP(random.nextBoolean() ? 1 : 0.2 + 0.8 * random.nextDouble())
                .withColour(colour)
                .withSolver(Solver.valueOf(gradient.name()))
                .withStep(tau)
                .withIterations(4)
                .withTolerance(0),
            image);
    double[] energy = trace.numbers("energy");
    double[] change = trace.numbers("change");
    assertThat(energy[1]).isLessThan(energy[0]);
    for (int i = 1; i < energy.length; i++) {
      double fall = change[i] * change[i] * shape.valueCount() / tau;
      assertThat(energy[i - 1] - energy[i]).isCloseTo(fall, within(2e-3 * fall + 1e-7 * energy[i]));
    }
  }

  @ParameterizedTest
  @CsvSource({"GONZALEZ", "MEAN_VALUE"})
  void onAQuadraticEnergyTheImplicitStepIsTheMidpointRule(Solver solver) {
    // With p = 2 and alpha = 1/4, the difference e of two pixels follows e' = -(2 e - 1) from 1.
    Image pair = Pictures.of(2, 1, (x, y) -> x);
    TotalVariation method =
        TotalVariation.defaults()
            .withAlpha(0.25)
            .withP(2)
            .withSolver(solver)
            .withStep(3)
            .withIterations(1);
    double[] result = Pictures.values(Weft.apply(method, pair));
    assertThat(result[1] - result[0]).isCloseTo(1 - 3.0 / (1 + 3), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"AUTO, 0.2", "AUTO, 0.8", "LAGGED, 0.2", "LAGGED, 0.8"})
  void frozenWeightsNeverRaiseANonConvexEnergy(Solver solver, double p) {
    ReferenceCase row = ReferenceCase.named("denoise");
    double[] energies = row.energies(row.method().withP(p).withSolver(solver).withIterations(25));
    for (int i = 1; i < energies.length; i++) {
      assertThat(energies[i]).isLessThan(energies[i - 1] * (1 + 1e-7));
    }
    assertThat(energies[energies.length - 1]).isLessThan(0.99 * energies[0]);
  }

  @Test
  void eulerOscillatesAboveItsLimitAndSaysSo() {
    ReferenceCase row = ReferenceCase.named("denoise");
    TotalVariation euler = row.method().withSolver(Solver.EULER).withIterations(100);
    assertThat(row.gap(row.energies(euler.withStep(0.5)))).isGreaterThan(0.01);
    assertThat(Weft.apply(euler.withStep(0.5), row.input()).info())
        .contains("stability limit of solver=euler, 0.147")
        .contains("did not converge within 100");
    assertThatThrownBy(() -> Weft.apply(euler.withStep(2.5), row.input()))
        .isInstanceOf(OptionException.class)
        .hasMessageContaining("0.147");
  }

  private static double inpaintingEnergy(Image image) {
    Grid u = Pictures.grid(image);
    Grid known =
        Rows.addScaled(
            u.blank().fill(1), -1, Pictures.grid(ReferenceCase.read("inpaint_mask.tif")));
    Penalty penalty = new Penalty(0.01, 0.001, 1, Colour.SEPARATE);
    return new Energy(DataTerm.of(u, known), Regulariser.uniform(penalty, u, Spacing.UNIT, 1))
        .value(u);
  }
}
