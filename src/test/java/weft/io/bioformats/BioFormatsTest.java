package weft.io.bioformats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Axis;
import weft.image.Image;
import weft.io.Formats;
import weft.io.ReadOptions;
import weft.testing.Pictures;
import weft.testing.Run;

/**
 * The bridge, with the real readers and real files. It needs a Bio-Formats that Weft finds, and the
 * files that docs/files.md lists in the folder {@code -Dweft.microscopes}.
 */
class BioFormatsTest {
  @TempDir Path folder;

  private static void assumeInstalled() {
    assumeTrue(Library.find("").isPresent(), "needs Bio-Formats; set WEFT_BIOFORMATS");
  }

  private static Path real(String name) {
    assumeInstalled();
    Path path = Path.of(System.getProperty("weft.microscopes", "microscopes"), name);
    assumeTrue(Files.exists(path), "needs " + path + "; set -Dweft.microscopes to its folder");
    return path;
  }

  /**
   * Each value times 1 + its place modulo 997, in ImageJ's order. The expected sums are NumPy's,
   * from the files' bytes.
   */
  private static double weightedSum(Image image) {
    double[] values = Pictures.values(image);
    return IntStream.range(0, values.length).mapToDouble(at -> values[at] * (at % 997 + 1)).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "cluster.nd2, 1, 2, 10, 3, 0.167809, 5-FAM/pH 9.0, 2429583125",
    "CD_s_1_t_3_c_2_z_5.czi, 1, 2, 5, 3, 0.0905767, LED555, 653087443666",
    "RGB-8bit.czi, 1, 3, 1, 1, 1.083333, , 16270777826",
    "xz-example.lif, 1, 2, 1, 20, 0.14028, Leica/FITC, 2761302573",
    "xz-example.lif, xzy, 2, 23, 1, 0.14028, , 2310825016",
    "'dmTest_3D_int16_64,65,66.dm3', 1, 1, 66, 1, 2, , 4312074528",
    "EMD-3197.map, 1, 1, 20, 1, 0.00114, , 2564082.13752"
  })
  void valuesAxesCalibrationAndNamesGoThrough(
      String name,
      String series,
      int channels,
      int slices,
      int frames,
      double step,
      String channel,
      double sum)
      throws IOException {
    Path output = folder.resolve("a.ome.tif");
    Run run =
        Run.weft("convert", real(name).toString(), "--series", series, "-o", output.toString());
    assertThat(run.status()).as(run.err()).isZero();
    Image image = Formats.read(output);
    assertThat(List.of(image.shape().channels(), image.shape().slices(), image.shape().frames()))
        .containsExactly(channels, slices, frames);
    assertThat(weightedSum(image)).isCloseTo(sum, withinPercentage(1e-9));
    assertThat(image.spacing(Axis.X)).isCloseTo(step, withinPercentage(0.001));
    if (channel != null) {
      assertThat(image.metadata().display().channels().get(0).name()).isEqualTo(channel);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cluster.nd2", "CD_s_1_t_3_c_2_z_5.czi", "xz-example.lif", "EMD-3197.map"})
  void aFileThatIsCutShortIsRefusedAndNotFilledWithZeros(String name) throws IOException {
    byte[] whole = Files.readAllBytes(real(name));
    for (int tenths = 1; tenths < 10; tenths += 4) {
      Path cut =
          Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 10 * tenths));
      assertThatThrownBy(() -> Formats.read(cut)).hasMessageContainingAll(name, "cut short");
    }
  }

  @Test
  void aHeaderReachesItsOwnFolderOnlyAndItsDataMustBeWhole() throws IOException {
    assumeInstalled();
    Path header = Files.createDirectory(folder.resolve("set")).resolve("a.nhdr");
    String text =
        "NRRD0004\ntype: uint8\ndimension: 2\nsizes: 2 2\nencoding: raw\ndata file: %s\n\n";
    Files.write(header.resolveSibling("a.raw"), new byte[] {1, 2, 3, 4});
    assertThat(Pictures.values(Formats.read(Files.writeString(header, text.formatted("a.raw")))))
        .containsExactly(1, 2, 3, 4);
    Files.write(header.resolveSibling("a.raw"), new byte[] {1, 2, 3});
    assertThatThrownBy(() -> Formats.read(header)).hasMessageContainingAll("a.nhdr", "cut short");
    Files.write(folder.resolve("b.raw"), new byte[] {5, 6, 7, 8});
    Files.writeString(header, text.formatted("./../b.raw"));
    assertThatThrownBy(() -> Formats.read(header))
        .hasMessageContainingAll("a.nhdr", "outside its folder");
  }

  @Test
  void withoutItTheRefusalNamesTheFormatAndTheRemedy() throws IOException {
    Path file = Files.writeString(folder.resolve("a.czi"), Completeness.CZI);
    assertThatThrownBy(
            () -> Formats.read(file, new ReadOptions("", "", folder.toString()), warning -> {}))
        .hasMessageContainingAll("a.czi", "Zeiss CZI", "--bioformats");
    assumeTrue(Library.find("").isEmpty(), "needs a machine without Bio-Formats");
    assertThatThrownBy(() -> Formats.read(file))
        .hasMessageContainingAll("a.czi", "Zeiss CZI", "--bioformats");
  }
}
