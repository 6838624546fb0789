package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Weft;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.method.Method;
import weft.method.nonlocal.NonLocalMeans;
import weft.pipeline.Options;
import weft.testing.Pictures;
import weft.testing.Run;

class StreamingTest {
  private static final Method METHOD = NonLocalMeans.defaults().withSearch(2);

  @TempDir Path folder;

  private static Image noisy(Shape shape) {
    Random random = new Random(2);
    return Pictures.of(
        shape,
        PixelType.UINT16,
        (x, y, plane) ->
            500 * (1 + plane.channel()) + 200 * (x / 20 % 2) + 30 * random.nextGaussian());
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private Run nlm(String input, String output, String... more) {
    return Run.weft(
        Stream.concat(
                Stream.of("nlm", path(input), "-o", path(output), "--search", "2"), Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void aStoreGivesTheValuesOfARunInMemoryAndKeepsItsAxes() {
    Image image = noisy(new Shape(60, 50, 1, 3, 1));
    Formats.write(
        Image.of(
            image.shape(),
            List.of(Axis.values()),
            image.pixelType(),
            image.pixels(),
            image.metadata()),
        folder.resolve("in.zarr"));
    assertThat(nlm("in.zarr", "out.zarr/", "--ngff", "0.5", "--residual", "--mode", "volume").err())
        .isEmpty();
    nlm("in.zarr", "out.tif", "--residual", "--mode", "volume");
    for (String stem : List.of("out", "out-residual")) {
      Image store = Formats.read(folder.resolve(stem + ".zarr"));
      assertThat(Pictures.worst(store, Formats.read(folder.resolve(stem + ".tif")))).isZero();
      assertThat(store.axes()).hasSize(5);
      assertThat(store.info()).contains("Weft noise", "search=2");
    }
    assertThat(folder.resolve("out.zarr/zarr.json")).content().contains("\"0.5\"");
  }

  @Test
  void resumingRefusesOtherOptionsAnotherInputAndAnotherFormatOfState() throws IOException {
    Formats.write(noisy(new Shape(40, 30)), folder.resolve("in.tif"));
    assertThat(nlm("in.tif", "out.zarr").status()).isZero();
    assertThat(nlm("in.tif", "out.zarr").err()).contains("exists");
    assertThat(nlm("in.tif", "out.zarr", "--resume", "--threads", "1").status()).isZero();
    assertThat(nlm("in.tif", "out.zarr", "--resume", "--strength", "2").err())
        .contains("strength=1", "strength=2", "--overwrite");
    assertThat(nlm("in.tif", "out.zarr", "--resume", "--ngff", "0.5").err())
        .contains("layout changed");
    Files.setLastModifiedTime(folder.resolve("in.tif"), FileTime.fromMillis(0));
    assertThat(nlm("in.tif", "out.zarr", "--resume").err()).contains("input changed");
    Files.writeString(folder.resolve("out.zarr/weft-unfinished.json"), "{\"format\": 99}");
    assertThat(nlm("in.tif", "out.zarr", "--resume").err()).contains("format changed");
    assertThat(nlm("in.tif", "out.zarr", "--overwrite").status()).isZero();
  }

  @Test
  void anOutputMayNotOverlapTheInput() {
    Formats.write(noisy(new Shape(40, 30)), folder.resolve("in.zarr"));
    assertThat(nlm("in.zarr/0", "in.zarr", "--overwrite").err()).contains("never changed");
    assertThat(nlm("in.zarr", "in.zarr/0/out.zarr").err()).contains("never changed");
  }

  @Test
  void aVolumeLargerThanTheHeapGoesThroughChainsStoresAndTiffs() throws IOException {
    Shape shape = new Shape(1024, 1024, 1, 12, 1);
    Image large =
        Image.of(
            shape,
            PixelType.FLOAT32,
            (plane, x, y, rows) ->
                Arrays.stream(rows)
                    .forEach(row -> Arrays.setAll(row, column -> x + column + plane.slice())),
            Metadata.titled("ramp"));
    Formats.write(large, folder.resolve("0.tif"));
    for (String[] step : new String[][] {{"0.tif", "1.zarr"}, {"1.zarr", "2.tif"}}) {
      Run run =
          Run.java(
              "-Xmx40m",
              "weft.cli.Main",
              "run",
              "diffuse --sigma 1 --iterations 1; diffuse --sigma 2 --iterations 1",
              path(step[0]),
              "-o",
              path(step[1]));
      assertThat(run.status()).as(run.err()).isZero();
    }
    assertThat(
            Formats.open(folder.resolve("2.tif")).read(new Plane(0, 11, 0), 700, 1000, 1, 1)[0][0])
        .isCloseTo(711, within(0.01));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("0.tif", "1.zarr", "2.tif");
  }

  @Test
  void repairsExaminationAndTheWritersOfTwoThreadsFitASmallHeap() {
    Formats.write(noisy(new Shape(1024, 1024, 1, 13, 1)), folder.resolve("in.tif"));
    Run run =
        Run.of(
            Run.javaProcess(
                "-Xmx64m",
                "weft.cli.Main",
                "run",
                "repair --defects spikes; tv-denoise --sigma 1",
                path("in.tif"),
                "-o",
                path("out.zarr"),
                "--threads",
                "2"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Formats.open(folder.resolve("out.zarr")).shape().slices()).isEqualTo(13);
  }

  @Test
  void aMacroStreamsAVirtualStackToAFile() throws IOException {
    Image image = noisy(new Shape(60, 50, 1, 3, 1));
    Formats.write(image, folder.resolve("in.tif"));
    Files.writeString(
        folder.resolve("a.ijm"),
        """
        folder = getArgument();
        run("TIFF Virtual Stack...", "open=[" + folder + "/in.tif]");
        virtual = is("Virtual Stack");
        run("Weft Non-Local Means", "search=2 output=[" + folder + "/out.zarr]");
        print(virtual, getTitle(), nSlices);
        """);
    Run run = Run.java("weft.cli.Main", "macro", path("a.ijm"), folder.toString());
    assertThat(run.out().strip()).as(run.err()).isEqualTo("1 out.zarr 3");
    assertThat(
            Pictures.worst(
                Formats.read(folder.resolve("out.zarr")),
                Weft.apply(METHOD, image, Options.defaults())))
        .isZero();
  }
}
