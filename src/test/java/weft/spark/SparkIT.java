package weft.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.io.Formats;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

/** Spark in local mode, through the launcher. src/test/cluster/run has a real cluster. */
@DisabledOnOs(OS.WINDOWS)
class SparkIT {
  @TempDir Path folder;

  @Test
  void spreadsStoresAndFilesWithTheBitsOfOneProcessAndNamesWhatFailed() throws IOException {
    Path inputs = folder.resolve("in");
    Image image = Pictures.noisy(Pictures.scene(700, 150), 20, 1);
    Formats.write(image, inputs.resolve("store.zarr"));
    Formats.write(image, inputs.resolve("damaged.zarr"));
    Files.write(inputs.resolve("damaged.zarr/0/0/1"), new byte[9]);
    Formats.write(Pictures.noisy(Pictures.scene(60, 50), 20, 1), inputs.resolve("file.tif"));
    Files.writeString(inputs.resolve("foreign.tif"), "words");
    Run.weft(
        "nlm",
        inputs.toString(),
        "-o",
        folder.resolve("one").toString(),
        "--format",
        "zarr",
        "--search",
        "3",
        "--residual");

    ProcessBuilder launcher =
        new ProcessBuilder(
            Path.of("weft").toAbsolutePath().toString(),
            "spark",
            "nlm",
            "in",
            "-o",
            "many",
            "--format",
            "zarr",
            "--search",
            "3",
            "--residual",
            "--report",
            "report.html");
    launcher.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Run run = Run.of(launcher.directory(folder.toFile()));
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err())
        .contains("chunk 0/1", "foreign.tif", "2 of 4 inputs failed")
        .doesNotContain("Exception", "INFO");
    assertThat(folder.resolve("report.html"))
        .content()
        .containsSubsequence(
            "2 failed", "foreign.tif", "file.tif", "sigma=", "<img", "store.zarr", "<img");
    assertThat(Folders.contents(folder.resolve("many")))
        .containsKeys("store.zarr/.zattrs", "file-residual.zarr/.zattrs")
        .isEqualTo(Folders.contents(folder.resolve("one")));
  }

  @Test
  void theJarHoldsNoSparkAndSaysWhereToGetIt() {
    Run run =
        Run.of(
            new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/weft-cli.jar",
                "spark",
                "nlm",
                "test-images/cell.png",
                "-o",
                folder.resolve("a.tif").toString()));
    assertThat(run.err()).contains("Spark is not on the class path");
  }
}
