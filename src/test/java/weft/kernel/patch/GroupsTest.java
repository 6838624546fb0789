package weft.kernel.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.LeastSquares;
import weft.kernel.Monitor;
import weft.testing.Pictures;

/** The vectorised matching and group filters against their literal formulas. */
class GroupsTest {
  @Property(seed = "1", tries = 20)
  void sortingNetworksKeepTheNearest(
      @ForAll @IntRange(min = 0, max = 5) int power,
      @ForAll @IntRange(min = 32, max = 200) int count,
      @ForAll long seed) {
    Nearest nearest = new Nearest(1 << power, count, 3);
    nearest.reset();
    List<Integer> distances = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(distances, new Random(seed));
    for (int number = 0; number < count; number++) {
      nearest.offer(new float[] {distances.get(number), 0, 1e20f}, 100, number);
    }
    float[][] keys = nearest.finish();
    for (int rank = 0; rank < keys.length; rank++) {
      assertThat(distances.get(Nearest.number(keys[rank][0]))).isEqualTo(rank);
      assertThat(Nearest.number(keys[rank][1])).as("ties go to the earlier").isEqualTo(rank);
    }
  }

  @Test
  void matchesWhatAPlainSearchFinds() {
    Grid guide = Pictures.grid(Pictures.noisy(Pictures.scene(48, 40), 20, 1));
    Grouping grouping = new Grouping(8, 4, 16, new Radii(4, 4, 0), 5, false);
    Canvas canvas = new Canvas(guide.box(), guide.box(), grouping);
    float[] flat = canvas.flatten(guide);
    int[][] matches = new Matcher(canvas, grouping, guide, 400).match(Monitor.NONE);
    for (int row = 2; row < canvas.rows - 2; row++) {
      for (int column = 2; column < canvas.columns - 2; column++) {
        int reference = canvas.reference(column, row, 0);
        double[] all =
            IntStream.range(0, 81)
                .filter(i -> Math.hypot(i % 9 - 4, i / 9 - 4) <= 4.5)
                .mapToDouble(
                    i ->
                        distance(
                            flat,
                            canvas.width,
                            reference,
                            reference + (i / 9 - 4) * canvas.width + i % 9 - 4))
                .sorted()
                .toArray();
        assertThat(matches[0][row * canvas.columns + column]).isEqualTo(reference);
        for (int member = 1; member < 16; member++) {
          // Distances are ranked to 12 bits.
          assertThat(
                  distance(
                      flat,
                      canvas.width,
                      reference,
                      matches[member][row * canvas.columns + column]))
              .isCloseTo(all[member], withinPercentage(1));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 8})
  void transformsPatchesAsTheCosineFormulaDoes(int side) {
    float[][] patch = random(1, side * side, 1)[0];
    double[] pixels = lane(patch);
    PatchDct dct = new PatchDct(side);
    dct.forward(patch);
    for (int i = 0; i < pixels.length; i++) {
      int frequency = i;
      double expected =
          IntStream.range(0, pixels.length)
              .mapToDouble(
                  at ->
                      pixels[at]
                          * cosine(frequency % side, at % side, side)
                          * cosine(frequency / side, at / side, side))
              .sum();
      assertThat(lane(patch)[i]).isCloseTo(expected, within(1e-5));
    }
    dct.inverse(patch);
    assertThat(lane(patch)).containsExactly(pixels, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ridgeFilterSolvesItsNormalEquations(boolean acrossPixels) {
    Batch batch =
        new Batch(random(8, 16, 2), random(8, 16, 3), new float[Lanes.COUNT], Lanes.rows(8));
    Arrays.fill(batch.variance(), 0.5f);
    double[][] noisy = centred(batch.noisy(), acrossPixels);
    double[][] pilot = centred(batch.pilot(), acrossPixels);
    new RidgeFilter(new Grouping(4, 4, 8, new Radii(1, 1, 0), 1, false), 0.8, acrossPixels)
        .findNoise(batch);
    double[][] found = centred(batch.noisy(), acrossPixels);

    // (X Xᵀ / r + I) found = Y.
    double ridge = 0.8 * noisy[0].length * 0.5;
    for (int i = 0; i < noisy.length; i++) {
      for (int sample = 0; sample < noisy[i].length; sample++) {
        double sum = found[i][sample];
        for (int j = 0; j < noisy.length; j++) {
          sum += LeastSquares.dot(pilot[i], pilot[j]) / ridge * found[j][sample];
        }
        assertThat(sum).isCloseTo(noisy[i][sample], within(1e-3));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Squares.class)
  void averagesOverlappingPatchesWithoutLoss(Squares squares) {
    Grid noisy = Pictures.grid(Pictures.noisy(Pictures.scene(37, 29), 20, 1));
    GroupFilter takesAll =
        new GroupFilter() {
          @Override
          void findNoise(Batch batch) {
            for (float[] weight : batch.weights()) {
              for (int lane = 0; lane < weight.length; lane++) {
                weight[lane] = 1 + lane % 7;
              }
            }
          }
        };
    Groups groups =
        Groups.match(
            noisy,
            new Box(5, 7, 37, 29),
            new Box(5, 7, 37, 29),
            new Grouping(6, 3, 4, new Radii(5, 5, 0), 3, false),
            400,
            Monitor.NONE);
    Grid left =
        groups.on(squares).filter(takesAll, noisy, null, noisy.blank().fill(1), Monitor.NONE);
    assertThat(Pictures.worst(Pictures.image(left), Pictures.image(left.blank()))).isLessThan(1e-3);
  }

  private static double distance(float[] flat, int width, int first, int second) {
    return IntStream.range(0, 64)
        .map(i -> i / 8 * width + i % 8)
        .mapToDouble(i -> Math.pow(flat[first + i] - flat[second + i], 2))
        .sum();
  }

  private static double cosine(int frequency, int position, int side) {
    return Math.sqrt((frequency == 0 ? 1.0 : 2.0) / side)
        * Math.cos(Math.PI * frequency * (2 * position + 1) / (2 * side));
  }

  private static float[][][] random(int members, int pixels, long seed) {
    Random random = new Random(seed);
    float[][][] group = Batch.of(members, pixels, false).noisy();
    Arrays.stream(group)
        .flatMap(Arrays::stream)
        .forEach(row -> Arrays.fill(row, (float) random.nextGaussian()));
    return group;
  }

  private static double[] lane(float[][] patch) {
    return Arrays.stream(patch).mapToDouble(row -> row[Lanes.COUNT - 1]).toArray();
  }

  /** One lane's patches less their mean patch, as rows or as columns. */
  private static double[][] centred(float[][][] group, boolean asColumns) {
    double[][] patches = Arrays.stream(group).map(GroupsTest::lane).toArray(double[][]::new);
    double[][] matrix =
        asColumns
            ? new double[patches[0].length][patches.length]
            : new double[patches.length][patches[0].length];
    for (int pixel = 0; pixel < patches[0].length; pixel++) {
      int at = pixel;
      double mean = Arrays.stream(patches).mapToDouble(patch -> patch[at]).average().orElseThrow();
      for (int member = 0; member < patches.length; member++) {
        matrix[asColumns ? pixel : member][asColumns ? member : pixel] =
            patches[member][pixel] - mean;
      }
    }
    return matrix;
  }
}
