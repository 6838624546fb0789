package weft.io.surface;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.BadFile;
import weft.io.common.Lengths;
import weft.io.common.Samples;
import weft.io.common.Turns;
import weft.support.Text;

/** What all surface formats share. Heights are held in metres, and the spacing in micrometres. */
public final class HeightMaps {
  private HeightMaps() {}

  private static Scale scale(double stepX, double stepY, double left, double top) {
    Spacing spacing = Lengths.spacing(1e6 * stepX, 1e6 * stepY, 1);
    return new Scale(
        spacing,
        stepX == 0 ? "" : Lengths.MICROMETRE,
        new Spacing(0 - 1e6 * left / spacing.x(), 0 - 1e6 * top / spacing.y(), 0),
        0,
        "",
        "");
  }

  /**
   * The image with a spacing and the place of its first point, all in metres. An axis whose step is
   * negative is turned round.
   */
  static Image placed(Image image, double stepX, double stepY, double left, double top) {
    return Turns.rising(
        image.with(
            image
                .metadata()
                .withScale(
                    scale(stepX, stepY, left, top)
                        .withValueUnit(image.metadata().scale().valueUnit()))),
        stepX,
        stepY,
        1);
  }

  /** The same for steps in a unit that is no length, or in none. */
  static Image spaced(Image image, double stepX, double stepY, String unit) {
    Metadata metadata = image.metadata();
    return Turns.rising(
        image.with(
            metadata.withScale(
                metadata.scale().withSpacing(Lengths.spacing(stepX, stepY, 1), unit))),
        stepX,
        stepY,
        1);
  }

  /** Heights in metres, not yet placed. */
  static Metadata inMetres(String info) {
    return Metadata.titled("").withScale(Scale.NONE.withValueUnit("m")).withNote(info.strip());
  }

  /** The factor that brings a length to metres; 1 for any other unit. */
  public static double toMetres(String unit) {
    return Scale.metres(unit).orElse(1);
  }

  /** The unit of values that were multiplied by {@link #toMetres}. */
  static String baseUnit(String unit) {
    return Scale.metres(unit).isPresent() ? "m" : unit.strip();
  }

  /** Refuses a file that holds fewer points than it announces, before any memory is taken. */
  static void requirePoints(String header, Shape shape, String holder, double held) throws BadFile {
    if (held < shape.valueCount()) {
      throw BadFile.cutShort(
          header
              + " announces "
              + shape
              + " points, but "
              + holder
              + " holds "
              + Text.of(Math.floor(Math.max(0, held))));
    }
  }

  /** Reads little-endian samples, row after row; {@code height} says what a stored value means. */
  static Planes read(
      InputStream data, Shape shape, PixelType stored, PixelType kept, DoubleUnaryOperator height)
      throws IOException {
    Planes planes = Planes.allocate(shape, kept);
    int total = shape.width() * shape.height();
    DataInputStream bytes = new DataInputStream(data);
    for (int index = 0; index < shape.planeCount(); index++) {
      for (long at = 0; at < total; at += 8192) {
        double[] run = new double[(int) Math.min(8192, total - at)];
        byte[] buffer = new byte[run.length * stored.bytes()];
        bytes.readFully(buffer);
        stored.load(Samples.decode(buffer, stored, ByteOrder.LITTLE_ENDIAN), 0, run);
        for (int point = 0; point < run.length; point++) {
          // Alicona marks unmeasured points as infinite.
          run[point] = Grid.isMeasured(run[point]) ? height.applyAsDouble(run[point]) : Double.NaN;
        }
        kept.store(run, planes.array(shape.plane(index)), (int) at);
      }
    }
    return planes;
  }

  /** Writes every row as little-endian samples, in metres if the values are lengths. */
  static void write(Image image, PixelType stored, OutputStream out) throws IOException {
    for (int index = 0; index < image.shape().planeCount(); index++) {
      for (int y = 0; y < image.shape().height(); y++) {
        out.write(Samples.encodeRow(rowInMetres(image, image.shape().plane(index), y), stored));
      }
    }
  }

  static double[] rowInMetres(Image image, Plane plane, int y) {
    double factor = toMetres(image.metadata().scale().valueUnit());
    double[] row = image.read(plane, 0, y, image.shape().width(), 1)[0];
    for (int x = 0; x < row.length; x++) {
      row[x] *= factor;
    }
    return row;
  }

  /** Warns of what a format that always has units of length makes of an image without. */
  static void warnOfUnits(Image image, String format, Consumer<String> warnings) {
    Scale scale = image.metadata().scale();
    boolean spaced = Scale.metres(scale.unit()).isPresent();
    if (!spaced || !scale.isHeightMap()) {
      warnings.accept(
          format
              + " holds lengths only, and "
              + (spaced
                  ? "the values have"
                  : scale.isHeightMap() ? "the spacing has" : "the values and the spacing have")
              + " no unit of length: they are written as metres. Give the units with convert's dx and unit, or write a .tif.");
    }
  }

  /** A length along the image in metres, without the noise that changing the unit leaves. */
  static String length(Image image, double inUnits) {
    return Text.rounded(inUnits * toMetres(image.unit()), 15);
  }

  static void requireOnePlane(Image image, String format) throws BadFile {
    if (image.shape().planeCount() > 1) {
      throw new BadFile(format + " holds one plane, not " + image.shape() + ". Write a .tif.");
    }
  }
}
