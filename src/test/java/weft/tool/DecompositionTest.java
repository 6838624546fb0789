package weft.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weft.image.Image;
import weft.image.PixelType;
import weft.kernel.Monitor;
import weft.kernel.transform.Band;
import weft.kernel.transform.Transform;
import weft.measure.Table;
import weft.pipeline.Residual;
import weft.testing.Pictures;

class DecompositionTest {
  private static final Image FLAT = Pictures.of(128, 96, (x, y) -> 0);

  private static Decomposition of(Image image) {
    return new Decomposition(image, Transform.curvelets(), 2, Monitor.NONE);
  }

  private static BandChoice angles(double from, double to) {
    return new BandChoice("all", 0, Double.POSITIVE_INFINITY, from, to);
  }

  private static BandChoice scales(String list) {
    return new BandChoice(list, 0, Double.POSITIVE_INFINITY, 0, 180);
  }

  @Test
  void keptAndRemovedPartsAddUpToTheInputFarFromZero() {
    Image image =
        Pictures.map(
            Pictures.noisy(Pictures.scene(90, 70), 9, 1),
            PixelType.FLOAT32,
            value -> value + 60000);
    Decomposition parts = of(image);
    Image kept = parts.sum(parts.bands(angles(20, 70), false));
    Image rest = parts.sum(parts.bands(angles(20, 70), true));
    assertThat(Pictures.worst(Residual.of(image, rest), kept)).isLessThan(0.005);
    assertThat(Pictures.rms(kept, Pictures.of(90, 70, (x, y) -> 0))).isBetween(3.0, 20.0);
  }

  @Test
  void theStackOfAllBandsAddsUpToTheInputAndKeepsItsHole() {
    Image image =
        Pictures.of(40, 30, (x, y) -> x == 5 && y == 0 ? Double.NaN : (x * 7 + y * y) % 23);
    Decomposition parts = of(image);
    Image stack =
        parts.stack(parts.bands(new BandChoice("all", 0, Double.POSITIVE_INFINITY, 0, 180), false));
    assertThat(stack.shape().slices()).isEqualTo(55);
    assertThat(stack.metadata().display().labels())
        .endsWith("coarse")
        .contains("scale 4, 22.6 pixels, 90 degrees");
    double[] values = Pictures.values(stack);
    double[] input = Pictures.values(image);
    for (int pixel = 0; pixel < input.length; pixel++) {
      double sum = 0;
      for (int band = 0; band < 55; band++) {
        sum += values[band * input.length + pixel];
      }
      assertThat(sum).isCloseTo(input[pixel], within(1e-4));
    }
  }

  @Test
  void aRangeThroughTheHorizontalTakesHorizontalMarks() {
    Image marks = Pictures.of(128, 96, (x, y) -> Math.cos(Math.PI * (y + 0.5) / 3));
    Image both =
        Pictures.of(
            128,
            96,
            (x, y) -> 50 + Math.cos(Math.PI * (y + 0.5) / 3) + Math.cos(Math.PI * (x + 0.5) / 4));
    Decomposition parts = of(both);
    assertThat(parts.bands(angles(-20, 20), false)).isEqualTo(parts.bands(angles(160, 20), false));
    assertThat(Pictures.rms(parts.sum(parts.bands(angles(160, 20), false)), marks))
        .isLessThan(0.01);
  }

  @Test
  void energyIsWhereAGratingOnOblongPixelsClaimsIt() {
    // Wavelength 4 um, running at 45 degrees, on pixels of 0.5 x 1 um; its variance is 9 / 2.
    double angle = Math.toRadians(45);
    Image image =
        Pictures.of(
                256,
                192,
                (x, y) ->
                    7
                        + 3
                            * Math.sin(
                                2
                                    * Math.PI
                                    * (0.5 * x * Math.sin(angle) + y * Math.cos(angle))
                                    / 4))
            .withSpacing(0.5, 1, 1, "um");
    Table table = of(image).energies().table(List.of());
    double[] energy = table.numbers("energy");
    int strongest =
        IntStream.range(0, energy.length)
            .boxed()
            .max(Comparator.comparingDouble(row -> energy[row]))
            .orElseThrow();
    assertThat(Arrays.stream(energy).sum()).isCloseTo(4.5, withinPercentage(3));
    assertThat(table.numbers("angle")[strongest]).isCloseTo(45, within(1.0));
    assertThat(table.numbers("wavelength")[strongest]).isCloseTo(4, withinPercentage(30));
  }

  @Test
  void scalesAreListsRangesOrWavelengths() {
    Decomposition parts = of(FLAT);
    assertThat(parts.bands(scales("1, 4-coarse"), false))
        .extracting(Band::scale)
        .containsOnly(1, 4, 5);
    assertThat(parts.bands(new BandChoice("all", 4, 16, 0, 180), false))
        .extracting(Band::scale)
        .containsOnly(2, 3);
  }

  @Test
  void aChoiceOfNothingNamesTheOptionAndWhatItAccepts() {
    Decomposition parts = of(FLAT);
    assertThatThrownBy(() -> parts.bands(angles(1, 2), false))
        .hasMessageStartingWith("from:")
        .hasMessageContaining("4.76");
    assertThatThrownBy(() -> parts.bands(scales("6"), false))
        .hasMessageStartingWith("scales:")
        .hasMessageContaining("to 5");
    assertThatThrownBy(() -> parts.bands(scales(""), false)).hasMessageStartingWith("scales:");
    assertThatThrownBy(() -> parts.bands(new BandChoice("all", 0, 1, 0, 180), false))
        .hasMessageStartingWith("longest:");
    assertThatThrownBy(() -> angles(0, 400)).hasMessageStartingWith("to:");
  }
}
