package weft.io.surface;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.TextFile;
import weft.io.common.Xml;
import weft.support.Heap;
import weft.support.Text;

/** Reads the X3P of ISO 25178-72: a zip of main.xml, and heights in it or in a binary member. */
public final class X3pReader {
  private static final String MAIN = "main.xml";
  private static final Map<String, PixelType> TYPES =
      Map.of(
          "I",
          PixelType.INT16,
          "L",
          PixelType.INT32,
          "F",
          PixelType.FLOAT32,
          "D",
          PixelType.FLOAT64);
  private static final Set<String> PARENTS =
      Set.of(
          "Record1",
          "CX",
          "CY",
          "CZ",
          "Record2",
          "Instrument",
          "MatrixDimension",
          "DataLink",
          "Record4");

  private final Archive archive;

  /** The text of each element, under "parent/name". */
  private final Map<String, String> fields = new HashMap<>();

  private long listed;

  private X3pReader(Archive archive) {
    this.archive = archive;
  }

  public static Image read(Path path) throws IOException {
    try (Archive archive = new Archive(path)) {
      return new X3pReader(archive).read();
    }
  }

  private Image read() throws IOException {
    // The parser holds a comment or an attribute whole, however long it is.
    Heap.require(
        Math.min(8.0 * archive.size(MAIN), 0x1p32),
        "Its main.xml of " + Text.bytes((double) archive.size(MAIN)));
    archive.verify(MAIN, "");
    parse(
        element -> {
          if (element.name().equals("Datum")) {
            listed++;
          } else if (PARENTS.contains(element.parent()) && fields.size() < 1000) {
            fields.put(element.parent() + "/" + element.name(), element.text());
          }
        });
    verifyMain();
    if (field("Record1/FeatureType").equals("PCL")
        || field("CX/AxisType").equals("A")
        || field("CY/AxisType").equals("A")) {
      throw new BadFile(
          "its points do not lie on a regular grid (a point cloud, or absolute x and y). Export it as a surface with incremental axes.");
    }
    Shape shape = new Shape(count("SizeX", null), count("SizeY", null), 1, count("SizeZ", "1"), 1);
    double gain = number("CZ/Increment", 1);
    double offset = number("CZ/Offset", 0);
    // Some writers leave the increment of an absolute axis at zero.
    DoubleUnaryOperator height = value -> value * (gain == 0 ? 1 : gain) + offset;
    Planes planes =
        field("DataLink/PointDataLink").isEmpty()
            ? readList(shape, height)
            : readBinary(shape, height);
    if (!field("DataLink/ValidPointsLink").isEmpty()) {
      applyMask(planes, shape);
    }
    String instrument =
        (field("Instrument/Manufacturer") + " " + field("Instrument/Model")).strip();
    String info =
        (instrument.isEmpty() || instrument.startsWith(X3pWriter.MAKER)
                ? ""
                : "Instrument: " + instrument + "\n")
            + field("Record2/Comment");
    return planes.toImage(
        Metadata.titled("")
            .withNote(info.strip())
            .withScale(
                HeightMaps.scale(
                    number("CX/Increment", 0),
                    number("CY/Increment", 0),
                    number("CX/Offset", 0),
                    number("CY/Offset", 0))));
  }

  private void verifyMain() throws IOException {
    String name =
        field("Record4/ChecksumFile").isEmpty() ? "md5checksum.hex" : field("Record4/ChecksumFile");
    if (archive.has(name)) {
      archive.verify(name, "");
      try (InputStream sums = archive.open(name)) {
        byte[] start = sums.readNBytes(256);
        Matcher sum =
            Pattern.compile("\\p{XDigit}{32}").matcher(TextFile.decode(start, 0, start.length));
        if (sum.find()) {
          archive.verify(MAIN, sum.group());
        }
      }
    }
  }

  private Planes readBinary(Shape shape, DoubleUnaryOperator height) throws IOException {
    String name = field("DataLink/PointDataLink");
    long size = archive.size(name);
    PixelType stored =
        field("CZ/DataType").isEmpty()
            ? size == 4 * shape.valueCount() ? PixelType.FLOAT32 : PixelType.FLOAT64
            : TYPES.get(field("CZ/DataType"));
    if (stored == null) {
      throw BadFile.damaged(
          "the heights have the unknown DataType " + Decimals.quoted(field("CZ/DataType")));
    }
    HeightMaps.requirePoints(MAIN, shape, name, (double) size / stored.bytes());
    if (size > shape.valueCount() * stored.bytes()) {
      throw BadFile.damaged(
          name + " holds more than the " + shape + " points that main.xml announces");
    }
    PixelType kept =
        stored == PixelType.FLOAT32 && height.applyAsDouble(0) == 0 ? stored : PixelType.FLOAT64;
    Heap.require(shape.valueCount() * kept.bytes(), "A surface of " + shape);
    archive.verify(name, checksum("DataLink/MD5ChecksumPointData"));
    try (InputStream data = archive.open(name)) {
      return HeightMaps.read(data, shape, stored, kept, height);
    }
  }

  private Planes readList(Shape shape, DoubleUnaryOperator height) throws IOException {
    HeightMaps.requirePoints(MAIN, shape, "its list", (double) listed);
    if (listed > shape.valueCount()) {
      throw BadFile.damaged("main.xml lists more than the " + shape + " points that it announces");
    }
    Planes planes = Planes.allocate(shape, PixelType.FLOAT64);
    long area = (long) shape.width() * shape.height();
    listed = 0;
    parse(
        element -> {
          if (element.name().equals("Datum")) {
            // Where x and y are listed too, z comes last.
            Double value =
                Decimals.parse(element.text().substring(element.text().lastIndexOf(';') + 1));
            if (value == null) {
              throw BadFile.damaged(
                  "point " + (listed + 1) + " is " + Decimals.quoted(element.text()));
            }
            ((double[]) planes.array(shape.plane((int) (listed / area))))[(int) (listed++ % area)] =
                height.applyAsDouble(value);
          }
        });
    return planes;
  }

  /** One bit a point, the lowest first; a clear bit marks an unmeasured point. */
  private void applyMask(Planes planes, Shape shape) throws IOException {
    String name = field("DataLink/ValidPointsLink");
    HeightMaps.requirePoints(MAIN, shape, name, 8.0 * archive.size(name));
    archive.verify(name, checksum("DataLink/MD5ChecksumValidPoints"));
    double[][] hole = {{Double.NaN}};
    try (InputStream mask = new BufferedInputStream(archive.open(name))) {
      int bits = 0;
      for (long point = 0; point < shape.valueCount(); point++) {
        bits = point % 8 == 0 ? mask.read() : bits >> 1;
        if ((bits & 1) == 0) {
          long row = point / shape.width();
          planes.write(
              shape.plane((int) (row / shape.height())),
              (int) (point % shape.width()),
              (int) (row % shape.height()),
              hole);
        }
      }
    }
  }

  private void parse(Xml.Visitor visitor) throws IOException {
    try (Reader text = TextFile.decode(archive.open(MAIN))) {
      Xml.read(text, MAIN, visitor);
    }
  }

  /** Writers that compute no sum leave the field empty or put a word in it. */
  private String checksum(String name) {
    return field(name).matches("\\p{XDigit}{32}") ? field(name) : "";
  }

  private String field(String name) {
    return fields.getOrDefault(name, "");
  }

  private double number(String name, double otherwise) throws BadFile {
    return field(name).matches("NA|N/A") ? otherwise : Decimals.field(name, field(name), otherwise);
  }

  private int count(String name, @Nullable String otherwise) throws BadFile {
    return Decimals.count(name, fields.getOrDefault("MatrixDimension/" + name, otherwise));
  }
}
