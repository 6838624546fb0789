package weft.io.surface;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeMap;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;
import weft.support.Text;

/** The Surface Data File of ISO 25178-71, and the BCR format that it grew from: text and binary. */
public final class Sdf extends Format {
  /** By the header's DataType. The standard keeps 3 to 7; BCR has the others. */
  private static final List<PixelType> TYPES =
      List.of(
          PixelType.UINT8,
          PixelType.UINT16,
          PixelType.UINT32,
          PixelType.FLOAT32,
          PixelType.INT8,
          PixelType.INT16,
          PixelType.INT32,
          PixelType.FLOAT64);

  private static final int SIZES_AT = 42;
  private static final int LONGEST_INFO = 1 << 16;

  public Sdf() {
    super("SDF", ".sdf");
  }

  @Override
  public boolean recognises(InputFile file) {
    return file.startsWith("bISO-", "bBCR-", "aISO-", "aBCR-")
        || (names(file.path()) && TextFile.isText(file.start()));
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(
        () -> file.startsWith("bISO-", "bBCR-") ? readBinary(file.path()) : readText(file.path()));
  }

  private static Image readBinary(Path path) throws IOException {
    try (DataInputStream file =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      byte[] start = new byte[SIZES_AT];
      file.readFully(start);
      // Version 2.0 of the standard widens the two sizes to 32 bits.
      boolean wide = TextFile.decode(start, 0, 8).startsWith("bISO-2");
      byte[] rest = new byte[wide ? 43 : 39];
      file.readFully(rest);
      ByteBuffer header = ByteBuffer.wrap(rest).order(ByteOrder.LITTLE_ENDIAN);
      Shape shape =
          new Shape(
              Decimals.count(
                  "NumPoints", String.valueOf(wide ? header.getInt() : (int) header.getChar())),
              Decimals.count(
                  "NumProfiles", String.valueOf(wide ? header.getInt() : (int) header.getChar())));
      double stepX = header.getDouble();
      double stepY = header.getDouble();
      double gain = Decimals.field("Zscale", Double.toString(header.getDouble()));
      requireUnpacked(rest[rest.length - 3]);
      int code = rest[rest.length - 2] & 0xff;
      if (code >= TYPES.size() || rest[rest.length - 1] != 0) {
        throw new BadFile(
            "DataType "
                + code
                + " with CheckType "
                + rest[rest.length - 1]
                + " is not supported. Export it as an ISO 25178-71 file.");
      }
      PixelType type = TYPES.get(code);
      HeightMaps.requirePoints(
          "the header",
          shape,
          "the file",
          (double) (Files.size(path) - start.length - rest.length) / type.bytes());
      double unmeasured = unmeasured(type);
      Image image =
          HeightMaps.read(
                  file,
                  shape,
                  type,
                  PixelType.FLOAT64,
                  value -> value == unmeasured ? Double.NaN : value * gain)
              .toImage(
                  HeightMaps.inMetres(
                      "ManufacID = " + TextFile.field(ByteBuffer.wrap(start), 8, 10)));
      return HeightMaps.placed(image, stepX, stepY, 0, 0);
    }
  }

  /** DataType is ignored: writers declare integers and go on to write decimals. */
  private static Image readText(Path path) throws IOException {
    try (TextFile file = new TextFile(path)) {
      Map<String, String> keys = readHeader(file);
      Shape shape =
          new Shape(
              Decimals.count("NumPoints", keys.get("NumPoints")),
              Decimals.count("NumProfiles", keys.get("NumProfiles")));
      requireUnpacked(Decimals.field("Compression", keys.get("Compression"), 0));
      HeightMaps.requirePoints("the header", shape, "the file at most", Files.size(path) / 2.0);
      double stepX = Decimals.field("Xscale", keys.get("Xscale"));
      double stepY = Decimals.field("Yscale", keys.get("Yscale"));
      Planes planes = Planes.allocate(shape, PixelType.FLOAT64);
      readPoints(
          file,
          shape,
          Decimals.field("Zscale", keys.get("Zscale")),
          (double[]) planes.array(Plane.FIRST));
      StringBuilder info = new StringBuilder("ManufacID = " + keys.getOrDefault("ManufacID", ""));
      for (String line = file.next();
          line != null && info.length() < LONGEST_INFO;
          line = file.next()) {
        if (!line.isBlank() && !line.strip().equals("*")) {
          info.append('\n').append(line.strip());
        }
      }
      return HeightMaps.placed(
          planes.toImage(HeightMaps.inMetres(info.toString())), stepX, stepY, 0, 0);
    }
  }

  private static Map<String, String> readHeader(TextFile file) throws IOException {
    Map<String, String> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = file.next(); line != null && file.number() < 1000; line = file.next()) {
      if (line.strip().startsWith("*")) {
        return keys;
      }
      String[] pair = uncommented(line).strip().split("[\\s=]+", 2);
      if (pair.length == 2) {
        keys.put(pair[0], pair[1]);
      }
    }
    throw new BadFile(
        "it has no header that ends in a line with '*', so it is cut short or not a surface data file. Export it again.");
  }

  private static void readPoints(TextFile file, Shape shape, double gain, double[] heights)
      throws IOException {
    int count = 0;
    for (String line = file.next(); line != null; line = file.next()) {
      int end = line.indexOf('*');
      StringTokenizer words =
          new StringTokenizer(
              uncommented(end < 0 ? line : line.substring(0, end)), " \t\u00a0\u001a");
      while (words.hasMoreTokens()) {
        String word = words.nextToken();
        Double value = Decimals.parse(word);
        if (value == null) {
          throw BadFile.damaged(
              "line " + file.number() + " has " + Decimals.quoted(word) + " in place of a height");
        }
        if (count == heights.length) {
          throw BadFile.damaged(
              "it holds more than the " + shape + " points that its header announces");
        }
        heights[count++] = value * gain;
      }
      if (end >= 0) {
        break;
      }
    }
    HeightMaps.requirePoints("the header", shape, "the file", count);
  }

  private static String uncommented(String line) {
    return line.indexOf(';') < 0 ? line : line.substring(0, line.indexOf(';'));
  }

  /**
   * A signed type marks an unmeasured point with its least value, an unsigned with its greatest.
   */
  private static double unmeasured(PixelType type) {
    return !type.isInteger()
        ? Double.NaN
        : (double)
            type.saturate(
                type.saturate(-1) < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
  }

  private static void requireUnpacked(double compression) throws BadFile {
    if (compression != 0) {
      throw new BadFile(
          "SDF compression "
              + Text.of(compression)
              + " is not supported. Export it without compression.");
    }
  }
}
