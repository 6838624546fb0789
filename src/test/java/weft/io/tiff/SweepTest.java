package weft.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.io.ReadOptions;
import weft.testing.Pictures;
import weft.testing.Python;

/**
 * Random TIFFs from tifffile, over types, byte orders, compressions, photometrics, layouts and
 * axes. {@code -Dweft.sweep=5000} makes a longer run.
 */
class SweepTest {
  private static final int FILES = Integer.getInteger("weft.sweep", 150);

  @TempDir Path folder;

  @Test
  void eachFileIsReadAsTifffileReadsItOrRefusedByName() {
    List<String> lines = Python.run("src/test/python/sweep.py", folder, 1, FILES).lines().toList();
    assertThat(lines).hasSize(FILES);
    assertAll(
        lines.stream().map(line -> () -> assertDoesNotThrow(() -> check(line.split(" ")), line)));
  }

  private void check(String[] cells) throws IOException {
    Path path = folder.resolve(cells[0]);
    if (!cells[6].equals("-")) {
      assertThatThrownBy(() -> Formats.read(path)).hasMessageContainingAll(cells[0], cells[6]);
      return;
    }
    int[] sizes = Arrays.stream(cells, 1, 6).mapToInt(Integer::parseInt).toArray();
    Shape stored = new Shape(sizes[4], sizes[3], sizes[0], sizes[1], sizes[2]);
    DoubleBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(cells[0] + ".doubles"))).asDoubleBuffer();
    List<String> warnings = new ArrayList<>();
    Image image = Formats.read(path, ReadOptions.DEFAULT, warnings::add);
    // Transparency is the last sample of each page, and is left out with a warning.
    int samples = Integer.parseInt(cells[7]);
    int kept = warnings.toString().contains("transparency") ? samples - 1 : samples;
    Image expected =
        Pictures.of(
            new Shape(
                stored.width(),
                stored.height(),
                stored.channels() * kept / samples,
                stored.slices(),
                stored.frames()),
            PixelType.FLOAT64,
            (x, y, at) -> {
              Plane plane =
                  new Plane(
                      at.channel() / kept * samples + at.channel() % kept, at.slice(), at.frame());
              return values.get((stored.indexOf(plane) * stored.height() + y) * stored.width() + x);
            });
    assertThat(image.shape()).isEqualTo(expected.shape());
    assertThat(Pictures.worst(image, expected)).isZero();
  }
}
