package weft.io.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Palette;
import weft.io.common.Ranges;
import weft.io.common.Samples;

/**
 * Writes an unpacked TIFF, rectangle by rectangle in any order. The directories come first and the
 * planes follow in one run, as ImageJ needs. Past 4 GB the file is a BigTIFF.
 */
public final class TiffWriter implements PixelSink {
  private static final long CLASSIC_LIMIT = 0xffffffffL;
  private static final int STRIP_BYTES = 1 << 26;

  private final Path path;

  private final Shape pages;
  private final int samples;
  private final PixelType type;
  private final Metadata metadata;
  private final boolean ome;
  private final long rowBytes;
  private final long start;

  /** Opens a file for an image like {@code model}. Pixels that an earlier writer left are kept. */
  public TiffWriter(Path path, Image model, boolean ome) throws IOException {
    this(path, model, ome, CLASSIC_LIMIT);
  }

  TiffWriter(Path path, Image model, boolean ome, long classicLimit) throws IOException {
    this.path = path;
    this.ome = ome;
    Shape shape = model.shape();
    metadata = model.metadata();
    // ImageJ cannot open doubles, and floats hold any measured height.
    type =
        model.pixelType() == PixelType.FLOAT64 && metadata.scale().isHeightMap() && !ome
            ? PixelType.FLOAT32
            : model.pixelType();
    samples = metadata.isRgb() && type == PixelType.UINT8 && shape.channels() == 3 ? 3 : 1;
    pages =
        new Shape(
            shape.width(),
            shape.height(),
            shape.channels() / samples,
            shape.slices(),
            shape.frames());
    rowBytes = (long) shape.width() * samples * type.bytes();
    long pixelBytes = rowBytes * pages.height() * pages.planeCount();
    boolean big = head(false, 0).length + pixelBytes > classicLimit;
    start = head(big, 0).length;
    Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.write(head(big, start));
      file.setLength(start + pixelBytes);
    }
  }

  /** Writes a whole image. */
  public static void write(Image image, Path path, boolean ome) throws IOException {
    image.copyTo(new TiffWriter(path, image, ome));
  }

  @Override
  public void write(Plane plane, int x, int y, double[][] rows) {
    long page = pages.indexOf(new Plane(plane.channel() / samples, plane.slice(), plane.frame()));
    int width = rows[0].length;
    // Whole rows lie end to end in the file.
    int run = width == pages.width() ? (int) Math.max(1, (1 << 20) / rowBytes) : 1;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      for (int top = 0; top < rows.length; top += run) {
        int count = Math.min(run, rows.length - top);
        Object array = type.newArray(count * width);
        for (int row = 0; row < count; row++) {
          type.store(rows[top + row], array, row * width);
        }
        put(
            file,
            start
                + (page * pages.height() + y + top) * rowBytes
                + (long) x * samples * type.bytes(),
            Samples.encode(array, type),
            plane.channel());
      }
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  private synchronized void put(RandomAccessFile file, long position, byte[] values, int channel)
      throws IOException {
    byte[] bytes = values;
    if (samples > 1) {
      bytes = Ranges.read(file, position, (long) values.length * samples);
      for (int index = 0; index < values.length; index++) {
        bytes[index * samples + channel] = values[index];
      }
    }
    file.seek(position);
    file.write(bytes);
  }

  /** The header and every directory, for pixels that start at {@code pixels}. */
  private byte[] head(boolean big, long pixels) {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    head.writeBytes(
        big
            ? new byte[] {'I', 'I', 43, 0, 8, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0}
            : new byte[] {'I', 'I', 42, 0, 8, 0, 0, 0});
    for (int page = 0; page < pages.planeCount(); page++) {
      Fields fields = fields(big, pixels + page * rowBytes * pages.height());
      if (page == 0 && ome) {
        fields.text(Tag.DESCRIPTION, OmeXml.write(pages, samples, type, metadata));
      } else if (page == 0) {
        ImageJTagWriter.addTo(fields, pages, type, metadata, samples > 1);
      }
      head.writeBytes(fields.encode(head.size(), page == pages.planeCount() - 1));
    }
    return head.toByteArray();
  }

  private Fields fields(boolean big, long pixels) {
    Fields fields = new Fields(big);
    fields.longs(Tag.WIDTH, pages.width());
    fields.longs(Tag.HEIGHT, pages.height());
    fields.shorts(Tag.SAMPLES, samples);
    fields.shorts(Tag.BITS, samples > 1 ? new long[] {8, 8, 8} : new long[] {8L * type.bytes()});
    fields.shorts(Tag.COMPRESSION, 1);
    if (!type.isInteger() || type.saturate(-1) < 0) {
      fields.shorts(Tag.SAMPLE_FORMAT, type.isInteger() ? 2 : 3);
    }
    addColours(fields);
    int stripRows = (int) Math.min(pages.height(), Math.max(1, STRIP_BYTES / rowBytes));
    long[] offsets = new long[(pages.height() - 1) / stripRows + 1];
    long[] lengths = new long[offsets.length];
    for (int strip = 0; strip < offsets.length; strip++) {
      offsets[strip] = pixels + strip * rowBytes * stripRows;
      lengths[strip] = rowBytes * Math.min(stripRows, pages.height() - strip * stripRows);
    }
    fields.longs(Tag.ROWS_PER_STRIP, stripRows);
    fields.pointers(Tag.STRIP_OFFSETS, offsets);
    fields.pointers(Tag.STRIP_BYTES, lengths);
    Scale scale = metadata.scale();
    fields.ratio(Tag.X_RESOLUTION, 1 / scale.spacing().x());
    fields.ratio(Tag.Y_RESOLUTION, 1 / scale.spacing().y());
    fields.shorts(
        Tag.RESOLUTION_UNIT, scale.unit().equals("inch") ? 2 : scale.unit().equals("cm") ? 3 : 1);
    return fields;
  }

  private void addColours(Fields fields) {
    List<Display.Channel> channels = metadata.display().channels();
    int[] lut =
        samples == 1 && pages.channels() == 1 && !channels.isEmpty()
            ? channels.get(0).lut()
            : Palette.grey();
    int photometric = samples > 1 ? Layout.RGB : Layout.BLACK_IS_ZERO;
    if (Arrays.equals(lut, Palette.invertedGrey())) {
      photometric = Layout.WHITE_IS_ZERO;
    } else if (!Arrays.equals(lut, Palette.grey())) {
      byte[] levels = Palette.planar(lut);
      fields.shorts(
          Tag.COLOUR_MAP,
          IntStream.range(0, levels.length)
              .mapToLong(index -> 257L * (levels[index] & 0xff))
              .toArray());
      photometric = type == PixelType.UINT8 ? Layout.PALETTE : photometric;
    }
    fields.shorts(Tag.PHOTOMETRIC, photometric);
  }
}
