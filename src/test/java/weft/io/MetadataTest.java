package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.io.Opener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.image.Acquisition;
import weft.image.Axis;
import weft.image.Display;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Scale;
import weft.image.Shape;
import weft.testing.Pictures;

/** What a file says of its image goes through to the output, and nothing is invented. */
class MetadataTest extends Cases {
  @ParameterizedTest
  @CsvSource({"a.ome.tif, a.ome.tif", "a.ome.zarr, a.ome.zarr/OME/METADATA.ome.xml"})
  void omesFactsGoThroughAFilter(String output, String document) throws IOException {
    weft("nlm", "described.ome.tif", "--sigma=1", "-o", out.resolve(output));
    weft("convert", out.resolve(output).toString(), "-o", out.resolve("again.ome.tif"));
    for (String name : List.of(document, "again.ome.tif")) {
      assertThat(new String(Files.readAllBytes(out.resolve(name)), StandardCharsets.UTF_8))
          .contains(
              "Name=\"well A1\"",
              "<AcquisitionDate>2020-01-02T03:04:05<",
              "PhysicalSizeX=\"0.1\"",
              "Name=\"GFP\" EmissionWavelength=\"510\"",
              "TheC=\"1\" TheZ=\"0\" TheT=\"1\" DeltaT=\"5.5\" ExposureTime=\"0.1\""
                  + " PositionX=\"500.0\" PositionY=\"700.0\"")
          .doesNotContain("PhysicalSizeZ", "TimeIncrement");
    }
  }

  @Test
  void anX3pKeepsItsInstrumentsRecord() throws IOException {
    weft("flatten", "upside-down.x3p", "--level=none", "-o", out.resolve("a.x3p"));
    try (FileSystem zip = FileSystems.newFileSystem(out.resolve("a.x3p"))) {
      assertThat(Files.readString(zip.getPath("main.xml")))
          .contains(
              "<Date>2024-05-06T10:00:00<",
              "<Serial>S42<",
              "<CalibrationDate>2024-01-01T",
              "<Identification>50x<");
    }
    assertThat(measure(Formats.read(out.resolve("a.x3p")), "Ssk")).isCloseTo(-3.61, within(0.01));
  }

  @Test
  void channelNamesAGsfsTitleAndAStartTimeAreKept() throws IOException {
    assertThat(Formats.read(copy("described.ome.tif", "a.tif")).metadata().display().channels())
        .extracting(Display.Channel::name)
        .containsExactly("DAPI", "GFP");
    assertThat(Files.readString(copy("titled.gsf", "a.gsf"), StandardCharsets.ISO_8859_1))
        .contains("\nTitle = Height\n");
    assertThat(
            Formats.read(copy("falling.zarr", "a.zarr"))
                .metadata()
                .acquisition()
                .fact(Acquisition.START))
        .isEqualTo("60");
  }

  private Path copy(String input, String output) {
    Formats.write(read(input), out.resolve(output));
    return out.resolve(output);
  }

  @ParameterizedTest
  @CsvSource({"INT8, -100", "UINT32, 4e9"})
  void imageJOpensEveryIntegerTypeAndATinySpacing(PixelType type, double value) {
    Path path = out.resolve("a.tif");
    Formats.write(
        Pictures.of(new Shape(2, 2), type, (x, y, plane) -> value)
            .withSpacing(1e-10, 1e-10, 1, "m"),
        path);
    Image opened = ImagePluses.wrap(new Opener().openImage(path.toString()));
    assertThat(Pictures.values(opened)).containsOnly(value);
    assertThat(opened.spacing(Axis.X) * Scale.metres(opened.unit()).orElseThrow())
        .isCloseTo(1e-10, withinPercentage(1e-4));
  }
}
