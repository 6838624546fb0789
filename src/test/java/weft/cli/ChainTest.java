package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.image.PixelType;
import weft.image.Shape;
import weft.io.Formats;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

class ChainTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInputs() {
    Formats.write(Pictures.noisy(Pictures.scene(48, 40), 10, 1), folder.resolve("in/a.tif"));
    Formats.write(
        Pictures.noisy(
            Pictures.of(new Shape(32, 32, 1, 3, 1), PixelType.FLOAT32, (x, y, plane) -> x), 10, 1),
        folder.resolve("in/b.tif"));
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nlm; blur | step 2 (blur): blur: there is no such command",
        "nlm; diffuse --sigam 1 | step 2 (diffuse): --sigam",
        "nlm --search 0; diffuse | step 1 (nlm): search",
        "nlm; diffuse --sigma | step 2 (diffuse): sigma: it has no value",
        "nlm; shrink --mode volume | step 2 (shrink): mode",
        "nlm; diffuse --step 3 | step 2 (diffuse): step",
        "surface; nlm | must be the last step",
        "nlm --residual; diffuse | only the last step",
        "nlm; surface | Leave out -o",
        "nlm --example \"a b | never closed",
        "; | no step",
        "missing.txt | no such file"
      })
  void aWrongStepIsNamedAndNothingIsWritten(String chain, String message) {
    Run run = Run.weft("run", chain, path("in/b.tif"), "-o", path("out.zarr"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.toFile().list()).containsExactly("in");
  }

  @Test
  void aFileOfStepsRunsOnAFolderAndResumes() throws IOException {
    Files.copy(folder.resolve("in/a.tif"), folder.resolve("an; example.tif"));
    Files.writeString(
        folder.resolve("recipe.txt"),
        "\ufeff# It's ours\r\nnlm --search=2 --example '"
            + path("an; example.tif")
            + "'\r\n\r\ndiffuse --sigma 1 --residual # gently\r\n");
    String[] line = {"run", path("recipe.txt"), path("in"), "-o", path("out"), "--resume"};
    assertThat(Run.weft(line).status()).isZero();
    Map<String, ?> first = Folders.contents(folder.resolve("out"));
    assertThat(first).containsOnlyKeys("a.tif", "a-residual.tif", "b.tif", "b-residual.tif");
    assertThat(Formats.read(folder.resolve("out/a.tif")).info())
        .containsSubsequence("Non-Local Means", "search=2", "Nonlinear Diffusion", "sigma=1");
    Files.delete(folder.resolve("out/b.tif"));
    assertThat(Run.weft(line).status()).isZero();
    assertThat(Folders.contents(folder.resolve("out"))).isEqualTo(first);
  }

  @Test
  void aToolMayEndAChain() {
    Run.weft("nlm", path("in/a.tif"), "-o", path("a.tif"));
    String alone = Run.weft("estimate-noise", path("a.tif")).out();
    assertThat(
            Run.weft("run", "nlm; estimate-noise", path("in/a.tif"))
                .out()
                .replace(path("in/a.tif"), path("a.tif")))
        .isEqualTo(alone)
        .contains("sigma");
  }
}
