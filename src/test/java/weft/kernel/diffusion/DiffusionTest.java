package weft.kernel.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Rows;
import weft.support.OptionException;

class DiffusionTest {
  private static final Stencil EIGHT = Stencil.of(8, Spacing.UNIT, false);

  @Test
  void spreadsAnImpulseAsWorkedOutByHand() {
    Grid u = new Grid(3, 3);
    u.row(1)[1] = 1;
    new Diffusion(u, EIGHT, Diffusivity.PERONA_MALIK, 1, null, null).step(u, u, 1.0 / 6);
    double side = 1.0 / 12;
    double corner = 1.0 / 18;
    assertThat(Grids.values(u))
        .containsExactly(
            new double[] {corner, side, corner, side, 4.0 / 9, side, corner, side, corner},
            within(1e-6));
  }

  @Property(tries = 80, seed = "1")
  void matchesTheLiteralFormula(
      @ForAll long seed,
      @ForAll Diffusivity diffusivity,
      @ForAll boolean diagonals,
      @ForAll boolean guided) {
    Random random = new Random(seed);
    Grid u = Grids.random(random);
    Grid guide = guided ? Grids.random(u.width(), u.height(), u.depth(), random) : u;
    Grid known = Grids.mask(u, 0.2, random);
    Grid variance =
        Rows.addScaled(
            u.blank().fill(0.5f), 1, Grids.random(u.width(), u.height(), u.depth(), random));
    // Eight neighbours have the weights 1 / e² on square pixels only.
    Spacing spacing = diagonals ? Spacing.UNIT : new Spacing(1.5, 1, 3);
    Grid expected = u.copy();
    for (int a = 0; a < u.box().volume(); a++) {
      for (int b = 0; b < u.box().volume(); b++) {
        int dx = Math.abs(a % u.width() - b % u.width());
        int dy = Math.abs(a / u.width() % u.height() - b / u.width() % u.height());
        int dz = Math.abs(a / u.width() / u.height() - b / u.width() / u.height());
        if (dx + dy + dz == 1 || (diagonals && dx == 1 && dy == 1 && dz == 0)) {
          double length =
              Math.hypot(Math.hypot(dx * spacing.x(), dy * spacing.y()), dz * spacing.z());
          double kappa = 0.3 * Math.sqrt((at(variance, a) + at(variance, b)) / 2);
          double slope = Math.abs(at(guide, b) - at(guide, a)) / length / kappa;
          double conductance =
              switch (diffusivity) {
                case PERONA_MALIK -> 1 / (1 + slope * slope);
                case CHARBONNIER -> 1 / Math.hypot(1, slope);
                case TV -> Math.min(1, 1 / slope);
                case LINEAR -> 1;
              };
          double weight =
              at(known, a) * at(known, b) * (diagonals && dz == 1 ? 2 : 1) / (length * length);
          expected.row(a / u.width())[a % u.width()] +=
              (float) (0.1 * weight * conductance * (at(u, b) - at(u, a)));
        }
      }
    }
    new Diffusion(
            u,
            Stencil.of(diagonals ? 8 : 4, spacing, u.depth() > 1),
            diffusivity,
            0.3,
            variance,
            known)
        .step(u, guide, 0.1);
    assertThat(Grids.values(u)).containsExactly(Grids.values(expected), within(1e-5));
  }

  @Test
  void spreadsEquallyFarAlongEachPhysicalAxis() {
    Spacing spacing = new Spacing(1, 2, 3);
    for (int neighbours : new int[] {4, 8}) {
      Grid u = new Grid(9, 9, 9);
      u.row(4, 4)[4] = 1;
      Diffusion diffusion =
          new Diffusion(
              u, Stencil.of(neighbours, spacing, true), Diffusivity.LINEAR, 1, null, null);
      for (int i = 0; i < 4; i++) {
        diffusion.step(u, u, 0.1);
      }
      double[] moments = new double[3];
      for (int i = 0; i < 729; i++) {
        int[] position = {i % 9, i / 9 % 9, i / 81};
        for (int axis = 0; axis < 3; axis++) {
          moments[axis] += at(u, i) * Math.pow((position[axis] - 4) * (axis + 1), 2);
        }
      }
      double heat = 2 * 0.4 * neighbours / 4;
      assertThat(moments).containsExactly(new double[] {heat, heat, heat}, within(1e-5));
    }
  }

  @Property(tries = 20, seed = "3")
  void keptConductancesGiveThePlainSteps(@ForAll long seed, @ForAll Diffusivity diffusivity) {
    Random random = new Random(seed);
    Grid plain = Grids.random(random);
    Grid guide = Grids.random(plain.width(), plain.height(), plain.depth(), random);
    Grid variance = Rows.addScaled(plain.blank().fill(0.5f), 1, guide);
    Diffusion diffusion =
        new Diffusion(
            plain,
            Stencil.of(8, Spacing.UNIT, true),
            diffusivity,
            0.3,
            variance,
            Grids.mask(plain, 0.2, random));
    Grid fast = plain.copy();
    Consumer<Grid> steps = diffusion.stepsAlong(guide, 0.1);
    for (int step = 0; step < 3; step++) {
      diffusion.step(plain, guide, 0.1);
      steps.accept(fast);
    }
    assertThat(Grids.values(fast)).containsExactly(Grids.values(plain), within(1e-5));
  }

  @Test
  void letsNothingFlowAtKappaZero() {
    Grid u = Grid.wrap(new float[][] {{1, 1, 5}, {1, 2, 5}});
    new Diffusion(u, EIGHT, Diffusivity.PERONA_MALIK, 0, null, null).step(u, u, 0.1);
    assertThat(Grids.values(u)).containsExactly(1, 1, 5, 1, 2, 5);
  }

  @Test
  void refusesAStepAboveTheLimitAndTakesTheLimitAsPrinted() {
    assertThatThrownBy(() -> EIGHT.checkStep(0.17))
        .isInstanceOf(OptionException.class)
        .hasMessageContaining("step")
        .hasMessageContaining("0.1667");
    assertThat(EIGHT.checkStep(0.1667)).isCloseTo(1.0 / 6, within(1e-12));
    assertThat(Stencil.of(4, Spacing.UNIT, true).stabilityLimit())
        .isCloseTo(1.0 / 6, within(1e-12));
  }

  @Property(tries = 20, seed = "2")
  void curvatureIsMinusTheGradientOfTotalVariation(@ForAll long seed) {
    Grid u = Grids.random(6, 5, 1, new Random(seed));
    Grid curvature = new Curvature(u, new Spacing(1, 2, 1), 0.2, null, null).of(u);
    for (int i = 0; i < 30; i++) {
      double[] above = Grids.values(u);
      double[] below = Grids.values(u);
      above[i] += 1e-6;
      below[i] -= 1e-6;
      assertThat(at(curvature, i))
          .isCloseTo((variation(below) - variation(above)) / 2e-6, within(1e-4));
    }
  }

  private static double variation(double[] u) {
    double sum = 0;
    for (int i = 0; i < 30; i++) {
      double dx = i % 6 < 5 ? u[i + 1] - u[i] : 0;
      double dy = i < 24 ? (u[i + 6] - u[i]) / 2 : 0;
      sum += Math.sqrt(dx * dx + dy * dy + 0.04);
    }
    return sum;
  }

  private static double at(Grid grid, int index) {
    return grid.row(index / grid.width())[index % grid.width()];
  }
}
