package weft.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds, byte by byte from the formats' descriptions, the files that we read but do not write. */
public final class Samplers {
  /** The stored heights of every sample, 3 x 2; the fifth point is unmeasured. */
  static final int[] POINTS = {10, -20, 30, 40, 0, 60};

  private Samplers() {}

  /** Steps of 2 and 4 micrometres, and heights of 5 nm a count above 1 micrometre. */
  static byte[] sur(int bits, boolean packed) throws IOException {
    ByteBuffer points = little(POINTS.length * bits / 8);
    for (int point : POINTS) {
      int stored = point == 0 ? -22 : point;
      if (bits == 16) {
        points.putShort((short) stored);
      } else {
        points.putInt(stored);
      }
    }
    ByteBuffer header = little(512 + 7).put(ascii(packed ? "DSCOMPRESSED" : "DIGITAL SURF"));
    header
        .putShort(14, (short) 1)
        .putShort(16, (short) 1)
        .putShort(18, (short) 2)
        .putShort(86, (short) 1)
        .putShort(98, (short) bits);
    header
        .position(100)
        .putInt(-20)
        .putInt(60)
        .putInt(3)
        .putInt(2)
        .putInt(6)
        .putFloat(0.002f)
        .putFloat(4)
        .putFloat(5);
    header.put(180, ascii("mm")).put(196, ascii("\u00b5m")).put(212, ascii("nm"));
    header
        .putShort(334, (short) 4)
        .putShort(336, (short) 3)
        .putFloat(474, 1000)
        .put(512, ascii("note"));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(header.array());
    if (!packed) {
      file.write(points.array());
      return file.toByteArray();
    }
    byte[] first = deflate(Arrays.copyOf(points.array(), 5));
    byte[] second = deflate(Arrays.copyOfRange(points.array(), 5, points.capacity()));
    file.write(
        little(20)
            .putInt(2)
            .putInt(5)
            .putInt(first.length)
            .putInt(points.capacity() - 5)
            .putInt(second.length)
            .array());
    file.write(first);
    file.write(second);
    return file.toByteArray();
  }

  /** Steps of 2 and 4 micrometres, and heights of 5 nm a count. */
  static byte[] binarySdf(int version) {
    ByteBuffer file =
        little((version == 2 ? 85 : 81) + 12).put(ascii("bISO-" + version + ".0")).position(42);
    if (version == 2) {
      file.putInt(3).putInt(2);
    } else {
      file.putShort((short) 3).putShort((short) 2);
    }
    file.putDouble(2e-6).putDouble(4e-6).putDouble(5e-9).putDouble(-1).put(new byte[] {0, 5, 0});
    for (int point : POINTS) {
      file.putShort(point == 0 ? Short.MIN_VALUE : (short) point);
    }
    return file.array();
  }

  /** A flat "sur" or binary "sdf" of any size, with 16-bit points. */
  public static byte[] blank(String format, int width, int height) throws IOException {
    byte[] sample = format.equals("sur") ? sur(16, false) : binarySdf(2);
    int sizes = format.equals("sur") ? 108 : 42;
    return little(sample.length + 2 * (width * height - POINTS.length))
        .put(sample)
        .putInt(sizes, width)
        .putInt(sizes + 4, height)
        .array();
  }

  static byte[] textSdf() {
    return ascii(
        "aISO-1.0\r\nManufacID = test\r\nNumPoints = 3\r\nNumProfiles = 2\r\nXscale = 2.0E-6\r\nYscale = 4.0E-6\r\nZscale = 5.0E-9\r\nCompression = 0\r\nDataType = 5\r\n*\r\n10 -20 30 40\r\nBAD 60\r\n*\r\nOperator = A\r\n*\r\n");
  }

  static String mainXml(String data) {
    return "<ISO5436_2><Record1><Axes><CX><AxisType>I</AxisType><Increment>2e-6</Increment></CX><CY><Increment>4e-6</Increment></CY>"
        + "<CZ><DataType>I</DataType><Increment>5e-9</Increment></CZ></Axes></Record1><Record3><MatrixDimension><SizeX>3</SizeX><SizeY>2</SizeY></MatrixDimension>"
        + data
        + "</Record3></ISO5436_2>";
  }

  static String listedXml() {
    return mainXml(
        "<DataList><Datum>10</Datum><Datum>-20</Datum><Datum>30</Datum><Datum>40</Datum><Datum/><Datum>60</Datum></DataList>");
  }

  static String linkedXml() {
    return mainXml(
        "<DataLink><PointDataLink>data.bin</PointDataLink><ValidPointsLink>valid.bin</ValidPointsLink></DataLink>");
  }

  /** An X3P with this main.xml, 16-bit points, a validity mask, and further members. */
  static byte[] x3p(String main, Map<String, byte[]> more) throws IOException {
    ByteBuffer points = little(12);
    Arrays.stream(POINTS).forEach(point -> points.putShort((short) point));
    Map<String, byte[]> members =
        new TreeMap<>(
            Map.of(
                "main.xml",
                ascii(main),
                "data.bin",
                points.array(),
                "valid.bin",
                new byte[] {0b101111}));
    members.putAll(more);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setTime(1L << 40);
        zip.putNextEntry(entry);
        zip.write(member.getValue());
      }
    }
    return file.toByteArray();
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] deflate(byte[] bytes) throws IOException {
    return new DeflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
  }
}
