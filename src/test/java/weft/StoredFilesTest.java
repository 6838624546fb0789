package weft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.command.Descriptor;
import weft.command.MacroOptions;
import weft.command.WeftCommand;
import weft.image.Axis;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.Formats;
import weft.noise.Noise;
import weft.noise.NoiseModel;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

/** Opens one of each thing that a release wrote. The archives are never changed. */
class StoredFilesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    Folders.unzip(Path.of("src/test/resources/stored/1.0.0.zip"), folder);
    Folders.unzip(Path.of("src/test/resources/stored/1.1.0-formats.zip"), folder);
    Folders.unzip(Path.of("src/test/resources/stored/1.1.0-job.zip"), folder);
    // The unfinished jobs know their input by its time.
    Files.setLastModifiedTime(
        folder.resolve("raw.tif"), FileTime.from(Instant.parse("2026-01-01T00:00:00Z")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stack.tif",
        "stack.ome.tif",
        "stack-0.4.zarr",
        "stack-0.5.zarr",
        "stack-compressed.tif",
        "stack-compressed.ome.tif"
      })
  void aStackKeepsItsValuesAxesAndSpacing(String name) {
    Image stack = Formats.read(folder.resolve(name));
    Image expected =
        Pictures.of(
            new Shape(7, 5, 2, 3, 1),
            PixelType.UINT16,
            (x, y, plane) -> 1000 * plane.channel() + 100 * plane.slice() + 10 * y + x);
    assertThat(stack.pixelType()).isEqualTo(PixelType.UINT16);
    assertThat(Pictures.worst(stack, expected)).isZero();
    assertMicrometres(stack, Axis.X, 0.25);
    assertMicrometres(stack, Axis.Y, 0.5);
    assertMicrometres(stack, Axis.Z, 1.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x3p", "gsf", "tif", "txt", "csv", "sur"})
  void aSurfaceKeepsItsHeightsItsHoleAndItsSpacing(String extension) {
    Image surface = Formats.read(folder.resolve("surface." + extension));
    double toMetres = Scale.metres(surface.metadata().scale().valueUnit()).orElseThrow();
    double[][] rows = surface.read(Plane.FIRST);
    assertThat(surface.shape()).isEqualTo(new Shape(7, 5));
    assertThat(rows[1][2]).isNaN();
    rows[1][2] = 12e-9 / toMetres;
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        assertThat(1e9 * toMetres * rows[y][x]).isCloseTo(10 * y + x, within(1e-4));
      }
    }
    assertMicrometres(surface, Axis.X, 0.25);
    assertMicrometres(surface, Axis.Y, 0.5);
  }

  @Test
  void aPictureKeepsItsValues() {
    assertThat(
            Pictures.worst(
                Formats.read(folder.resolve("plane.png")), Pictures.of(7, 5, (x, y) -> 10 * y + x)))
        .isZero();
  }

  @Test
  void theMacroLineInAResultStillSetsItsOptions() {
    Matcher line =
        Pattern.compile("run\\(\"(.*)\", \"(.*)\"\\);")
            .matcher(Formats.read(folder.resolve("result.tif")).info());
    assertThat(line.find()).isTrue();
    Descriptor descriptor =
        Descriptor.all().stream()
            .filter(each -> each.label().equals(line.group(1)))
            .findAny()
            .orElseThrow();
    WeftCommand command = descriptor.create();
    MacroOptions.parse(descriptor, command, line.group(2), path -> Formats.read(Path.of(path)));
    assertThat(
            Stream.of("patch", "search", "strength")
                .map(name -> descriptor.option(name).text(command)))
        .containsExactly("auto", "3", "1.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unfinished.zarr", "unfinished.tif"})
  void anInterruptedJobStartsAgainAndSaysSo(String name) {
    for (String output : List.of(name, "fresh-" + name)) {
      Run run =
          Run.weft(
              "nlm",
              folder.resolve("raw.tif").toString(),
              "-o",
              folder.resolve(output).toString(),
              "--search=2",
              "--sigma=5",
              "--resume");
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.err().contains("starts again")).isEqualTo(output.equals(name));
    }
    assertThat(
            Pictures.rms(
                Formats.read(folder.resolve(name)), Formats.read(folder.resolve("fresh-" + name))))
        .isZero();
    assertThat(folder.toFile().list()).noneMatch(file -> file.startsWith("." + name));
  }

  /** It goes on while the revision is the same, and else starts again. */
  @Test
  void anInterruptedChainEndsAsIfNeverStopped() {
    for (String output : List.of("chain.zarr", "fresh-chain.zarr")) {
      Run run =
          Run.weft(
              "run",
              "repair; nlm --search 2",
              folder.resolve("raw.tif").toString(),
              "-o",
              folder.resolve(output).toString(),
              "--resume");
      assertThat(run.status()).as(run.err()).isZero();
    }
    assertThat(
            Pictures.worst(
                Formats.read(folder.resolve("chain.zarr")),
                Formats.read(folder.resolve("fresh-chain.zarr"))))
        .isZero();
    assertThat(folder.toFile().list()).noneMatch(file -> file.startsWith(".chain"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.1.0-report.csv", "1.1.0-report.json"})
  void aReportIsKnownAsOneAndSoReplaced(String name) throws IOException {
    Path report = Files.copy(Path.of("src/test/resources/stored", name), folder.resolve(name));
    Run run = Run.weft("info", folder.resolve("raw.tif").toString(), "--report", report.toString());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(report).content().contains("raw.tif");
  }

  @Test
  void aNoiseModelKeepsItsCurveItsMapAndItsCorrelation() {
    List<Noise> channels =
        NoiseModel.read(Path.of("src/test/resources/stored/1.1.0-noise.json")).channels();
    Noise first = channels.get(0);
    assertThat(first.variance(150)).isCloseTo(250, within(1e-9));
    assertThat(first.variance(200, 0, 0, 2, 0)).isCloseTo(400 * 2 * 1.5, within(1e-6));
    assertThat(first.variance(100, 95, 0, 0, 0))
        .isCloseTo(100 * Math.pow(0.5, 1 + 0.2 * Math.log(400 / 100.0)), within(1e-6));
    assertThat(channels.get(1).sigma()).isEqualTo(3);
    assertThat(channels.get(1).autocorrelation().at(1, 1)).isEqualTo(0.2);
    assertThat(channels.get(1).autocorrelation().at(1, -1)).isEqualTo(0.1);
  }

  private static void assertMicrometres(Image image, Axis axis, double expected) {
    assertThat(1e6 * Scale.metres(image.unit()).orElseThrow() * image.spacing(axis))
        .isCloseTo(expected, within(1e-6));
  }
}
