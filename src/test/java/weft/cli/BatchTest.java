package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Weft;
import weft.image.Axis;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Planes;
import weft.io.Formats;
import weft.method.nonlocal.NonLocalMeans;
import weft.testing.Pictures;
import weft.testing.Run;

/** Files and folders on the command line. */
class BatchTest {
  @TempDir Path folder;

  private Path in;
  private Path out;

  @BeforeEach
  void writeInputs() throws IOException {
    in = Files.createDirectory(folder.resolve("raw files"));
    out = folder.resolve("clean");
    Image noisy =
        Pictures.map(
            Pictures.noisy(Pictures.scene(40, 32), 10, 1), PixelType.UINT8, value -> value);
    Formats.write(noisy.withSpacing(0.2, 0.4, 1, "mm"), in.resolve("a.tif"));
    Formats.write(noisy, in.resolve("b.PNG"));
    Files.writeString(in.resolve("._a.tif"), "what a Mac leaves");
  }

  private static Run nlm(Object... arguments) {
    return Run.weft(
        Stream.concat(Stream.of("nlm"), Arrays.stream(arguments).map(Object::toString))
            .toArray(String[]::new));
  }

  @Test
  void doesAFolderAndKeepsTheCalibration() {
    Run run = nlm(in, "-o", out, "--residual");
    assertThat(run.status()).isZero();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("2 done, 0 kept from before, 1 skipped, 0 failed.");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("a.tif", "b.tif", "a-residual.tif", "b-residual.tif");
    Image result = Formats.read(out.resolve("a.tif"));
    assertThat(result.spacing(Axis.Y)).isCloseTo(0.4, within(1e-6));
    assertThat(result.info()).contains("run(\"Weft Non-Local Means\"");
    assertThat(
            Pictures.worst(
                result, Weft.apply(NonLocalMeans.defaults(), Formats.read(in.resolve("a.tif")))))
        .isZero();
  }

  @Test
  void reportsBadFilesAndDoesTheOthers() throws IOException {
    byte[] whole = Files.readAllBytes(in.resolve("a.tif"));
    Files.write(in.resolve("cut.tif"), Arrays.copyOf(whole, whole.length / 2));
    Files.writeString(in.resolve("foreign.png"), "not a picture");
    Run run = nlm(in, folder.resolve("absent.tif"), "-o", out);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("cut.tif", "foreign.png", "absent.tif", "3 of 5")
        .doesNotContain("\tat ");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.tif", "b.tif");
  }

  @Test
  void replacesOrSkipsAnOutputOnlyWhenToldTo() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("a.tif"), "earlier");
    Run refused = nlm(in, "-o", out);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("--overwrite");
    Files.delete(out.resolve("b.tif"));

    assertThat(nlm(in, "-o", out, "--resume").err())
        .contains("cannot be read as a result", "1 of 2 inputs failed");
    assertThat(out.resolve("a.tif")).hasContent("earlier");
    assertThat(out.resolve("b.tif")).exists();

    assertThat(nlm(in, "-o", out, "--overwrite").status()).isZero();
    assertThat(Formats.read(out.resolve("a.tif")).shape().width()).isEqualTo(40);
  }

  @Test
  void neverWritesOverAnInput() throws IOException {
    byte[] before = Files.readAllBytes(in.resolve("a.tif"));
    assertThat(nlm(in, "-o", in.resolve("."), "--overwrite").err())
        .contains("inputs are never changed");
    assertThat(
            nlm(
                    in.resolve("b.PNG"),
                    "--example",
                    in.resolve("a.tif"),
                    "-o",
                    in.resolve("a.tif"),
                    "--overwrite")
                .status())
        .isEqualTo(1);
    assertThat(in.resolve("a.tif")).hasBinaryContent(before);
  }

  @Test
  void keepsInputsOfOneNameApart() throws IOException {
    Files.copy(in.resolve("b.PNG"), in.resolve("a.png"));
    assertThat(nlm(in, "-o", out).status()).isZero();
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a-png.tif", "a-tif.tif", "b.tif");
  }

  @Test
  void exitsWith2OnAWrongCommandLine() {
    for (Run run :
        List.of(
            Run.weft(),
            Run.weft("denoize"),
            nlm(in),
            nlm("-o", out),
            nlm(in, "-o", folder.resolve("one.tif")),
            nlm(in.resolve("a.tif"), "-o", folder.resolve("a.doc")),
            nlm(in, "-o", out, "--threads", "0"),
            nlm(in, "-o", out, "--search", "100000"))) {
      assertThat(run.status()).as(run.err()).isEqualTo(2);
      assertThat(run.out()).isEmpty();
    }
    assertThat(folder.toFile().list()).containsExactly("raw files");
  }

  @Test
  void printsOneTableForAllFilesInAnyLocale() {
    Locale usual = Locale.getDefault();
    String expected = Run.weft("estimate-noise", in.toString()).out();
    assertThat(expected.lines())
        .hasSize(3)
        .first()
        .isEqualTo("file,channel,sigma,gain,offset,correlation,verdict");
    try {
      for (String language : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        assertThat(Run.weft("estimate-noise", in.toString()).out()).isEqualTo(expected);
        assertThat(
                nlm(in, "-o", out, "--formula", "CLASSIC", "--sigma", "9.5", "--overwrite")
                    .status())
            .isZero();
        assertThat(Formats.read(out.resolve("a.tif")).info())
            .contains("formula=classic", "sigma=9.5");
      }
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(Run.weft("estimate-noise", in.toString(), "--json").out())
        .startsWith("[")
        .contains("\"sigma\"");
  }

  @Test
  void addsTheSameNoiseForTheSameSeed() {
    List<Image> results =
        Stream.of("4", "4", "5")
            .map(
                seed -> {
                  Run.weft(
                      "add-noise",
                      in.resolve("a.tif").toString(),
                      "-o",
                      out + ".tif",
                      "--sigma",
                      "7",
                      "--seed",
                      seed,
                      "--overwrite");
                  return Planes.copyOf(Formats.read(Path.of(out + ".tif")));
                })
            .toList();
    assertThat(Pictures.rms(results.get(0), Formats.read(in.resolve("a.tif"))))
        .isCloseTo(7, withinPercentage(6));
    assertThat(Pictures.rms(results.get(0), results.get(1))).isZero();
    assertThat(Pictures.rms(results.get(0), results.get(2)))
        .isCloseTo(7 * Math.sqrt(2), withinPercentage(6));
  }
}
