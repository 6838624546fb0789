package weft.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.io.Formats;
import weft.measure.SurfaceParameters;
import weft.measure.Table;
import weft.testing.Pictures;
import weft.testing.Run;
import weft.testing.Surfaces;

class SurfaceCommandsTest {
  @TempDir Path folder;

  private static Image scan() {
    Random random = new Random(5);
    return Surfaces.inNanometres(
        Pictures.of(
            64,
            48,
            (x, y) ->
                x == 9 && y < 3
                    ? Double.NaN
                    : 300 * x + 20 * Math.sin(y / 3) + 10 * random.nextGaussian()));
  }

  @Test
  void convertCalibratesAMatrixAndSurfaceReportsItInMetres() throws IOException {
    Path matrix = Files.writeString(folder.resolve("=bare.txt"), "2 4 NaN\n2 4 3\n");
    String converted = folder.resolve("new folder/a.X3P").toString();
    assertThat(
            Run.weft("convert", matrix.toString(), "-o", converted, "--dx", "2e-6", "--unit", "nm")
                .status())
        .isZero();
    assertThat(Run.weft("surface", converted).out())
        .startsWith("file,width,height,dx,dy,missing,min,max,Sa,Sq,Ssk,Sku,Sz,Sdq\n")
        .contains(",3,2,2e-6,2e-6,1,2e-9,4e-9,8e-10,");
    assertThat(Run.weft("convert", converted, "-o", folder.resolve("a.sur").toString()).status())
        .isEqualTo(2);
  }

  @Test
  void theFolderMacroDenoisesSavesAndTabulates() throws IOException {
    Formats.write(scan(), folder.resolve("in/=a b.x3p"));
    Formats.write(scan(), folder.resolve("in/b.GSF"));
    Run run =
        Run.java(
            "weft.cli.Main",
            "macro",
            "macros/denoise-surfaces.ijm",
            folder.resolve("in") + "|" + folder.resolve("out"));
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    List<String[]> rows =
        Files.readAllLines(folder.resolve("out/parameters.csv")).stream()
            .map(line -> line.split(","))
            .toList();
    assertThat(rows)
        .extracting(row -> row[0] + row[1])
        .containsExactly(
            "filestage",
            "\"'=a b.x3p\"before",
            "\"'=a b.x3p\"after",
            "\"b.GSF\"before",
            "\"b.GSF\"after");
    // The wave alone has Sq 13.9 nm, and 17.1 with the noise.
    assertThat(Double.parseDouble(rows.get(1)[3])).isCloseTo(17.1e-9, within(1e-9));
    assertThat(Double.parseDouble(rows.get(2)[3])).isCloseTo(13.9e-9, within(1.39e-9));
    Table saved =
        SurfaceParameters.of(
            Formats.read(folder.resolve("out/b-GSF-denoised.x3p")), SurfaceParameters.Level.PLANE);
    assertThat(saved.numbers("missing")).containsExactly(3);
    assertThat(saved.numbers("dx")[0]).isCloseTo(1e-7, within(1e-15));
    assertThat(saved.numbers("Sq")[0]).isCloseTo(Double.parseDouble(rows.get(4)[3]), within(1e-13));
  }
}
