package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.surface.Flattening;
import weft.surface.SurfaceParameters;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

/** Gives a test the files that {@code src/test/python/cases.py} describes and packs. */
abstract class Cases {
  @TempDir static Path folder;
  @TempDir Path out;

  /** The warnings of every file read so far. */
  final List<String> warnings = new ArrayList<>();

  @BeforeAll
  static void unpack() throws IOException {
    Folders.unzip(Path.of("src/test/resources/cases.zip"), folder);
  }

  Image read(String name) {
    return read(name, "", "");
  }

  Image read(String name, String series, String pages) {
    return Formats.read(folder.resolve(name), new ReadOptions(series, pages, ""), warnings::add);
  }

  /** Runs a command on one of the files. It must succeed. */
  Run weft(String command, String name, Object... options) {
    Run run =
        Run.weft(
            Stream.concat(Stream.of(command, folder.resolve(name)), Stream.of(options))
                .map(Object::toString)
                .toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  /** Asserts the usual picture, whose planes have the numbers that {@code page} gives. */
  static void assertRamp(
      Image image, int channels, int slices, int frames, ToDoubleFunction<Plane> page) {
    Shape shape = new Shape(16, 16, channels, slices, frames);
    assertThat(image.shape()).isEqualTo(shape);
    assertThat(
            Pictures.worst(
                image,
                Pictures.of(
                    shape,
                    PixelType.FLOAT64,
                    (x, y, plane) -> 100 + 1000 * page.applyAsDouble(plane) + 10 * y + x)))
        .isCloseTo(0, within(1e-9));
  }

  static double measure(Image image, String column) {
    return SurfaceParameters.of(image, Flattening.NONE).numbers(column)[0];
  }
}
