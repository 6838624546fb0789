package weft.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.io.Formats;
import weft.testing.Pictures;
import weft.testing.Run;

/** The two macros that most users start from. */
class DenoiseMacrosTest {
  @TempDir Path folder;

  @Test
  void denoisesOneImage() {
    Path result = folder.resolve("clean cell.tif");
    Run run =
        Run.java(
            "weft.cli.Main",
            "macro",
            "macros/denoise-image.ijm",
            "test-images/cell-noisy.png|" + result);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains("Noise before: 12.");
    assertThat(Pictures.psnr(Formats.read(result), Formats.read(Path.of("test-images/cell.png"))))
        .isGreaterThan(38);
  }

  @Test
  void denoisesAFolder() throws IOException {
    Image clean = Pictures.scene(48, 40);
    Formats.write(Pictures.noisy(clean, 10, 1), folder.resolve("a b.tif"));
    Formats.write(Pictures.noisy(clean, 10, 2), folder.resolve("c.png"));
    Files.writeString(folder.resolve("notes.txt"), "not an image");
    Path results = folder.resolve("results");
    Run run =
        Run.java("weft.cli.Main", "macro", "macros/denoise-folder.ijm", folder + "|" + results);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(results.toFile().listFiles())
        .hasSize(2)
        .allMatch(file -> Pictures.rms(Formats.read(file.toPath()), clean) < 5);
  }
}
