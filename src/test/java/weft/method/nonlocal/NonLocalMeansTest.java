package weft.method.nonlocal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Weft;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.io.Formats;
import weft.pipeline.Options;
import weft.testing.Data;
import weft.testing.Pictures;

class NonLocalMeansTest {
  private static final NonLocalMeans CLASSIC =
      NonLocalMeans.defaults().withFormula(NonLocalMeans.Formula.CLASSIC);

  @ParameterizedTest
  @CsvSource({
    "same, 0.06, 3, 3, 10",
    "example, 0.04, 3, 3, 10",
    "cross, 0.04, 3, 3, 10",
    "same_small, 0.07, 2, 1, 5"
  })
  void matchesTheReferenceOutputs(String name, double h, int patch, double spread, int search) {
    NonLocalMeans method =
        CLASSIC
            .withH(h)
            .withPatch(patch)
            .withSpread(spread)
            .withSearch(search)
            .withScale(name.equals("cross") ? 2 : 1);
    if (name.equals("example")) {
      method = method.withExample(Formats.read(Data.reference("nlm_example.tif")));
    }
    Image result = Weft.apply(method, Formats.read(Data.reference("nlm_input.tif")));
    assertThat(Pictures.worst(result, Formats.read(Data.reference("nlm_" + name + "_output.tif"))))
        .isLessThan(1e-5);
  }

  @Property(seed = "1", tries = 25)
  void matchesTheLiteralFormulaForAnyExampleAndScale(
      @ForAll @IntRange(min = 1, max = 14) int width,
      @ForAll @IntRange(min = 3, max = 40) int exampleWidth,
      @ForAll @IntRange(min = 1, max = 3) int scale,
      @ForAll @IntRange(min = 0, max = 2) int patch,
      @ForAll boolean volume) {
    Image image = random(width, 9, volume ? 3 : 1, 1);
    Image example = random(exampleWidth, 11, volume ? 4 : 1, 2);
    Image result =
        Weft.apply(
            CLASSIC
                .withH(0.4)
                .withPatch(patch)
                .withSpread(1.5)
                .withSearch(2)
                .withExample(example)
                .withScale(scale),
            image,
            Options.defaults().withMode(Options.Mode.VOLUME).withTile(4));
    Grid full = Pictures.grid(example);
    Grid reduced =
        Pictures.grid(
            Pictures.of(
                new Shape(exampleWidth / scale, 11 / scale, 1, full.depth(), 1),
                PixelType.FLOAT32,
                (x, y, plane) ->
                    IntStream.range(0, scale * scale)
                        .mapToDouble(
                            i ->
                                full.row(y * scale + i / scale, plane.slice())[
                                    x * scale + i % scale])
                        .average()
                        .orElseThrow()));
    assertThat(Pictures.worst(result, literal(Pictures.grid(image), reduced, patch)))
        .isLessThan(1e-4);
  }

  @Test
  void matchesTheLiteralFormulaWithinAVolume() {
    Image image = random(9, 8, 6, 3);
    Image result =
        Weft.apply(
            CLASSIC.withH(0.8).withPatch(1).withSpread(1.5).withSearch(2),
            image,
            Options.defaults().withMode(Options.Mode.VOLUME));
    Grid grid = Pictures.grid(image);
    assertThat(Pictures.worst(result, literal(grid, grid, 1, 0.8))).isLessThan(1e-4);
  }

  @Test
  void thePatchwiseFormBeatsTheClassicOneAndACleanExampleBeatsBoth() {
    Image clean = Pictures.scene(96, 96);
    Image noisy = Pictures.noisy(clean, 20, 4);
    double classic = Pictures.rms(Weft.apply(CLASSIC, noisy), clean);
    double patchwise = Pictures.rms(Weft.apply(NonLocalMeans.defaults(), noisy), clean);
    assertThat(patchwise).isLessThan(classic);
    assertThat(Pictures.rms(Weft.apply(NonLocalMeans.defaults().withExample(clean), noisy), clean))
        .isLessThan(patchwise);
    assertThat(Pictures.rms(Weft.apply(NonLocalMeans.defaults().withScale(2), noisy), clean))
        .isLessThan(15);
  }

  @Test
  void withNoSmoothingTheClassicFormReturnsItsInput() {
    Image noisy = random(20, 20, 1, 5);
    assertThat(Pictures.worst(Weft.apply(CLASSIC.withH(0), noisy), noisy)).isLessThan(1e-6);
  }

  @Test
  void refusesAHugeSearchAndAScaleBeyondTheImage() {
    assertThatThrownBy(() -> NonLocalMeans.defaults().withSearch(100000))
        .hasMessageContainingAll("search", "1 to 100");
    assertThatThrownBy(() -> Weft.apply(CLASSIC.withScale(9), random(20, 8, 1, 6)))
        .hasMessageContainingAll("scale", "at most 8");
  }

  private static Image random(int width, int height, int slices, long seed) {
    Random random = new Random(seed);
    return Pictures.of(
        new Shape(width, height, 1, slices, 1),
        PixelType.FLOAT32,
        (x, y, plane) -> random.nextGaussian());
  }

  private static Image literal(Grid image, Grid example, int patch) {
    return literal(image, example, patch, 0.4);
  }

  /** Ebrahimi and Vrscay's equations 5 to 7, with a search radius of 2 and a spread of 1.5. */
  private static Image literal(Grid image, Grid example, int patch, double h) {
    return Pictures.of(
        new Shape(image.width(), image.height(), 1, image.depth(), 1),
        PixelType.FLOAT64,
        (x, y, plane) -> {
          int[] here = {x, y, plane.slice()};
          List<double[]> candidates = new ArrayList<>();
          for (int i = 0; i < 125; i++) {
            int[] there = {
              x * example.width() / image.width() + i % 5 - 2,
              y * example.height() / image.height() + i / 5 % 5 - 2,
              plane.slice() * example.depth() / image.depth() + i / 25 - 2
            };
            if (example.box().intersect(new Box(there[0], there[1], there[2], 1, 1, 1)).volume()
                > 0) {
              candidates.add(
                  new double[] {
                    distance(image, here, example, there, patch), at(example, there, 0, 0, 0)
                  });
            }
          }
          double least = candidates.stream().mapToDouble(pair -> pair[0]).min().orElseThrow();
          return candidates.stream()
                  .mapToDouble(pair -> Math.exp((least - pair[0]) / (h * h)) * pair[1])
                  .sum()
              / candidates.stream()
                  .mapToDouble(pair -> Math.exp((least - pair[0]) / (h * h)))
                  .sum();
        });
  }

  private static double distance(Grid image, int[] here, Grid example, int[] there, int patch) {
    double sum = 0;
    double total = 0;
    int deep = image.depth() > 1 ? patch : 0;
    for (int k = -deep; k <= deep; k++) {
      for (int j = -patch; j <= patch; j++) {
        for (int i = -patch; i <= patch; i++) {
          double weight = Math.exp(-(i * i + j * j + k * k) / (2 * 1.5 * 1.5));
          sum += weight * Math.pow(at(image, here, i, j, k) - at(example, there, i, j, k), 2);
          total += weight;
        }
      }
    }
    return sum / total;
  }

  private static double at(Grid grid, int[] position, int dx, int dy, int dz) {
    return grid.row(
            Grid.mirror(position[1] + dy, grid.height()),
            Grid.mirror(position[2] + dz, grid.depth()))[
        Grid.mirror(position[0] + dx, grid.width())];
  }
}
