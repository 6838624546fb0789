package weft.io.surface;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Samples;
import weft.io.common.Series;

/**
 * Digital Surf's format, which Mountains reads: a header of 512 bytes, a comment, a private zone,
 * and integer heights.
 */
public final class Sur extends Format implements Format.Writable {
  static final int HEADER_BYTES = 512;
  static final int OBJECTS = 14;
  static final int KIND = 18;
  static final int NAME = 20;
  static final int HAS_HOLES = 86;
  static final int BITS = 98;
  static final int LEAST = 100;
  static final int SIZES = 108;
  static final int STEPS = 120;
  static final int STEP_UNITS = 180;
  static final int INVERSION = 290;
  static final int COMMENT_BYTES = 334;
  static final int PRIVATE_BYTES = 336;
  static final int OFFSETS = 466;
  static final int SURFACE = 2;

  private static final int VERSION = 16;
  private static final int ABSOLUTE = 88;
  private static final int AXIS_NAMES = 132;
  private static final int LENGTH_UNITS = 228;
  private static final int UNIT_RATIOS = 276;
  private static final int LEVELS = 1 << 30;
  private static final int LONGEST_COMMENT = 30_000;

  public Sur() {
    super("Digital Surf", ".sur", "DIGITAL SURF", "DSCOMPRESSED");
  }

  @Override
  public List<Series> series(InputFile file) {
    return only(() -> SurReader.read(file));
  }

  /**
   * Counts start at 0, since readers disagree on whether the offset is that of 0 or of the least.
   */
  @Override
  public void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException {
    HeightMaps.requireOnePlane(image, "a SUR file");
    HeightMaps.warnOfUnits(image, "a SUR file", warnings);
    Shape shape = image.shape();
    DoubleSummaryStatistics heights =
        IntStream.range(0, shape.height())
            .mapToObj(y -> millimetres(image, y))
            .flatMapToDouble(Arrays::stream)
            .filter(Grid::isMeasured)
            .summaryStatistics();
    double least = heights.getCount() == 0 ? 0 : heights.getMin();
    float offset = (float) least > least ? Math.nextDown((float) least) : (float) least;
    double range = heights.getMax() - offset;
    float step = range / LEVELS >= Float.MIN_NORMAL ? (float) (range / LEVELS) : 1e-12f;
    byte[] start = header(image);
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    header
        .putShort(HAS_HOLES, (short) (heights.getCount() < shape.valueCount() ? 1 : 0))
        .putInt(LEAST + 4, (int) Math.max(1, Math.round(range / step)))
        .putFloat(STEPS + 8, step)
        .putFloat(OFFSETS + 8, offset);
    file.write(start);
    for (int y = 0; y < shape.height(); y++) {
      double[] row = millimetres(image, y);
      // Two below the least count marks an unmeasured point.
      Arrays.setAll(row, x -> Grid.isMeasured(row[x]) ? (row[x] - offset) / step : -2);
      file.write(Samples.encodeRow(row, PixelType.INT32));
    }
  }

  private static double[] millimetres(Image image, int y) {
    return Arrays.stream(HeightMaps.rowInMetres(image, Plane.FIRST, y))
        .map(height -> 1e3 * height)
        .toArray();
  }

  private static byte[] header(Image image) {
    Shape shape = image.shape();
    Scale scale = image.metadata().scale();
    double stepX = 1e3 * HeightMaps.toMetres(scale.unit()) * scale.spacing().x();
    double stepY = 1e3 * HeightMaps.toMetres(scale.unit()) * scale.spacing().y();
    // The end of a long Info is kept, since that is where a filter writes.
    byte[] comment =
        latin(image.info().substring(Math.max(0, image.info().length() - LONGEST_COMMENT)));
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES + comment.length).order(ByteOrder.LITTLE_ENDIAN);
    header
        .put(0, latin("DIGITAL SURF"))
        .putShort(OBJECTS, (short) 1)
        .putShort(VERSION, (short) 1)
        .putShort(KIND, (short) SURFACE)
        .put(NAME, latin(" ".repeat(60)))
        .putShort(ABSOLUTE, (short) 1)
        .putShort(BITS, (short) 32)
        .putInt(SIZES, shape.width())
        .putInt(SIZES + 4, shape.height())
        .putInt(SIZES + 8, (int) shape.valueCount())
        .putFloat(STEPS, (float) stepX)
        .putFloat(STEPS + 4, (float) stepY)
        .putFloat(OFFSETS, (float) (0 - scale.origin().x() * stepX))
        .putFloat(OFFSETS + 4, (float) (0 - scale.origin().y() * stepY))
        .putShort(COMMENT_BYTES, (short) comment.length)
        .put(HEADER_BYTES, comment);
    byte[] unit = latin("mm" + " ".repeat(14));
    for (int axis = 0; axis < 3; axis++) {
      header
          .put(AXIS_NAMES + 16 * axis, latin("XYZ".charAt(axis) + " ".repeat(15)))
          .put(STEP_UNITS + 16 * axis, unit)
          .put(LENGTH_UNITS + 16 * axis, unit)
          .putFloat(UNIT_RATIOS + 4 * axis, 1);
    }
    return header.array();
  }

  private static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
