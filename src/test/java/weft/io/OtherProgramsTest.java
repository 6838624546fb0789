package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.testing.Python;
import weft.testing.Run;

/** What we write, as Gwyddion and tifffile read it. */
class OtherProgramsTest {
  @TempDir Path folder;

  private Path surface(String name) throws IOException {
    Formats.write(
        Formats.read(Files.write(folder.resolve("a.sdf"), Samplers.textSdf())),
        folder.resolve(name));
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.x3p", "a.sur", "a.gsf", "a.txt"})
  void gwyddionFindsTheSameHeightsSpacingAndHoles(String name) throws IOException {
    assumeTrue(Files.exists(Path.of("/usr/bin/gwyddion")), "needs Gwyddion");
    Path converted = folder.resolve("a.gwy");
    ProcessBuilder gwyddion =
        new ProcessBuilder("gwyddion", "--convert-to-gwy=" + converted, surface(name).toString());
    gwyddion.environment().put("HOME", folder.toString());
    assertThat(Run.of(gwyddion).status()).isZero();
    byte[] file = Files.readAllBytes(converted);
    assertThat(field(file, "/0/data", "xreal\0d").getDouble()).isCloseTo(6e-6, within(1e-12));
    assertThat(field(file, "/0/data", "yreal\0d").getDouble()).isCloseTo(8e-6, within(1e-12));
    ByteBuffer heights = field(file, "/0/data", "data\0D\6\0\0\0");
    // From text, Gwyddion keeps a hole as NaN instead of masking it. In a SUR it may take one for
    // the lowest height.
    boolean masks = !name.endsWith("txt") && !name.endsWith("sur");
    ByteBuffer holes = masks ? field(file, "/0/mask", "data\0D\6\0\0\0") : ByteBuffer.allocate(48);
    for (int point : Samplers.POINTS) {
      double height = heights.getDouble();
      boolean hole = holes.getDouble() > 0;
      if (point != 0 || !name.endsWith("sur")) {
        assertThat(hole ? Double.NaN : height)
            .isCloseTo(point == 0 ? Double.NaN : 5e-9 * point, within(1e-13));
      }
    }
  }

  /** The bytes after a component's name, in a data field of a GWY file. */
  private static ByteBuffer field(byte[] file, String key, String component) {
    String text = new String(file, StandardCharsets.ISO_8859_1);
    assertThat(text).contains(key + "\0oGwyDataField");
    return ByteBuffer.wrap(file)
        .order(ByteOrder.LITTLE_ENDIAN)
        .position(
            text.indexOf(component, text.indexOf(key + "\0oGwyDataField")) + component.length());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "a.ome.tif"})
  void tifffileFindsTheSameHeightsSpacingAndHoles(String name) throws IOException {
    String printed =
        Python.run(
            "-c",
            """
            import sys, tifffile
            file = tifffile.TiffFile(sys.argv[1])
            print((file.asarray().astype(float) * 1e9).round(3).tolist(), file.pages[0].tags["YResolution"].value)
            """,
            surface(name));
    assertThat(printed.strip()).isEqualTo("[[50.0, -100.0, 150.0], [200.0, nan, 300.0]] (1, 4)");
  }
}
