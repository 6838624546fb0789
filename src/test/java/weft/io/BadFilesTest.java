package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.image.Plane;
import weft.support.WeftException;
import weft.testing.Mutations;
import weft.testing.Pictures;

class BadFilesTest {
  @TempDir Path folder;

  private void assertRefused(String name, byte[] bytes, String cause) throws IOException {
    Path path = Files.write(folder.resolve(name), bytes);
    assertThatThrownBy(() -> Formats.read(path))
        .isInstanceOf(WeftException.class)
        .hasMessageContainingAll(name, cause);
  }

  private Map<String, byte[]> samples() throws IOException {
    Map<String, byte[]> samples =
        new TreeMap<>(
            Map.of(
                "plain.sur",
                Samplers.sur(32, false),
                "packed.sur",
                Samplers.sur(16, true),
                "binary.sdf",
                Samplers.binarySdf(2),
                "text.sdf",
                Samplers.textSdf(),
                "linked.x3p",
                Samplers.x3p(Samplers.linkedXml(), Map.of())));
    Image image = Pictures.of(9, 7, (x, y) -> 20 * x + y).withSpacing(1, 2, 1, "um");
    for (String name : List.of("own.gsf", "own.txt", "own.png", "own.tif", "own.ome.tif")) {
      Formats.write(image.with(image.metadata().withNote("note")), folder.resolve(name));
      samples.put(name, Files.readAllBytes(folder.resolve(name)));
    }
    for (String name :
        List.of(
            "u8-packbits.tif",
            "f64-lzw-predictor-tiled.tif",
            "u32-bigtiff-bigendian.tif",
            "rgb-lzw-predictor.tif",
            "i16-zstd.tif",
            "tcz.ome.tif")) {
      samples.put(name, Files.readAllBytes(Path.of("src/test/resources/tiff", name)));
    }
    return samples;
  }

  @Test
  void aCutShortFileIsRefusedByName() throws IOException {
    for (Map.Entry<String, byte[]> sample : samples().entrySet()) {
      assertRefused(
          sample.getKey(),
          Arrays.copyOf(sample.getValue(), sample.getValue().length * 3 / 4),
          "cut short");
    }
  }

  @Test
  void aHeaderThatAnnouncesMoreThanTheFileHoldsIsRefusedBeforeMemoryIsTaken() throws IOException {
    byte[] sur = Samplers.sur(32, false);
    ByteBuffer.wrap(sur).order(ByteOrder.LITTLE_ENDIAN).putInt(108, 2_000_000_000);
    assertRefused("a.sur", sur, "announces 2000000000 x 2 points, but the file holds 6");
    assertRefused(
        "a.gsf",
        Samplers.ascii("Gwyddion Simple Field 1.0\nXRes=90000\nYRes=90000\n\0\0\0\0"),
        "announces 90000 x 90000");
    assertRefused(
        "a.x3p",
        Samplers.x3p(Samplers.linkedXml().replace(">3<", ">900000<"), Map.of()),
        "data.bin holds 6");
    byte[] tiff = samples().get("own.tif");
    ByteBuffer fields = ByteBuffer.wrap(tiff).order(ByteOrder.LITTLE_ENDIAN);
    fields.putInt(fields.getInt(4) + 10, 1 << 30);
    assertRefused("a.tif", tiff, "cut short");
  }

  @Test
  void aFailedChecksumIsRefused() throws IOException {
    String wrong = "0".repeat(32);
    assertRefused(
        "a.x3p",
        Samplers.x3p(Samplers.linkedXml(), Map.of("md5checksum.hex", Samplers.ascii(wrong))),
        "checksum of main.xml");
    assertRefused(
        "a.x3p",
        Samplers.x3p(
            Samplers.linkedXml()
                .replace(
                    "</DataLink>",
                    "<MD5ChecksumPointData>" + wrong + "</MD5ChecksumPointData></DataLink>"),
            Map.of()),
        "checksum of data.bin");
    byte[] png = samples().get("own.png");
    png[png.length - 20] ^= 1;
    assertRefused("a.png", png, "checksum");
  }

  @Test
  void aMemberThatExpandsPastItsAnnouncedSizeIsRefused() throws IOException {
    byte[] zip = Samplers.x3p(Samplers.linkedXml(), Map.of("data.bin", new byte[1 << 20]));
    int firstListed = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(firstListed + 24, 12);
    assertRefused("a.x3p", zip, "expands past the 12 bytes");
  }

  @Test
  void entitiesAndPathsThatLeaveTheArchiveAreRefused() throws IOException {
    Path beside = Files.writeString(folder.resolve("beside.txt"), "3");
    assertRefused(
        "a.x3p",
        Samplers.x3p(
            "<!DOCTYPE a [<!ENTITY e SYSTEM '"
                + beside.toUri()
                + "'>]>"
                + Samplers.linkedXml().replace(">3<", ">&e;<"),
            Map.of()),
        "entities");
    assertRefused(
        "a.x3p",
        Samplers.x3p(Samplers.linkedXml().replace("data.bin", "../beside.txt"), Map.of()),
        "outside the archive");
    assertRefused(
        "a.x3p",
        Samplers.x3p(Samplers.linkedXml(), Map.of("..\\beside.txt", new byte[1])),
        "outside the archive");
  }

  @Test
  void aForeignEmptyOrAbsentFileIsNamed() throws IOException {
    assertRefused("a.tif", Samplers.ascii("<html>"), "does not start as TIFF");
    assertRefused("a.png", new byte[0], "empty");
    assertThatThrownBy(() -> Formats.read(folder.resolve("none.tif")))
        .hasMessageContainingAll("none.tif", "no such file");
  }

  @Test
  void aMutatedFileGivesAnImageOrOurOwnError() throws IOException {
    Random random = new Random(7);
    for (Map.Entry<String, byte[]> sample : samples().entrySet()) {
      for (int round = 0; round < Mutations.ROUNDS; round++) {
        assertReadOrRefused(sample.getKey(), Mutations.of(sample.getValue(), random));
      }
    }
    // Inside the zip, where its checksums would otherwise stop every change.
    for (String main : List.of(Samplers.listedXml(), Samplers.linkedXml())) {
      for (int round = 0; round < Mutations.ROUNDS; round++) {
        assertReadOrRefused(
            "inside.x3p",
            Samplers.x3p("", Map.of("main.xml", Mutations.of(Samplers.ascii(main), random))));
      }
    }
  }

  private void assertReadOrRefused(String name, byte[] bytes) throws IOException {
    try {
      assertThat(
              Formats.read(Files.write(folder.resolve(name), bytes)).read(Plane.FIRST, 0, 0, 1, 1))
          .hasDimensions(1, 1);
    } catch (WeftException e) {
      assertThat(e).hasMessageContaining(name);
    }
  }
}
