package weft.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Weft;
import weft.image.Image;
import weft.io.Formats;
import weft.measure.Table;
import weft.method.denoise.Denoise;
import weft.method.surface.SeparateGrooves;
import weft.pipeline.Residual;
import weft.surface.Flattening;
import weft.surface.Level;
import weft.surface.SurfaceParameters;
import weft.testing.Pictures;
import weft.testing.Run;
import weft.testing.Surfaces;
import weft.tool.Honed;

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
        .startsWith(
            "file,width,height,dx,dy,missing,min,max,Sa,Sq,Ssk,Sku,Sz,Sdq,Sp,Sv,Sdr,Sal,Str,Std,Sk,Spk,Svk,Smrk1,Smrk2,Sxp,Vmp,Vmc,Vvc,Vvv,unit,filters\n")
        .contains(",3,2,2e-6,2e-6,1,2e-9,4e-9,8e-10,");
    assertThat(Run.weft("convert", converted, "-o", folder.resolve("a.opd").toString()).status())
        .isEqualTo(2);
  }

  @Test
  void theFolderMacroDenoisesSavesAndTabulatesPastABadFile() throws IOException {
    Formats.write(scan(), folder.resolve("in/=a b.x3p"));
    Formats.write(scan(), folder.resolve("in/b.GSF"));
    Files.writeString(folder.resolve("in/a bad.x3p"), "damaged");
    Run run =
        Run.java(
            "weft.cli.Main",
            "macro",
            "macros/denoise-surfaces.ijm",
            folder.resolve("in") + "|" + folder.resolve("out"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out() + run.err()).contains("the others are done: a bad.x3p");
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
            Formats.read(folder.resolve("out/b-GSF-denoised.x3p")),
            new Flattening(Level.PLANE, null, null, false));
    assertThat(saved.numbers("missing")).containsExactly(3);
    assertThat(saved.numbers("dx")[0]).isCloseTo(1e-7, within(1e-15));
    assertThat(saved.numbers("Sq")[0]).isCloseTo(Double.parseDouble(rows.get(4)[3]), within(1e-13));
  }

  private String saved(String name, Image image) {
    Formats.write(image, folder.resolve(name));
    return folder.resolve(name).toString();
  }

  /** Runs a command line with JSON output, and returns its rows. */
  private static List<JsonObject> rows(String... arguments) {
    Run run =
        Run.weft(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return JsonParser.parseString(run.out()).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  @Test
  void flatteningFirstGivesTheSameRowAndIsNamedInIt() {
    String scan = saved("scan.tif", scan());
    JsonObject direct =
        rows("surface", scan, "--level", "plane", "--shortest", "400nm", "--longest", "0.003mm")
            .get(0);
    JsonObject chained = rows("run", "flatten --shortest 0.4; surface --longest 3", scan).get(0);
    assertThat(chained.get("Sq").getAsDouble())
        .isCloseTo(direct.get("Sq").getAsDouble(), withinPercentage(1e-3));
    assertThat(direct.get("filters").getAsString())
        .isEqualTo("F plane + S Gaussian 400 nm + L Gaussian 0.003 mm");
    assertThat(chained.get("filters").getAsString())
        .isEqualTo("F plane + S Gaussian 0.4 um then L Gaussian 3 um");
    assertThat(chained.get("missing").getAsInt()).isEqualTo(3);
  }

  @Test
  void aLengthWithAUnitIsTheBareNumberInTheImagesOwn() {
    String scan = saved("scan.tif", scan());
    assertThat(rows("run", "shrink --sigma 0.01um; surface", scan))
        .isEqualTo(rows("run", "shrink --sigma 10; surface", scan));
    assertThat(rows("run", "convert --dx 2um; decompose --longest 0.02mm; surface", scan))
        .isEqualTo(rows("run", "convert --dx 2e-6; decompose --longest 20; surface", scan));
    for (String wrong :
        List.of(
            "shrink --sigma 2nm; surface",
            "surface --longest 2mm",
            "surface --longest 2kg",
            "surface --longest 0")) {
      assertThat(Run.weft("run", wrong, "test-images/brick.png").status()).as(wrong).isEqualTo(2);
    }
  }

  @Test
  void decomposeTakesAsManyScalesAsItsCutOffNeeds() {
    String wave =
        saved("wave.tif", Pictures.of(256, 32, (x, y) -> Math.cos(2 * Math.PI * (x + 0.5) / 64)));
    assertThat(rows("run", "decompose --longest 30; surface", wave).get(0).get("Sq").getAsDouble())
        .isLessThan(0.01);
    assertThat(rows("run", "decompose --longest 250; surface", wave).get(0).get("Sq").getAsDouble())
        .isCloseTo(Math.sqrt(0.5), withinPercentage(5));
  }

  @Test
  void eachInputGetsItsOwnSheetAndNoneIsReplaced() {
    String[] line = {
      "surface",
      saved("a.tif", scan()),
      saved("b.tif", scan()),
      "--level",
      "plane",
      "--sheet",
      folder.resolve("sheets").toString()
    };
    assertThat(rows(line)).hasSize(2);
    assertThat(folder.resolve("sheets").toFile().listFiles())
        .hasSize(2)
        .allMatch(sheet -> Formats.read(sheet.toPath()).metadata().isRgb());
    assertThat(Run.weft(line).err()).contains("exists");
  }

  @Test
  void groovesAndRestAddUpAndTheTableIsInMetres() {
    Image honed = Honed.surface(2, 128, 40);
    Image rest = Weft.apply(SeparateGrooves.defaults().withKeep(SeparateGrooves.Keep.REST), honed);
    JsonObject family =
        rows("grooves", saved("honed.tif", honed), "-o", folder.resolve("grooves.tif").toString())
            .get(0);
    assertThat(family.get("angle").getAsDouble()).isBetween(38.0, 42.0);
    assertThat(family.get("depth").getAsDouble()).isBetween(0.3e-6, 2.5e-6);
    assertThat(
            Pictures.worst(Residual.of(honed, rest), Formats.read(folder.resolve("grooves.tif"))))
        .isLessThan(1e-6);
  }

  @Test
  void fastWarnsOnAHeightMapAlone() {
    Denoise fast = Denoise.defaults().withQuality(Denoise.Quality.FAST);
    assertThat(Weft.apply(fast, scan()).info()).contains("will read low");
    assertThat(Weft.apply(fast, Pictures.noisy(Pictures.scene(32, 32), 5, 1)).info())
        .doesNotContain("will read low");
  }
}
