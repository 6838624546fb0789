package weft.io.surface;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import weft.image.Acquisition;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.BadFile;
import weft.io.common.Xml;
import weft.support.Version;

/** Writes an X3P with binary heights, in which NaN marks an unmeasured point. */
final class X3pWriter {
  static final String MAKER = "Weft";

  private static final String UNKNOWN = "not available";
  private static final String DATA = "bindata/data.bin";

  /** The schema wants dates. A fixed one stands for "not known", and keeps files reproducible. */
  static final String NO_DATE = "1980-01-01T00:00:00";

  private static final String MAIN =
      """
      <?xml version="1.0" encoding="UTF-8" standalone="no"?>
      <p:ISO5436_2 xmlns:p="http://www.opengps.eu/2008/ISO5436_2" \
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" \
      xsi:schemaLocation="http://www.opengps.eu/2008/ISO5436_2 \
      http://www.opengps.eu/2008/ISO5436_2/ISO5436_2.xsd">
        <Record1>
          <Revision>ISO5436 - 2000</Revision>
          <FeatureType>SUR</FeatureType>
          <Axes>
            <CX>%s</CX>
            <CY>%s</CY>
            <CZ>%s</CZ>%s
          </Axes>
        </Record1>
        <Record2>
          <Date>%s</Date>%s
          <Instrument>
            <Manufacturer>%s</Manufacturer>
            <Model>%s</Model>
            <Serial>%s</Serial>
            <Version>%s</Version>
          </Instrument>
          <CalibrationDate>%s</CalibrationDate>
          <ProbingSystem>
            <Type>%s</Type>
            <Identification>%s</Identification>
          </ProbingSystem>
          <Comment>%s</Comment>
        </Record2>
        <Record3>
          <MatrixDimension><SizeX>%s</SizeX><SizeY>%s</SizeY><SizeZ>%s</SizeZ></MatrixDimension>
          <DataLink>
            <PointDataLink>%s</PointDataLink>
            <MD5ChecksumPointData>%s</MD5ChecksumPointData>
          </DataLink>
        </Record3>
        <Record4><ChecksumFile>md5checksum.hex</ChecksumFile></Record4>
      </p:ISO5436_2>
      """;

  private X3pWriter() {}

  static void write(Image image, OutputStream file) throws IOException {
    Shape shape = image.shape();
    if (shape.planeCount() != shape.slices()) {
      throw new BadFile("an X3P file holds layers of heights, not " + shape + ". Write a .tif.");
    }
    // Gwyddion knows an X3P by a main.xml near the start, and that needs the data's sum.
    MessageDigest sum = Archive.md5();
    HeightMaps.write(
        image, PixelType.FLOAT64, new DigestOutputStream(OutputStream.nullOutputStream(), sum));
    byte[] main =
        main(image, HexFormat.of().formatHex(sum.digest())).getBytes(StandardCharsets.UTF_8);
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      zip.setLevel(Deflater.BEST_SPEED);
      start(zip, "main.xml");
      zip.write(main);
      start(zip, DATA);
      HeightMaps.write(image, PixelType.FLOAT64, zip);
      start(zip, "md5checksum.hex");
      zip.write(
          (HexFormat.of().formatHex(sum.digest(main)) + " *main.xml\n")
              .getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static String main(Image image, String dataSum) {
    Scale scale = image.metadata().scale();
    Spacing step = scale.spacing();
    Acquisition record = image.metadata().acquisition();
    String comment =
        image.info()
            + (Scale.metres(scale.unit()).isPresent()
                ? ""
                : "\nThe spacing had no unit of length and is written as metres.")
            + (scale.isHeightMap()
                ? ""
                : "\nThe values had no unit of length and are written as metres.");
    return MAIN.formatted(
        axis(
            "I",
            HeightMaps.length(image, step.x()),
            HeightMaps.length(image, -scale.origin().x() * step.x())),
        axis(
            "I",
            HeightMaps.length(image, step.y()),
            HeightMaps.length(image, -scale.origin().y() * step.y())),
        axis("A", "1", "0"),
        rotation(record),
        record.has(Acquisition.DATE) ? Xml.escape(record.fact(Acquisition.DATE)) : NO_DATE,
        record.has(X3p.FACT + "Record2/Creator")
            ? "<Creator>" + recorded(record, "Record2/Creator", "") + "</Creator>"
            : "",
        recorded(record, "Instrument/Manufacturer", MAKER),
        recorded(record, "Instrument/Model", UNKNOWN),
        recorded(record, "Instrument/Serial", UNKNOWN),
        recorded(
            record,
            "Instrument/Version",
            record.has(X3p.FACT + "Instrument/Manufacturer") ? UNKNOWN : Version.current()),
        recorded(record, "Record2/CalibrationDate", NO_DATE),
        recorded(record, "ProbingSystem/Type", "Software"),
        recorded(record, "ProbingSystem/Identification", UNKNOWN),
        Xml.escape(comment.strip()),
        image.shape().width(),
        image.shape().height(),
        image.shape().slices(),
        DATA,
        dataSum);
  }

  private static String recorded(Acquisition record, String name, String otherwise) {
    return Xml.escape(record.facts().getOrDefault(X3p.FACT + name, otherwise));
  }

  private static String rotation(Acquisition record) {
    StringBuilder entries = new StringBuilder();
    for (int at = 0; at < 9 && record.has(X3p.FACT + "Rotation/r11"); at++) {
      String name = "r" + (at / 3 + 1) + (at % 3 + 1);
      entries.append(
          "<" + name + ">" + recorded(record, "Rotation/" + name, "0") + "</" + name + ">");
    }
    return entries.isEmpty() ? "" : "<Rotation>" + entries + "</Rotation>";
  }

  private static String axis(String kind, String increment, String offset) {
    return "<AxisType>"
        + kind
        + "</AxisType><DataType>D</DataType><Increment>"
        + increment
        + "</Increment><Offset>"
        + offset
        + "</Offset>";
  }

  private static void start(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.parse(NO_DATE).plusDays(1));
    zip.putNextEntry(entry);
  }
}
