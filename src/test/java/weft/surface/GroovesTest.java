package weft.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.image.Plane;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.tool.Honed;

class GroovesTest {
  private static Grooves separate(HeightMap map) {
    return new Grooves(map.copy(), Double.NaN, Monitor.NONE);
  }

  private static HeightMap plateau() {
    return HeightMap.of(Honed.surface(3, 200), Plane.FIRST);
  }

  @ParameterizedTest
  @CsvSource({"25,155", "90,102"})
  void findsBothFamiliesAndLeavesThePlateau(double first, double second) {
    HeightMap map = HeightMap.of(Honed.surface(7, 320, first, second), Plane.FIRST);
    Grooves grooves = separate(map);
    assertThat(grooves.families().stream().mapToDouble(Grooves.Family::angle).sorted().toArray())
        .containsExactly(new double[] {first, second}, within(2.0));
    assertThat(grooves.plateauSq()).isCloseTo(Honed.PLATEAU, withinPercentage(5));
    Moments.centre(map.subtract(grooves.depths()));
    Moments rest = Moments.of(map);
    assertThat(rest.sq()).isCloseTo(Honed.PLATEAU, withinPercentage(10));
    assertThat(rest.highest()).as("no peak where grooves cross").isBetween(0.0, 6 * Honed.PLATEAU);
  }

  @Test
  void measuresOneScratchOnATiltedMapWithAHoleAndOblongPixels() {
    HeightMap square = plateau();
    HeightMap map =
        new HeightMap(square.rows(), square.scale().withSpacing(new Spacing(1, 2, 1), "um"));
    double angle = Math.toRadians(60);
    for (int y = 0; y < 200; y++) {
      for (int x = 0; x < 200; x++) {
        double away = ((x - 100) * Math.sin(angle) + 2 * (y - 100) * Math.cos(angle)) / 3;
        boolean hole = Math.hypot(x - 100, y - 100) < 8;
        map.rows()[y][x] += hole ? Double.NaN : 0.3 * x - 1.2 * Math.exp(-away * away / 2);
      }
    }
    assertThat(separate(map).families())
        .singleElement()
        .satisfies(
            family -> {
              assertThat(family.angle()).isCloseTo(60, within(0.5));
              assertThat(family.depth()).isCloseTo(1.2, withinPercentage(5));
              assertThat(family.width()).isCloseTo(2.355 * 3, withinPercentage(5));
            });
  }

  @Test
  void pitsAndRidgesAreNoGrooves() {
    HeightMap map = plateau();
    for (int y = 0; y < 200; y++) {
      for (int x = 0; x < 200; x++) {
        map.rows()[y][x] +=
            (x == 77 || x == 78 ? 1 : 0) - (Math.hypot(x % 90 - 30, y % 70 - 20) < 5 ? 2 : 0);
      }
    }
    assertThat(separate(map).families()).isEmpty();
    assertThat(separate(plateau()).families()).isEmpty();
  }
}
