package weft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Image;
import weft.image.PixelType;
import weft.io.Formats;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

/**
 * With sigma given, every filter still gives what 1.0.0 gave: on grey, colour, a tilt with a hole,
 * and a stack. The archive is never changed.
 */
class ReleasedResultsTest {
  private static final double SIGMA = 10;

  /** In multiples of the noise: room for another order of rounding, and none for another filter. */
  private static final double TOLERANCE = 0.02;

  /** Denoise is not one formula: its recipe may be tuned, within this. */
  private static final double RECIPE_TOLERANCE = 0.06;

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    Folders.unzip(Path.of("src/test/resources/stored/1.0.0-results.zip"), folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "denoise",
        "nlm",
        "shrink",
        "curvelet-diffusion",
        "reaction-diffusion",
        "diffuse",
        "coherence",
        "galerkin",
        "tv-denoise",
        "tv-deblur --blur 0.8",
        "tv-inpaint"
      })
  void aFilterGivesItsReleasedResults(String step) {
    String name = step.split(" ")[0];
    Path results = folder.resolve("today/" + name);
    Run run =
        Run.weft(
            "run",
            step + " --sigma " + SIGMA,
            folder.resolve("in").toString(),
            "-o",
            results.toString());
    assertThat(run.status()).as(run.err()).isZero();
    for (String file : List.of("grey.tif", "colour.tif", "tilted.tif", "stack.tif")) {
      assertThat(
              Pictures.rms(
                  withoutHoles(results.resolve(file)),
                  withoutHoles(folder.resolve("1.0.0/" + name + "/" + file))))
          .as(file)
          .isLessThan((name.equals("denoise") ? RECIPE_TOLERANCE : TOLERANCE) * SIGMA);
    }
  }

  private static Image withoutHoles(Path file) {
    return Pictures.map(
        Formats.read(file), PixelType.FLOAT32, value -> Double.isNaN(value) ? -1e6 : value);
  }
}
