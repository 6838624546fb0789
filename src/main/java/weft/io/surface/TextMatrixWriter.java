package weft.io.surface;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;

/**
 * Writes a text matrix under a # header, in the form of SPIP's ASCII files, which Gwyddion opens.
 */
final class TextMatrixWriter {
  static final String DATA_FOLLOWS = "Start of Data:";

  private TextMatrixWriter() {}

  static void write(Image image, char separator, OutputStream file) throws IOException {
    HeightMaps.requireOnePlane(image, "a text matrix");
    Writer out = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8));
    for (String line : header(image)) {
      out.write("# " + line.replaceAll("[\\p{Cntrl}]", " ").replace(separator, ' ') + "\n");
    }
    boolean floats = image.pixelType() == PixelType.FLOAT32;
    for (int y = 0; y < image.shape().height(); y++) {
      double[] row = HeightMaps.rowInMetres(image, Plane.FIRST, y);
      for (int x = 0; x < row.length; x++) {
        out.write(floats ? Float.toString((float) row[x]) : Double.toString(row[x]));
        out.write(x < row.length - 1 ? separator : '\n');
      }
    }
    out.flush();
  }

  private static List<String> header(Image image) {
    Scale scale = image.metadata().scale();
    double width = image.shape().width() * scale.spacing().x();
    double height = image.shape().height() * scale.spacing().y();
    String unit = HeightMaps.baseUnit(scale.unit());
    List<String> lines =
        new ArrayList<>(
            List.of(
                "File Format = ASCII",
                "x-pixels = " + image.shape().width(),
                "y-pixels = " + image.shape().height(),
                "x-length = " + HeightMaps.length(image, 1e9 * width),
                "y-length = " + HeightMaps.length(image, 1e9 * height),
                "z-unit = " + HeightMaps.baseUnit(scale.valueUnit()),
                "Width: " + HeightMaps.length(image, width) + " " + unit,
                "Height: " + HeightMaps.length(image, height) + " " + unit,
                "Value units: " + HeightMaps.baseUnit(scale.valueUnit())));
    lines.addAll(image.info().lines().filter(line -> !line.contains(DATA_FOLLOWS)).toList());
    lines.add(DATA_FOLLOWS);
    return lines;
  }
}
