package weft.method.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import weft.image.Grid;
import weft.testing.Pictures;

class InterpolatorTest {
  private static double keys(double distance) {
    return distance <= 1
        ? 1.25 * Math.pow(distance, 3) - 2.25 * distance * distance + 1
        : -0.75 * (Math.pow(distance, 3) - 5 * distance * distance + 8 * distance - 4);
  }

  private static double literal(Grid plane, double x, double y, boolean cubic) {
    int reach = cubic ? 2 : 1;
    DoubleUnaryOperator kernel = cubic ? InterpolatorTest::keys : distance -> 1 - distance;
    double sum = 0;
    for (int row = (int) Math.floor(y) + 1 - reach; row <= y + reach; row++) {
      for (int column = (int) Math.floor(x) + 1 - reach; column <= x + reach; column++) {
        sum +=
            kernel.applyAsDouble(Math.abs(x - column))
                * kernel.applyAsDouble(Math.abs(y - row))
                * plane
                    .row(Math.max(0, Math.min(plane.height() - 1, row)))[
                    Math.max(0, Math.min(plane.width() - 1, column))];
      }
    }
    return sum;
  }

  @Property(seed = "1", tries = 60)
  void matchesItsLiteralKernelWithinAndBeyondTheBorder(
      @ForAll @IntRange(min = 1, max = 30) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll @IntRange(min = 0, max = 20) int swing,
      @ForAll boolean cubic) {
    Grid plane = Pictures.grid(Pictures.noisy(Pictures.of(width, height, (x, y) -> 0), 1, swing));
    int length = width + 8;
    float[] shiftX =
        Pictures.grid(Pictures.of(length, 1, (x, y) -> swing * Math.sin(x / 9))).row(0);
    float[] shiftY =
        Pictures.grid(Pictures.of(length, 1, (x, y) -> swing * Math.cos(x / 7) / 3)).row(0);
    float[] row = new float[length];

    new Interpolator(plane, cubic ? Interpolator.CUBIC_TAPS : Interpolator.LINEAR_TAPS, length)
        .read(row, -4, height / 2, shiftX, shiftY);

    for (int x = 0; x < length; x++) {
      assertThat((double) row[x])
          .isCloseTo(
              literal(plane, x - 4.0 + shiftX[x], height / 2 + (double) shiftY[x], cubic),
              within(1e-5));
    }
  }
}
