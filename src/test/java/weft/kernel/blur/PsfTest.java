package weft.kernel.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.diffusion.Grids;

class PsfTest {
  @Property(tries = 25, seed = "1")
  void mirroredBlurIsTheLiteralConvolutionAndHasAnExactTranspose(
      @ForAll long seed, @ForAll boolean large) {
    Random random = new Random(seed);
    Grid u = Grids.random(random);
    // A large kernel takes the FFT, and is wider than the image.
    int least = large ? 31 : 1;
    Grid kernel =
        Grids.random(
            least + random.nextInt(4),
            least + random.nextInt(4),
            1 + random.nextInt(u.depth()),
            random);
    Rows.scale(kernel, 1 / (float) Arrays.stream(Grids.values(kernel)).sum());
    Blur blur = Psf.of(kernel).mirrored(u.box(), Monitor.NONE);
    assertThat(Grids.values(blur.apply(u))).containsExactly(literal(u, kernel), within(1e-5));
    Grid v = Grids.random(u.width(), u.height(), u.depth(), random);
    assertThat(Grids.dot(blur.transpose(v), u))
        .isCloseTo(Grids.dot(v, blur.apply(u)), within(1e-3));
  }

  @Test
  void aGaussianIsRoundInPhysicalSpace() {
    Grid u = Grids.random(9, 8, 5, new Random(2));
    Spacing spacing = new Spacing(1, 2, 3);
    Grid blurred = Psf.gaussian(1.5, spacing, true).mirrored(u.box(), Monitor.NONE).apply(u);
    assertThat(Grids.values(blurred))
        .containsExactly(Grids.values(Gaussian.blur(u, 1.5, spacing)), within(1e-5));
  }

  private static double[] literal(Grid u, Grid kernel) {
    double[] taps = Grids.values(kernel);
    double[] result = new double[(int) u.box().volume()];
    for (int at = 0; at < result.length; at++) {
      for (int tap = 0; tap < taps.length; tap++) {
        int x = at % u.width() - (tap % kernel.width() - kernel.width() / 2);
        int y =
            at / u.width() % u.height()
                - (tap / kernel.width() % kernel.height() - kernel.height() / 2);
        int z =
            at / u.width() / u.height()
                - (tap / kernel.width() / kernel.height() - kernel.depth() / 2);
        result[at] +=
            taps[tap]
                * u.row(Grid.mirror(y, u.height()), Grid.mirror(z, u.depth()))[
                    Grid.mirror(x, u.width())];
      }
    }
    return result;
  }
}
