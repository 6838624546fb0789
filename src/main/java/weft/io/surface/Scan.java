package weft.io.surface;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import weft.image.Acquisition;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Palette;
import weft.io.common.Ranges;
import weft.io.common.Samples;
import weft.io.common.Series;
import weft.io.common.Turns;
import weft.support.Heap;

/**
 * Where one channel of an instrument's file lies, and what its numbers mean. A format describes it,
 * and this class checks it against the file and reads it.
 *
 * <pre>{@code
 * new Scan(file, width, height, offset, PixelType.INT16)
 *     .values("nm", stored -> stored * gain)
 *     .steps(stepX, stepY)
 *     .bottomUp()
 *     .series("Height", format, info);
 * }</pre>
 */
public final class Scan {
  private final InputFile file;
  private final Shape shape;
  private final long offset;
  private final PixelType stored;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long pointBytes;
  private long rowBytes;
  private String unit = "";
  private @Nullable DoubleUnaryOperator meaning;
  private final double[] place = new double[4];
  private UnaryOperator<Image> turn = image -> image;

  /** Rows of little-endian samples, top first, from {@code offset}. */
  public Scan(InputFile file, long width, long height, long offset, PixelType stored)
      throws BadFile {
    this.file = file;
    this.shape =
        new Shape(Decimals.count("the width", width), Decimals.count("the height", height));
    this.offset = offset;
    this.stored = stored;
    pointBytes = stored.bytes();
    rowBytes = width * pointBytes;
  }

  public Scan order(ByteOrder newOrder) {
    order = newOrder;
    return this;
  }

  /** The bytes from a point to the next, and from a row to the next, where others lie between. */
  public Scan strides(long point, long row) {
    pointBytes = point;
    rowBytes = row;
    return this;
  }

  /** What a stored value is, in a unit; NaN for an unmeasured point. Lengths become metres. */
  public Scan values(String newUnit, DoubleUnaryOperator newMeaning) {
    double factor = HeightMaps.toMetres(newUnit);
    unit = HeightMaps.baseUnit(newUnit);
    meaning = value -> factor * newMeaning.applyAsDouble(value);
    return this;
  }

  /** The spacing of the finished image in metres, or 0 if it is not known. */
  public Scan steps(double stepX, double stepY) throws BadFile {
    place[0] = Decimals.finite("the spacing", stepX);
    place[1] = Decimals.finite("the spacing", stepY);
    return this;
  }

  /** The place of the finished image's first point, in metres. */
  public Scan corner(double left, double top) throws BadFile {
    place[2] = Decimals.finite("the offset", left);
    place[3] = Decimals.finite("the offset", top);
    return this;
  }

  /** Adds a step between the stored rows and the finished image. */
  public Scan then(UnaryOperator<Image> step) {
    UnaryOperator<Image> before = turn;
    turn = image -> step.apply(before.apply(image));
    return this;
  }

  /** Says that the rows, as far as they are described, start with the lowest. */
  public Scan bottomUp() {
    return then(image -> Turns.mirrored(image, Axis.Y));
  }

  /** The channel as a series, if the file holds all of it. */
  public Series series(String name, String format, String info) throws IOException {
    double end = offset + (shape.height() - 1.0) * (double) rowBytes + (double) runBytes();
    if (offset < 0 || end > (double) file.length()) {
      throw BadFile.cutShort(
          "its header announces "
              + shape
              + " points at position "
              + offset
              + ", but it holds "
              + file.length()
              + " bytes in all");
    }
    return new Series(
        name,
        format,
        unit.equals("m"),
        () -> {
          if (place[0] == 0) {
            file.warn("it gives no spacing. Give one with convert's dx, or in Image > Properties.");
          }
          Metadata metadata =
              Metadata.titled("")
                  .withScale(Scale.NONE.withValueUnit(unit))
                  .withNote(info.strip())
                  .withFact(Acquisition.NAME, name);
          return HeightMaps.placed(
              turn.apply(read().toImage(metadata)), place[0], place[1], place[2], place[3]);
        });
  }

  /** Red, green and blue bytes as one series. */
  public static Series picture(List<Scan> colours, String name, String format, String info)
      throws IOException {
    List<Series> parts = new ArrayList<>();
    for (Scan colour : colours) {
      parts.add(colour.series(name, format, info));
    }
    return new Series(
        name,
        format,
        false,
        () -> {
          List<Image> images = new ArrayList<>();
          for (Series part : parts) {
            images.add(part.opener().open());
          }
          Image red = images.get(0);
          return Image.of(
              new Shape(red.shape().width(), red.shape().height(), 3, 1, 1),
              PixelType.UINT8,
              (plane, x, y, rows) ->
                  images.get(plane.channel()).pixels().read(Plane.FIRST, x, y, rows),
              red.metadata().withDisplay(Palette.colour(PixelType.UINT8)));
        });
  }

  /** The stored rows, with their meaning. */
  public Planes read() throws IOException {
    Planes planes = Planes.allocate(shape, meaning == null ? stored : PixelType.FLOAT64);
    Heap.require(24.0 * shape.width(), "A row of " + shape);
    int size = stored.bytes();
    double[][] row = new double[1][shape.width()];
    try (RandomAccessFile data = new RandomAccessFile(file.path().toFile(), "r")) {
      for (int y = 0; y < shape.height(); y++) {
        byte[] bytes = Ranges.read(data, offset + y * rowBytes, runBytes());
        for (int x = 1; pointBytes > size && x < shape.width(); x++) {
          System.arraycopy(bytes, (int) (x * pointBytes), bytes, x * size, size);
        }
        stored.load(Samples.decode(bytes, stored, order), 0, row[0]);
        for (int x = 0; meaning != null && x < shape.width(); x++) {
          row[0][x] = Double.isFinite(row[0][x]) ? meaning.applyAsDouble(row[0][x]) : Double.NaN;
        }
        planes.write(Plane.FIRST, 0, y, row);
      }
    }
    return planes;
  }

  private long runBytes() {
    return (shape.width() - 1) * pointBytes + stored.bytes();
  }
}
