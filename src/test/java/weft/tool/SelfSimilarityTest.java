package weft.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weft.image.Image;
import weft.image.Plane;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.testing.Pictures;

class SelfSimilarityTest {
  private static final Image NOISE = Pictures.noisy(Pictures.of(200, 200, (x, y) -> 0), 2, 1);

  private static Table measure(Image image, long seed) {
    return new SelfSimilarity(3, 2, 4000, 200, seed)
        .histograms(image, Plane.FIRST, Pictures.of(9, 7, (x, y) -> 5), Monitor.NONE);
  }

  private static double rootMeanSquare(Table table, String column) {
    double[] distances = table.numbers("distance");
    double[] shares = table.numbers(column);
    return Math.sqrt(
        IntStream.range(0, shares.length)
            .mapToDouble(bin -> shares[bin] * distances[bin] * distances[bin])
            .sum());
  }

  @Test
  void whiteNoiseHasTheDistancesThatItsVarianceGives() {
    Table table = measure(NOISE, 1);
    // 49 pixels of variance 4, against the same, means of four of them, and the constant 5.
    assertThat(rootMeanSquare(table, "within"))
        .isCloseTo(Math.sqrt(49 * (4 + 4)), withinPercentage(2));
    assertThat(rootMeanSquare(table, "across"))
        .isCloseTo(Math.sqrt(49 * (4 + 1)), withinPercentage(2));
    assertThat(rootMeanSquare(table, "example"))
        .isCloseTo(Math.sqrt(49 * (4 + 25)), withinPercentage(2));
  }

  @Test
  void theSeedFixesThePairs() {
    assertThat(measure(NOISE, 1).rows())
        .isEqualTo(measure(NOISE, 1).rows())
        .isNotEqualTo(measure(NOISE, 2).rows());
  }

  @Test
  void holesAreSkippedAndTooSmallAnImageIsRefused() {
    assertThat(
            measure(Pictures.of(60, 60, (x, y) -> x < 30 ? Double.NaN : 1), 1).numbers("within")[0])
        .isEqualTo(1);
    assertThatThrownBy(() -> measure(Pictures.scene(10, 10), 1))
        .hasMessageContaining("reduced by 2, is smaller than a patch");
    assertThatThrownBy(() -> measure(Pictures.of(20, 20, (x, y) -> Double.NaN), 1))
        .hasMessageContaining("missing");
  }
}
