package weft.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Precision;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.Palette;
import weft.io.common.RawPlanes;
import weft.kernel.Blocks;

/**
 * Writes an unpacked TIFF, rectangle by rectangle in any order. The planes lie in one run, as
 * ImageJ needs, at a place that owes nothing to the metadata; the directories follow them. Past 4
 * GB the file is a BigTIFF.
 */
public final class TiffWriter {
  private static final long CLASSIC_LIMIT = 0xffffffffL;
  private static final int STRIP_BYTES = 1 << 26;
  private static final int HEADER_BYTES = 16;

  private final RawPlanes planes;
  private final Shape pages;
  private final int samples;
  private final PixelType type;
  private final boolean ome;
  private final long rowBytes;

  /** A writer for an image like {@code model}. It does not touch the file yet. */
  TiffWriter(Path path, Image model, boolean ome) {
    this.ome = ome;
    Shape shape = model.shape();
    Metadata metadata = model.metadata();
    // ImageJ cannot open doubles, so heights are floats where those suffice.
    type =
        model.pixelType() == PixelType.FLOAT64
                && metadata.scale().isHeightMap()
                && !ome
                && !(model.pixels() instanceof Blocks)
                && Precision.floatsSuffice(model)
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
    planes = new RawPlanes(path, shape, type, samples, HEADER_BYTES);
  }

  /** Writes a whole image. */
  public static void write(Image image, Path path, boolean ome) throws IOException {
    write(image, path, ome, CLASSIC_LIMIT);
  }

  static void write(Image image, Path path, boolean ome, long classicLimit) throws IOException {
    TiffWriter writer = new TiffWriter(path, image, ome);
    writer.planes.allocate();
    image.copyTo(writer.planes);
    writer.finish(image.metadata(), classicLimit);
  }

  /** Where the pixels go. */
  RawPlanes planes() {
    return planes;
  }

  /** Adds the directories, and then the header that makes the file a TIFF. */
  void finish(Metadata metadata) throws IOException {
    finish(metadata, CLASSIC_LIMIT);
  }

  private void finish(Metadata metadata, long classicLimit) throws IOException {
    long first = planes.end() + planes.end() % 2;
    long end = first > classicLimit ? first : addDirectories(metadata, false, first);
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    if (end > classicLimit) {
      end = addDirectories(metadata, true, first);
      header.put(new byte[] {'I', 'I', 43, 0, 8, 0, 0, 0}).putLong(first);
    } else {
      header.put(new byte[] {'I', 'I', 42, 0}).putInt((int) first);
    }
    try (RandomAccessFile file = new RandomAccessFile(planes.path().toFile(), "rw")) {
      file.setLength(end);
      file.write(header.array());
    }
  }

  /** Writes every directory from a position on, and returns where the last one ends. */
  private long addDirectories(Metadata metadata, boolean big, long first) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(planes.path().toFile(), "rw")) {
      long position = first;
      file.seek(position);
      for (int page = 0; page < pages.planeCount(); page++) {
        Fields fields = fields(metadata, big, HEADER_BYTES + page * rowBytes * pages.height());
        if (page == 0 && ome) {
          fields.text(Tag.DESCRIPTION, OmeXml.write(pages, samples, type, metadata));
        } else if (page == 0) {
          ImageJTagWriter.addTo(fields, pages, type, metadata, samples > 1);
        }
        byte[] directory = fields.encode(position, page == pages.planeCount() - 1);
        file.write(directory);
        position += directory.length;
      }
      return position;
    }
  }

  private Fields fields(Metadata metadata, boolean big, long pixels) {
    Fields fields = new Fields(big);
    fields.longs(Tag.WIDTH, pages.width());
    fields.longs(Tag.HEIGHT, pages.height());
    fields.shorts(Tag.SAMPLES, samples);
    fields.shorts(Tag.BITS, samples > 1 ? new long[] {8, 8, 8} : new long[] {8L * type.bytes()});
    fields.shorts(Tag.COMPRESSION, 1);
    if (!type.isInteger() || type.saturate(-1) < 0) {
      fields.shorts(Tag.SAMPLE_FORMAT, type.isInteger() ? 2 : 3);
    }
    addColours(fields, metadata);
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

  private void addColours(Fields fields, Metadata metadata) {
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
