package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import weft.image.Grid;
import weft.testing.Pictures;

class SlidingDctTest {
  @Property(seed = "1", tries = 30)
  void matchesTheCosineSumAndGivesThePlaneBack(
      @ForAll @IntRange(min = 1, max = 90) int height,
      @ForAll @IntRange(min = 0, max = 40) int firstRow,
      @ForAll @IntRange(min = 0, max = 3) int doublings) {
    int side = 8 << doublings;
    int step = side / 4;
    Grid plane = Pictures.grid(Pictures.noisy(Pictures.of(3, height, (x, y) -> 1), 1, height));
    SlidingDct dct = new SlidingDct(side, step, 3, height, firstRow);
    float[][] coefficients = new float[side][3];
    Grid back = plane.blank();
    for (int window = 0; window < dct.windows(); window++) {
      dct.analyse(plane, window, coefficients);
      dct.addSynthesis(back, window, coefficients);
      int top = (firstRow / step + window) * step - (side - step) / 2 - firstRow;
      for (int frequency = 0; frequency < side; frequency++) {
        double sum = 0;
        for (int y = 0; y < side; y++) {
          sum +=
              plane.row(Grid.mirror(top + y, height))[1]
                  * Math.cos(Math.PI * (y + 0.5) * frequency / side);
        }
        assertThat((double) coefficients[frequency][1])
            .isCloseTo(sum * Math.sqrt((frequency == 0 ? 1.0 : 2.0) / side), within(1e-4));
      }
    }
    assertThat(Pictures.worst(Pictures.image(back), Pictures.image(plane))).isLessThan(1e-4);
  }
}
