package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.testing.Pictures;
import weft.testing.Run;

/** Files as other programs write them, each of a kind that is easily misread in silence. */
class CasesTest extends Cases {
  @ParameterizedTest
  @CsvSource({
    "half.tif, 1, 1, 1",
    "int64.tif, 1, 1, 1",
    "palette16.tif, 1, 1, 1",
    "bits24.tif, 1, 1, 1",
    "thumbnail-first.tif, 1, 1, 1",
    "five.stk, 1, 5, 1",
    "one-directory.tif, 1, 5, 1",
    "four-samples.ome.tif, 4, 1, 1",
    "site1.ome.tif, 2, 3, 1",
    "part0.ome.tif, 1, 4, 1",
    "part1.ome.tif, 1, 4, 1",
    "movie.zarr, 1, 2, 3",
    "movie.zarr/0, 1, 2, 3",
    "zeiss.lsm, 2, 3, 1",
    "scanimage.tif, 2, 1, 3",
    "set.ome.tif, 2, 1, 1",
    "set.companion.ome, 2, 1, 1",
    "thumbnail-between.ome.tif, 1, 2, 1",
    "falling.zarr, 1, 1, 2"
  })
  void readsTheStoredValuesAlongTheRightAxes(String name, int channels, int slices, int frames) {
    Image image = read(name);
    assertRamp(image, channels, slices, frames, image.shape()::indexOf);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "scifio.tif, 0.1, 0.5, 0, \u00b5m", "zeiss.lsm, 0.1, 0.5, 0, \u00b5m",
        "site1.ome.tif, 0.1, 1, 0, \u00b5m", "set.ome.tif, 0.1, 1, 0, \u00b5m",
    "movie.zarr/0, 0.5, 2, 5, \u00b5m", "scanimage.tif, 1, 1, 0.25, ''",
        "with-axes.csv, 2.5, 1, 0, ''", "points.xyz, 1e-6, 1, 0, ''",
    "calibrated.csv, 1.3795, 1, 0, \u00b5m"
  })
  void readsTheCalibration(String name, double step, double depth, double interval, String unit) {
    Scale scale = read(name).metadata().scale();
    assertThat(
            new double[] {
              scale.spacing().x(), scale.spacing().y(), scale.spacing().z(), scale.frameInterval()
            })
        .containsExactly(new double[] {step, step, depth, interval}, within(1e-9 * step));
    assertThat(scale.unit()).isEqualTo(unit);
  }

  @Test
  void imageJ2sSlicesRunFastest() {
    assertRamp(read("scifio.tif"), 2, 3, 1, plane -> 3 * plane.channel() + plane.slice());
  }

  @Test
  void aSixteenBitPaletteIsALut() {
    Image image = read("palette16.tif");
    assertThat(image.pixelType()).isEqualTo(PixelType.UINT16);
    assertThat(image.metadata().display().channels().get(0).lut()[255]).isEqualTo(0x00ff00);
  }

  @Test
  void aDisplayRangeIsNotAType() {
    weft("nlm", "shown-0-255.tif", "-o", out.resolve("a.png"));
    assertRamp(Formats.read(out.resolve("a.png")), 1, 1, 1, plane -> 0);
  }

  @Test
  void aJpegIsTurnedUprightAndItsProfileIsNotApplied() {
    double[][] turned = read("turned.jpg").read(Plane.FIRST);
    assertThat(turned).hasDimensions(32, 16);
    assertThat(new double[] {turned[2][2], turned[2][13]})
        .containsExactly(new double[] {0, 200}, within(2.0));
    assertThat(Pictures.mean(read("profiled.jpg"))).isCloseTo(60, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({"from-r.csv, 1", "with-axes.csv, 1", "points.xyz, 1e9", "calibrated.csv, 1e6"})
  void rowNumbersAndCoordinatesAreNotHeights(String name, double gain) {
    assertThat(
            Pictures.worst(
                Pictures.map(read(name), PixelType.FLOAT64, height -> gain * height),
                Pictures.of(16, 16, (x, y) -> 100.5 + 10 * y + x)))
        .isLessThan(1e-4);
  }

  @Test
  void aProfileIsRefusedAndALastColumnOfHolesIsKept() {
    assertThatThrownBy(() -> read("profile.csv"))
        .hasMessageContainingAll("profile.csv", "a profile");
    assertThat(measure(read("last-column.csv"), "missing")).isEqualTo(16);
  }

  @Test
  void anX3pFollowsItsRotationAndTheSignsOfItsSteps() {
    assertThat(measure(read("upside-down.x3p"), "Ssk")).isCloseTo(-3.61, within(0.01));
    assertThat(read("falling.x3p").read(Plane.FIRST)[0][0]).isCloseTo(265e-9, within(1e-18));
  }

  @Test
  void theValidityBitsOfAnX3pRunThroughTheLayersFastest() throws IOException {
    Path path =
        Files.write(
            out.resolve("a.x3p"),
            Samplers.x3p(
                Samplers.linkedXml().replace("2</SizeY>", "1</SizeY><SizeZ>2</SizeZ>"), Map.of()));
    // The fifth bit is clear: the third point of the first layer.
    assertThat(Pictures.values(Formats.read(path)))
        .containsExactly(
            new double[] {50e-9, -100e-9, Double.NaN, 200e-9, 0, 300e-9}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x3p", "tif", "sur", "txt", "gsf"})
  void nanometresOnAFarStageSurviveOrTheUserIsTold(String extension) {
    Path path = out.resolve("a." + extension);
    Run run = weft("denoise", "far-stage.x3p", "--strength=0", "-o", path);
    if (extension.equals("gsf")) {
      assertThat(run.err()).contains("lose detail");
    } else {
      assertThat(measure(Formats.read(path), "Sq")).isCloseTo(0.991e-9, withinPercentage(0.1));
    }
  }

  @Test
  void heightsWithoutAUnitHaveNoSlope() {
    Run run = weft("surface", "no-height-unit.tif", "--json");
    assertThat(run.out()).contains("\"Sdq\": null", "\"Sdr\": null", "\"Sz\": 1.5");
    assertThat(run.err()).contains("heights have no unit");
  }

  @Test
  void eachPlaneHasItsOwnForm() {
    Image both = read("two-tilts.tif");
    Plane second = new Plane(0, 1, 0);
    Image clean = Pictures.of(64, 64, (x, y) -> -5 * x);
    Formats.write(Pictures.plane(both, second), out.resolve("alone.tif"));
    weft("nlm", "two-tilts.tif", "-o", out.resolve("a.tif"));
    weft("nlm", out.resolve("alone.tif").toString(), "-o", out.resolve("b.tif"));
    assertThat(Pictures.rms(Pictures.plane(Formats.read(out.resolve("a.tif")), second), clean))
        .isLessThan(1.2 * Pictures.rms(Formats.read(out.resolve("b.tif")), clean));
  }
}
