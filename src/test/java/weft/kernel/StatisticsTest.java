package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void aQuantileIsThatOfTheSortedValues() {
    Random random = new Random(1);
    double[] special = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1, 1, 2};
    for (int trial = 0; trial < 2000; trial++) {
      double[] values = new double[1 + random.nextInt(40)];
      Arrays.setAll(
          values,
          at ->
              random.nextBoolean()
                  ? random.nextGaussian()
                  : special[random.nextInt(special.length)]);
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      double fraction = random.nextDouble();
      assertThat(new double[] {Statistics.quantile(values, fraction)})
          .containsExactly(sorted[(int) Math.round(fraction * (values.length - 1))]);
    }
  }
}
