package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Axis;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.InputFile;
import weft.io.instrument.Gwyddion;
import weft.testing.Data;
import weft.testing.Pictures;

/** The instruments' own files, and those that only Gwyddion reads. */
class InstrumentsTest extends Cases {
  private static void assertIsTheScan(Image image, boolean holed) {
    Image expected =
        Pictures.of(
            new Shape(16, 12),
            PixelType.FLOAT64,
            (x, y, plane) -> holed && x == 3 && y == 2 ? Double.NaN : 1e-9 * (100 + 10 * y + x));
    assertThat(image.shape()).isEqualTo(expected.shape());
    assertThat(Pictures.values(image)).containsExactly(Pictures.values(expected), within(1e-13));
    assertThat(new double[] {image.spacing(Axis.X), image.spacing(Axis.Y)})
        .containsOnly(new double[] {2}, within(1e-6));
    assertThat(List.of(image.unit(), image.metadata().scale().valueUnit()))
        .containsExactly("\u00b5m", "m");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "holed.gwy",
        "holed.dat",
        "holed.opd",
        "holed.plu",
        "holed.al3d",
        "whole.spm",
        "whole.ibw",
        "whole.tiff"
      })
  void readsHeightsUnitsAndHoles(String name) {
    assertIsTheScan(Formats.read(folder.resolve("scans").resolve(name)), name.startsWith("holed"));
  }

  /** The slopes of the plane tell a mirrored map. */
  @Test
  void agreesWithGwyddionOnRealFiles() throws IOException {
    Path expected = Data.outside("instruments/expected.tsv");
    List<String> lines = Files.readAllLines(expected);
    assertThat(lines).hasSizeGreaterThan(8);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      Image image = Formats.read(expected.resolveSibling(cells[0]));
      assertThat(image.metadata().acquisition().fact(ImageFile.NAME)).isEqualTo(cells[1]);
      double[] found = figures(image);
      int[] columns = {2, 3, 4, 5, 6, 7, 8, 11, 12};
      for (int at = 0; at < found.length; at++) {
        double value = Double.parseDouble(cells[columns[at]]);
        assertThat(found[at])
            .as(cells[0] + ", column " + columns[at])
            .isCloseTo(value, within(Math.max(1e-3 * Math.abs(value), at > 6 ? 1e-9 : 0)));
      }
    }
  }

  /** Width, height, dx, dy, missing, Sq, Ssk, and the least-squares slopes along x and y. */
  private static double[] figures(Image image) {
    double[][] rows = image.read(Plane.FIRST);
    double dx = 1e-6 * image.spacing(Axis.X);
    double dy = 1e-6 * image.spacing(Axis.Y);
    double mean =
        Arrays.stream(Pictures.values(image)).filter(Double::isFinite).average().orElseThrow();
    // Sums of the products of 1, x, y, z and z squared.
    double[][] sums = new double[5][5];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        double z = rows[y][x] - mean;
        double[] terms = {1, x, y, z, z * z};
        for (int pair = 0; pair < 25 && !Double.isNaN(z); pair++) {
          sums[pair / 5][pair % 5] += terms[pair / 5] * terms[pair % 5];
        }
      }
    }
    double count = sums[0][0];
    double xx = sums[1][1] - sums[0][1] * sums[0][1] / count;
    double xy = sums[1][2] - sums[0][1] * sums[0][2] / count;
    double yy = sums[2][2] - sums[0][2] * sums[0][2] / count;
    double sq = Math.sqrt(sums[3][3] / count);
    return new double[] {
      rows[0].length,
      rows.length,
      dx,
      dy,
      image.shape().valueCount() - count,
      sq,
      sums[3][4] / count / Math.pow(sq, 3),
      (yy * sums[1][3] - xy * sums[2][3]) / (xx * yy - xy * xy) / dx,
      (xx * sums[2][3] - xy * sums[1][3]) / (xx * yy - xy * xy) / dy
    };
  }

  @Test
  void anyOtherFormatGoesThroughGwyddionAndItsNameStaysAnArgument() throws IOException {
    assumeTrue(new Gwyddion().isInstalled(), "needs Gwyddion");
    assertIsTheScan(
        Formats.read(Files.copy(folder.resolve("spip.bcr"), out.resolve("--a; $(b) 'c'.unknown"))),
        true);
  }

  @Test
  void withoutGwyddionTheRefusalSaysSo() {
    assertThatThrownBy(
            () ->
                new Gwyddion("", Duration.ZERO)
                    .series(new InputFile(folder.resolve("spip.bcr"), "")))
        .hasMessageContaining("Install Gwyddion");
  }

  @Test
  void aGwyddionThatHangsIsEnded() throws IOException {
    assumeTrue(Files.exists(Path.of("/bin/sh")), "needs a shell");
    Path program = Files.writeString(out.resolve("hanging"), "#!/bin/sh\nexec sleep 600\n");
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    assertThatThrownBy(
            () ->
                new Gwyddion(program.toString(), Duration.ofMillis(50))
                    .series(new InputFile(folder.resolve("spip.bcr"), "")))
        .hasMessageContaining("did not finish");
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").contains("sleep 600"));
  }
}
