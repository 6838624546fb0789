package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Shape;
import weft.measure.Table;
import weft.surface.Flattening;
import weft.surface.SurfaceParameters;
import weft.testing.Data;
import weft.testing.Pictures;

class SurfaceFilesTest {
  @TempDir Path folder;

  private Image read(String name, byte[] bytes) throws IOException {
    return Formats.read(Files.write(folder.resolve(name), bytes));
  }

  private static void assertIsTheSample(Image image, double offset) {
    assertThat(image.shape()).isEqualTo(new Shape(3, 2));
    double[] values = Pictures.values(image);
    for (int at = 0; at < values.length; at++) {
      assertThat(values[at])
          .isCloseTo(
              Samplers.POINTS[at] == 0 ? Double.NaN : offset + 5e-9 * Samplers.POINTS[at],
              within(1e-13));
    }
    assertThat(image.spacing(Axis.X)).isCloseTo(2, within(1e-6));
    assertThat(image.spacing(Axis.Y)).isCloseTo(4, within(1e-6));
    assertThat(image.unit()).isEqualTo("\u00b5m");
    assertThat(image.metadata().scale().valueUnit()).isEqualTo("m");
  }

  @Test
  void readsSurPlainAndCompressed() throws IOException {
    for (int bits : new int[] {16, 32}) {
      assertIsTheSample(read("a.sur", Samplers.sur(bits, false)), 1e-6);
      assertIsTheSample(read("a.SUR", Samplers.sur(bits, true)), 1e-6);
    }
  }

  @Test
  void readsSdfAsTextAndInBothBinaryVersions() throws IOException {
    assertIsTheSample(read("a.sdf", Samplers.textSdf()), 0);
    assertIsTheSample(read("a.sdf", Samplers.binarySdf(1)), 0);
    assertIsTheSample(read("a.sdf", Samplers.binarySdf(2)), 0);
  }

  @Test
  void readsX3pListedAndMasked() throws IOException {
    assertIsTheSample(read("a.x3p", Samplers.x3p(Samplers.listedXml(), Map.of())), 0);
    assertIsTheSample(read("a.x3p", Samplers.x3p(Samplers.linkedXml(), Map.of())), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x3p", "sur", "GSF", "tif", "ome.tif", "txt", "csv"})
  void keepsHeightsSpacingHolesAndNotesThroughWhatWeWrite(String extension) throws IOException {
    Image sample = read("a.sdf", Samplers.textSdf());
    Path path = folder.resolve("a scan." + extension);
    Formats.write(
        sample.with(sample.metadata().withNote("<a> & \"b\"\nXRes = 9\nWidth: 1 m\n5 \u00b5m")),
        path);
    assertIsTheSample(Formats.read(path), 0);
    assertThat(Formats.read(path).info()).contains("<a> &", "5 \u00b5m");
  }

  @Test
  void writesOtherUnitsAsMetres() {
    Image nanometres = Pictures.of(2, 2, (x, y) -> 7).withSpacing(0.5, 0.5, 1, "mm");
    Formats.write(
        nanometres.with(
            nanometres.metadata().withScale(nanometres.metadata().scale().withValueUnit("nm"))),
        folder.resolve("a.x3p"));
    Image back = Formats.read(folder.resolve("a.x3p"));
    assertThat(Pictures.mean(back)).isCloseTo(7e-9, within(1e-20));
    assertThat(back.spacing(Axis.X)).isCloseTo(500, within(1e-9));
  }

  @Test
  void matchesAnIndependentReaderOnRealFiles() throws IOException {
    Path expected = Data.outside("surfaces/expected.tsv");
    List<String> columns = List.of("width", "height", "dx", "dy", "missing", "min", "max", "Sq");
    for (String line : Files.readAllLines(expected).stream().skip(1).toList()) {
      String[] cells = line.split("\t");
      Table table =
          SurfaceParameters.of(Formats.read(expected.resolveSibling(cells[0])), Flattening.NONE);
      for (int column = 0; column < columns.size(); column++) {
        double value = Double.parseDouble(cells[column + 1]);
        assertThat(table.numbers(columns.get(column))[0])
            .as(cells[0] + " " + columns.get(column))
            .isCloseTo(value, within(1e-6 * Math.abs(value)));
      }
    }
  }
}
