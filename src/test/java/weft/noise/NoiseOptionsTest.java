package weft.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import weft.Weft;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.pipeline.Options;
import weft.support.WeftException;
import weft.testing.Instrument;
import weft.testing.Pictures;
import weft.testing.Run;
import weft.testing.Surfaces;

/** Saved models, the option noise and the warnings, as a user meets them. */
class NoiseOptionsTest {
  private static final Image SCENE = Pictures.scene(96, 96);
  private static final Path STORED = Path.of("src/test/resources/stored/1.1.0-noise.json");

  @TempDir Path folder;

  private String file(String name, Image image) {
    Formats.write(image, folder.resolve(name));
    return path(name);
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private Run denoise(Image image, String... options) {
    return Run.weft(
        Stream.concat(
                Stream.of(
                    "denoise",
                    file("in.tif", image),
                    "-o",
                    path("out.tif"),
                    "--overwrite",
                    "--quality",
                    "fast"),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private Image result() {
    return Planes.copyOf(Formats.read(folder.resolve("out.tif")));
  }

  @ParameterizedTest
  @EnumSource
  void anInstrumentIsDenoisedWithoutAWarning(Instrument instrument) {
    Instrument.View view = instrument.view(128, 1);
    assertThat(denoise(view.noisy()).err()).isEmpty();
    assertThat(Pictures.rms(result(), view.clean()))
        .isLessThan(0.55 * Pictures.rms(view.noisy(), view.clean()));
  }

  @ParameterizedTest
  @EnumSource(names = {"FLAT_FIELDED", "SHIFTED"})
  void aSavedModelGivesWhatItsEstimateGave(Instrument instrument) {
    Image noisy = instrument.view(96, 2).noisy();
    assertThat(
            Run.weft("estimate-noise", file("control.tif", noisy), "--save", path("m.json")).out())
        .contains("correlation,verdict", ",good");
    denoise(noisy);
    Image blind = result();
    assertThat(denoise(noisy, "--noise", path("m.json")).err()).isEmpty();
    assertThat(Pictures.rms(result(), blind)).isLessThan(0.05);
    assertThat(result().info()).contains("given: sigma=");
  }

  @Test
  void poolsAllInputsOrWritesNothing() throws IOException {
    String first = file("a.tif", Pictures.noisy(SCENE, 9, 1));
    String second = file("b.tif", Pictures.noisy(SCENE, 11, 2));
    assertThat(Run.weft("estimate-noise", first, second, "--save", path("m.json")).status())
        .isZero();
    assertThat(NoiseModel.read(folder.resolve("m.json")).channels().get(0).sigma())
        .isCloseTo(10, within(0.4));
    assertThat(Run.weft("estimate-noise", first, "--save", path("m.json")).err())
        .contains("exists", "--overwrite");
    assertThat(
            Run.weft(
                    "estimate-noise",
                    first,
                    file("c.tif", Pictures.noisy(SCENE, 30, 3)),
                    "--save",
                    path("m.json"),
                    "--overwrite")
                .err())
        .contains("the inputs differ");
    Files.writeString(folder.resolve("broken.tif"), "II*");
    for (String other :
        List.of(
            path("broken.tif"),
            file("nm.tif", Surfaces.inNanometres(Pictures.noisy(SCENE, 9, 4))))) {
      Run run = Run.weft("estimate-noise", first, other, "--save", path("none.json"));
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("none.json was not written");
      assertThat(folder.resolve("none.json")).doesNotExist();
    }
  }

  @Test
  void refusesAModelThatCannotBelongToTheImage() {
    Options stored = Options.defaults().withNoise(NoiseModel.read(STORED));
    Map<Shape, String> others =
        Map.of(
            new Shape(96, 96),
            "the image has 1 channel",
            new Shape(64, 96, 2, 3, 1),
            "uneven over 96 x 96 pixels and 3 slices");
    others.forEach(
        (shape, message) ->
            assertThatThrownBy(
                    () ->
                        Weft.apply(
                            Denoise.defaults(),
                            Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> x),
                            stored))
                .hasMessageContaining(message));
    Weft.noiseModel(List.of(Pictures.noisy(SCENE, 5, 1)), NoiseKind.AUTO)
        .write(folder.resolve("m.json"));
    Run run = denoise(Surfaces.inNanometres(SCENE), "--noise", path("m.json"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("without a unit", "in nm");
    assertThat(denoise(SCENE, "--noise", "whte").err()).contains("no file", "white, correlated");
    assertThat(denoise(SCENE, "--noise", path("m.json"), "--sigma", "3").status()).isEqualTo(2);
  }

  @Test
  void totalVariationSparesStrongDetailUnderFaintCorrelatedNoise() {
    Image detail =
        Pictures.of(96, 96, (x, y) -> x < 30 ? 0 : 30 * Math.sin(1.1 * x) * Math.sin(0.9 * y));
    Image noisy = Pictures.correlated(detail, 3, 0.7, 1);
    Run run = Run.weft("tv-denoise", file("in.tif", noisy), "-o", path("out.tif"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Pictures.rms(result(), detail)).isLessThan(Pictures.rms(noisy, detail));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 1|\"version\": 2|Update Weft",
        "Weft noise model|Other|no noise model",
        "[0.0, 100.0, 200.0]|[0.0, 200.0, 100.0]|brightness must be rising",
        "[9.0]|[-9.0]|variance must be above 0",
        "[9.0]|[NaN]|variance",
        "\"sigma\": 3.0|\"sigma\": 30|the square of sigma",
        "[0.1, 0.3, 0.2]|[0.1]|rows of one length",
        "[0.5, 1.0, 1.5]|[0, 1, 1]|depth must be from",
        "\"steepening\": 0.2|\"steepening\": -1|steepening must be from 0 to 1",
        "\"unit\"|\"units\"|unit is missing",
        "\"channels\": [|\"channels\": |no valid JSON"
      })
  void namesWhatIsWrongWithAFile(String right, String wrong, String message) throws IOException {
    Files.writeString(folder.resolve("m.json"), Files.readString(STORED).replace(right, wrong));
    assertThatThrownBy(() -> NoiseModel.read(folder.resolve("m.json")))
        .isInstanceOf(WeftException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aHeightMapsBlurredNoiseIsRemovedWhenAskedAndNamedWhenNot() {
    Image clean = Surfaces.inNanometres(SCENE);
    Image noisy = Surfaces.inNanometres(Pictures.correlated(SCENE, 12, 0.7, 3));
    assertThat(denoise(noisy).err()).contains("set noise=correlated");
    assertThat(denoise(noisy, "--noise", "white").err()).doesNotContain("noise model");
    assertThat(Pictures.rms(result(), clean)).isGreaterThan(0.85 * 12);
    assertThat(denoise(noisy, "--noise", "correlated").err()).doesNotContain("noise model");
    assertThat(Pictures.rms(result(), clean)).isLessThan(0.6 * 12);
  }

  @ParameterizedTest
  @CsvSource({"2, most of the noise stays", "40, detail went with the noise", "9, ''"})
  void warnsOfASigmaThatIsFarOff(String sigma, String warning) {
    String said = denoise(Pictures.noisy(SCENE, 10, 4), "--sigma", sigma).err();
    assertThat(said).contains(warning);
    assertThat(said.isEmpty()).isEqualTo(warning.isEmpty());
  }

  @Test
  void repeatsNeedTwoPlanes() {
    assertThat(Run.weft("estimate-noise", file("one.tif", SCENE), "--repeats").err())
        .contains("one plane");
  }
}
