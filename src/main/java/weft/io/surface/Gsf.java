package weft.io.surface;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import weft.image.Acquisition;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Samples;
import weft.io.common.Series;
import weft.io.common.TextFile;

/** Gwyddion Simple Field: key=value lines, one to four NULs up to a multiple of 4, then floats. */
public final class Gsf extends Format implements Format.Writable {
  private static final String MAGIC = "Gwyddion Simple Field 1.0";
  private static final int LONGEST_HEADER = 1 << 20;
  private static final String NOTE = "Note";

  public Gsf() {
    super("GSF", ".gsf", "Gwyddion Simple Field");
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> read(file.path()));
  }

  private static Image read(Path path) throws IOException {
    try (InputStream file = new BufferedInputStream(Files.newInputStream(path))) {
      ByteArrayOutputStream header = new ByteArrayOutputStream();
      for (int next = file.read(); next != 0; next = file.read()) {
        if (next < 0 || header.size() > LONGEST_HEADER) {
          throw BadFile.cutShort("its header has no end");
        }
        header.write(next);
      }
      file.skipNBytes(3 - header.size() % 4);
      Map<String, String> keys = new HashMap<>();
      StringBuilder info = new StringBuilder();
      for (String line : TextFile.decode(header.toByteArray(), 0, header.size()).split("\n")) {
        String[] pair = line.split("=", 2);
        if (pair.length == 2) {
          keys.put(pair[0].strip(), pair[1].strip());
          if (!pair[0].strip().matches("[XY](Res|Real|Offset)|(XY|Z)Units|Title")) {
            info.append(line.replaceFirst("^" + NOTE + "\\d+ = ", "").strip()).append('\n');
          }
        }
      }
      Shape shape =
          new Shape(
              Decimals.count("XRes", keys.get("XRes")), Decimals.count("YRes", keys.get("YRes")));
      double held = (Files.size(path) - (header.size() / 4 + 1) * 4L) / 4.0;
      HeightMaps.requirePoints("the header", shape, "the file", held);
      if (held > shape.valueCount()) {
        throw BadFile.damaged(
            "it holds more than the " + shape + " points that its header announces");
      }
      String valueUnit = keys.getOrDefault("ZUnits", "");
      double factor = HeightMaps.toMetres(valueUnit);
      return placed(
          HeightMaps.read(
                  file, shape, PixelType.FLOAT32, PixelType.FLOAT32, value -> value * factor)
              .toImage(
                  Metadata.titled("")
                      .withScale(Scale.NONE.withValueUnit(HeightMaps.baseUnit(valueUnit)))
                      .withNote(info.toString().strip())
                      .withFact(Acquisition.NAME, keys.getOrDefault("Title", ""))),
          keys);
    }
  }

  @Override
  public void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException {
    HeightMaps.requireOnePlane(image, "a GSF file");
    Samples.warnOfFloats(image, "a GSF file", warnings);
    Scale scale = image.metadata().scale();
    Shape shape = image.shape();
    List<String> lines =
        new ArrayList<>(
            List.of(
                MAGIC,
                "XRes = " + shape.width(),
                "YRes = " + shape.height(),
                "XReal = " + HeightMaps.length(image, shape.width() * scale.spacing().x()),
                "YReal = " + HeightMaps.length(image, shape.height() * scale.spacing().y()),
                "XOffset = " + HeightMaps.length(image, -scale.origin().x() * scale.spacing().x()),
                "YOffset = "
                    + HeightMaps.length(image, -scale.origin().y() * scale.spacing().y())));
    if (!scale.unit().isEmpty()) {
      lines.add("XYUnits = " + HeightMaps.baseUnit(scale.unit()));
    }
    if (!scale.valueUnit().isEmpty()) {
      lines.add("ZUnits = " + HeightMaps.baseUnit(scale.valueUnit()));
    }
    String title = image.metadata().acquisition().fact(Acquisition.NAME);
    if (!title.isEmpty()) {
      lines.add("Title = " + title);
    }
    // A value is one line. The end of a long Info is kept, since that is where a filter writes.
    List<String> notes =
        image
            .info()
            .substring(Math.max(0, image.info().length() - LONGEST_HEADER / 32))
            .lines()
            .toList();
    for (int index = 0; index < notes.size(); index++) {
      lines.add(NOTE + (index + 1) + " = " + notes.get(index));
    }
    lines.replaceAll(line -> line.replaceAll("\\p{Cntrl}", " "));
    byte[] header = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
    file.write(Arrays.copyOf(header, (header.length / 4 + 1) * 4));
    HeightMaps.write(image, PixelType.FLOAT32, file);
  }

  private static Image placed(Image image, Map<String, String> keys) throws BadFile {
    Shape shape = image.shape();
    String unit = keys.getOrDefault("XYUnits", "");
    if (!keys.containsKey("XReal") && !keys.containsKey("YReal")) {
      return image;
    }
    double stepX = Decimals.field("XReal", keys.get("XReal"), 1) / shape.width();
    double stepY = Decimals.field("YReal", keys.get("YReal"), 1) / shape.height();
    if (Scale.metres(unit).isEmpty()) {
      return HeightMaps.spaced(image, stepX, stepY, unit);
    }
    double factor = HeightMaps.toMetres(unit);
    return HeightMaps.placed(
        image,
        factor * stepX,
        factor * stepY,
        factor * Decimals.field("XOffset", keys.get("XOffset"), 0),
        factor * Decimals.field("YOffset", keys.get("YOffset"), 0));
  }
}
