package weft.method.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import weft.image.Grid;

class FadingTest {
  /** One observation v of weight w gives C(lag) v / (C(0) + 1 / w) everywhere. */
  @Test
  void spreadsOneObservationByTheProcessCovariance() {
    Grid values = new Grid(1, 30);
    Grid weights = values.blank();
    values.row(9)[0] = 5;
    weights.row(9)[0] = 2;
    Grid streak = new Fading(30, 6).of(values, weights, 3);
    double rho = Math.exp(-1.2 / 6);
    for (int cell = 0; cell < 30; cell++) {
      int lag = Math.abs(cell - 9);
      double covariance = 3 * Math.pow(rho, lag) * (1 + lag * (1 - rho * rho) / (1 + rho * rho));
      assertThat((double) streak.row(cell)[0]).isCloseTo(covariance * 5 / 3.5, within(1e-5));
    }
  }
}
