package weft.io.bioformats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.io.common.InputFile;

class OmissionsTest {
  @TempDir Path folder;

  private InputFile file(String name, ByteBuffer bytes) throws IOException {
    return new InputFile(
        Files.write(folder.resolve(name), Arrays.copyOf(bytes.array(), bytes.position())), "");
  }

  private static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  @Test
  void framesOfAnNd2ThatWereNotReadAreMissed() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(latin(Completeness.ND2)).putInt(4).putLong(0).put(latin("MAP!"));
    // The position 33 is a "!" too.
    bytes.put(latin("ImageAttributesLV!")).putLong(33).putLong(50_000);
    for (int frame = 0; frame < 4; frame++) {
      bytes.put(latin("ImageDataSeq|" + frame + "!")).putLong(33).putLong(1008);
    }
    bytes.put(latin("ND2 CHUNK MAP SIGNATURE 0000001!")).putLong(0);
    bytes.putLong(8, bytes.position() - 20);
    try (InputFile file = file("a.nd2", bytes)) {
      Omissions.warnOfUnreadPlanes(file, 4000);
      assertThat(file.takeWarnings()).isEmpty();
      Omissions.warnOfUnreadPlanes(file, 1000);
      assertThat(file.takeWarnings()).singleElement().asString().contains("25 %", "Update Fiji");
    }
  }

  @Test
  void aSweepOfWavelengthsIsNamedInItsOwnSeriesAlone() throws IOException {
    String xml =
        """
        <Element Name="movie"><DimensionDescription DimID="4"/></Element>
        <Element Name="a &amp; b"><DimensionDescription DimID="5"/></Element>""";
    ByteBuffer bytes = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt('p').putInt(5 + 2 * xml.length()).put((byte) '*').putInt(xml.length());
    try (InputFile file = file("a.lif", bytes.put(xml.getBytes(StandardCharsets.UTF_16LE)))) {
      Omissions.warnOfSweep(file, "movie");
      assertThat(file.takeWarnings()).isEmpty();
      Omissions.warnOfSweep(file, "day 1/a & b");
      assertThat(file.takeWarnings()).singleElement().asString().contains("wavelengths");
    }
  }
}
