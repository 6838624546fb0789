package weft.io.surface;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Acquisition;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.TextFile;
import weft.io.common.Xml;
import weft.support.Heap;
import weft.support.Text;

/** Reads an {@link X3p} file. */
final class X3pReader {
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
          "ProbingSystem",
          "Rotation",
          "MatrixDimension",
          "DataLink",
          "Record4");

  private final Archive archive;
  private final InputFile file;

  /** The text of each element, under "parent/name". */
  private final Map<String, String> fields = new HashMap<>();

  private long listed;

  private X3pReader(Archive archive, InputFile file) {
    this.file = file;
    this.archive = archive;
  }

  static Image read(InputFile file) throws IOException {
    try (Archive archive = new Archive(file.path())) {
      return new X3pReader(archive, file).read();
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
    double[][] rotation = rotation();
    int[] signs = takeSigns(rotation);
    // Some writers leave the increment of an absolute axis at zero.
    DoubleUnaryOperator height = value -> signs[2] * value * (gain == 0 ? 1 : gain) + offset;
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
        (instrument.isEmpty()
                    || field("Record2/Comment").contains("Instrument: " + instrument)
                    || instrument.startsWith(X3pWriter.MAKER)
                ? ""
                : "Instrument: " + instrument + "\n")
            + field("Record2/Comment");
    return HeightMaps.placed(
        planes.toImage(HeightMaps.inMetres(info).withAcquisition(record(rotation))),
        signs[0] * number("CX/Increment", 0),
        signs[1] * number("CY/Increment", 0),
        number("CX/Offset", 0),
        number("CY/Offset", 0));
  }

  /** The matrix that takes a point from the grid's axes to the part's, before the offsets. */
  private double[][] rotation() throws BadFile {
    double[][] rotation = new double[3][3];
    for (int at = 0; at < 9; at++) {
      rotation[at / 3][at % 3] = number(rotationEntry(at), 0);
    }
    // Some writers fill it with zeros.
    return Arrays.stream(rotation).flatMapToDouble(Arrays::stream).allMatch(entry -> entry == 0)
        ? new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
        : rotation;
  }

  private static String rotationEntry(int at) {
    return "Rotation/r" + (at / 3 + 1) + (at % 3 + 1);
  }

  /** Takes out of a rotation the reversal of each axis, which a grid can follow exactly. */
  private static int[] takeSigns(double[][] rotation) {
    int signX = rotation[0][0] < 0 ? -1 : 1;
    double handedness = rotation[0][0] * rotation[1][1] - rotation[0][1] * rotation[1][0];
    int[] signs = {signX, handedness < 0 ? -signX : signX, rotation[2][2] < 0 ? -1 : 1};
    for (double[] row : rotation) {
      Arrays.setAll(row, column -> row[column] * signs[column] + 0);
    }
    return signs;
  }

  /** The instrument's record, and what is left of the rotation. */
  private Acquisition record(double[][] rotation) {
    Acquisition record = Acquisition.NONE;
    for (Map.Entry<String, String> field : fields.entrySet()) {
      if (field
          .getKey()
          .matches("Record2/(Creator|CalibrationDate)|(Instrument|ProbingSystem)/.*")) {
        record = record.with(X3p.FACT + field.getKey(), field.getValue());
      }
    }
    if (!field("Record2/Date").equals(X3pWriter.NO_DATE)) {
      record = record.with(Acquisition.DATE, field("Record2/Date"));
    }
    if (IntStream.range(0, 9)
        .anyMatch(at -> Math.abs(rotation[at / 3][at % 3] - (at % 4 == 0 ? 1 : 0)) > 1e-9)) {
      file.warn(
          "its Rotation turns or tilts the grid. Heights and directions are given along the grid's own axes; only a .x3p keeps the Rotation.");
      for (int at = 0; at < 9; at++) {
        record = record.with(X3p.FACT + rotationEntry(at), Text.of(rotation[at / 3][at % 3]));
      }
    }
    return record;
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

  /**
   * One bit a point, the lowest first; a clear bit marks an unmeasured point. Unlike the heights,
   * the bits run through the layers fastest, as openGPS writes them.
   */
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
          long place = point / shape.slices();
          planes.write(
              shape.plane((int) (point % shape.slices())),
              (int) (place % shape.width()),
              (int) (place / shape.width()),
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
