package weft.io.tiff;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import weft.image.Display;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Precision;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.Drafts;
import weft.io.common.Palette;
import weft.io.common.Ranges;
import weft.io.common.RawPlanes;
import weft.io.ome.OmeWriter;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.support.Heap;

/**
 * Writes a TIFF, rectangle by rectangle in any order. The planes lie in one run, as ImageJ needs,
 * at a place that owes nothing to the metadata; the directories follow them. Past 4 GB the file is
 * a BigTIFF. A compressed one is packed from that run when it is whole.
 */
public final class TiffWriter {
  private static final long CLASSIC_LIMIT = 0xffffffffL;
  private static final int STRIP_BYTES = 1 << 26;
  private static final int HEADER_BYTES = 16;

  /** Small enough for a reader to unpack a few rows cheaply. */
  private static final int PACKED_STRIP_BYTES = 1 << 17;

  /** Whether the metadata are OME's or ImageJ's, and whether the pixels are deflated. */
  public record Style(boolean ome, boolean compress) {}

  private final RawPlanes planes;
  private final Shape pages;
  private final int samples;
  private final PixelType type;
  private final Style style;
  private final long rowBytes;
  private final int stripRows;
  private final int strips;

  /** A writer for an image like {@code model}. It does not touch the file yet. */
  TiffWriter(Path path, Image model, Style style) {
    this.style = style;
    Shape shape = model.shape();
    Metadata metadata = model.metadata();
    type = storedType(model, style);
    samples = metadata.isRgb() && type == PixelType.UINT8 && shape.channels() == 3 ? 3 : 1;
    pages =
        new Shape(
            shape.width(),
            shape.height(),
            shape.channels() / samples,
            shape.slices(),
            shape.frames());
    rowBytes = (long) shape.width() * samples * type.bytes();
    stripRows =
        (int)
            Math.min(
                shape.height(),
                Math.max(1, (style.compress() ? PACKED_STRIP_BYTES : STRIP_BYTES) / rowBytes));
    strips = Lattice.pieces(shape.height(), stripRows);
    planes = new RawPlanes(path, shape, type, samples, HEADER_BYTES);
  }

  /**
   * ImageJ takes bytes for unsigned and integers of 32 bits for signed, and cannot open doubles.
   * What depends on values that are not yet computed is settled at the {@link #finish}.
   */
  private static PixelType storedType(Image model, Style style) {
    PixelType type = model.pixelType();
    if (style.ome()) {
      return type;
    }
    boolean unfit =
        !(model.pixels() instanceof Blocks)
            && (type == PixelType.FLOAT64
                ? model.metadata().scale().isHeightMap()
                : type == PixelType.UINT32 && exceedsSigned(model));
    if (unfit) {
      return Precision.floatsSuffice(model) ? PixelType.FLOAT32 : PixelType.FLOAT64;
    }
    return type == PixelType.INT8 ? PixelType.INT16 : type;
  }

  private static boolean exceedsSigned(Image image) {
    boolean[] found = {false};
    image.copyTo(
        (plane, x, y, rows) ->
            found[0] |=
                Arrays.stream(rows)
                    .flatMapToDouble(Arrays::stream)
                    .anyMatch(value -> value > Integer.MAX_VALUE));
    return found[0];
  }

  /** Writes a whole image. */
  public static void write(Image image, Path path, Style style) throws IOException {
    write(image, path, style, CLASSIC_LIMIT);
  }

  static void write(Image image, Path path, Style style, long classicLimit) throws IOException {
    Path raw = style.compress() ? Drafts.beside(path) : path;
    try {
      TiffWriter writer = new TiffWriter(raw, image, style);
      writer.planes.allocate();
      image.copyTo(writer.planes);
      writer.finish(image.metadata(), path, classicLimit);
    } finally {
      if (style.compress()) {
        Files.deleteIfExists(raw);
      }
    }
  }

  /** Where the pixels go. */
  RawPlanes planes() {
    return planes;
  }

  /**
   * Adds the directories, and then the header that makes the file a TIFF.
   *
   * @return the TIFF: the pixels' own file, or {@code packed} if they are compressed or change
   *     their type
   */
  Path finish(Metadata metadata, Path packed) throws IOException {
    Image whole = Image.of(planes.shape(), type, planes, metadata);
    if (storedType(whole, style) != type) {
      Files.deleteIfExists(packed);
      write(whole, packed, style);
      return packed;
    }
    return finish(metadata, packed, CLASSIC_LIMIT);
  }

  private Path finish(Metadata given, Path packed, long classicLimit) throws IOException {
    Metadata metadata =
        given.withScale(style.ome() ? given.scale() : ImageJTagWriter.inHandyUnit(given.scale()));
    Path path = style.compress() ? packed : planes.path();
    LongUnaryOperator starts = style.compress() ? pack(packed) : this::rawStart;
    long last = starts.applyAsLong((long) strips * pages.planeCount());
    long first = last + last % 2;
    long end = first > classicLimit ? first : addDirectories(path, starts, metadata, false, first);
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    if (end > classicLimit) {
      end = addDirectories(path, starts, metadata, true, first);
      header.put(new byte[] {'I', 'I', 43, 0, 8, 0, 0, 0}).putLong(first);
    } else {
      header.put(new byte[] {'I', 'I', 42, 0}).putInt((int) first);
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(end);
      file.write(header.array());
    }
    return path;
  }

  /** Where a strip starts, counted through all pages; one past the last, where the pixels end. */
  private long rawStart(long strip) {
    return HEADER_BYTES + (strip / strips * pages.height() + strip % strips * stripRows) * rowBytes;
  }

  /** Deflates each strip into a new file, and returns where they start in it. */
  private LongUnaryOperator pack(Path packed) throws IOException {
    Heap.require(8.0 * strips * pages.planeCount(), "The list of its strips");
    long[] starts = new long[Math.multiplyExact(strips, pages.planeCount()) + 1];
    starts[0] = HEADER_BYTES;
    // Noise leaves little for a slower level to find.
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    byte[] buffer = new byte[PACKED_STRIP_BYTES];
    try (RandomAccessFile raw = new RandomAccessFile(planes.path().toFile(), "r");
        OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(packed), PACKED_STRIP_BYTES)) {
      out.write(new byte[HEADER_BYTES]);
      for (int strip = 0; strip + 1 < starts.length; strip++) {
        Monitor.NONE.checkCancelled();
        deflater.reset();
        deflater.setInput(
            Ranges.read(raw, rawStart(strip), rawStart(strip + 1L) - rawStart(strip)));
        deflater.finish();
        while (!deflater.finished()) {
          out.write(buffer, 0, deflater.deflate(buffer));
        }
        starts[strip + 1] = starts[strip] + deflater.getBytesWritten();
      }
    } finally {
      deflater.end();
    }
    return strip -> starts[(int) strip];
  }

  /** Writes every directory from a position on, and returns where the last one ends. */
  private long addDirectories(
      Path path, LongUnaryOperator starts, Metadata metadata, boolean big, long first)
      throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      long position = first;
      file.seek(position);
      for (int page = 0; page < pages.planeCount(); page++) {
        Fields fields = fields(metadata, big);
        long[] bounds =
            LongStream.rangeClosed((long) page * strips, (page + 1L) * strips)
                .map(starts)
                .toArray();
        fields.pointers(Tag.STRIP_OFFSETS, Arrays.copyOf(bounds, strips));
        fields.pointers(
            Tag.STRIP_BYTES,
            IntStream.range(0, strips)
                .mapToLong(strip -> bounds[strip + 1] - bounds[strip])
                .toArray());
        if (page == 0 && style.ome()) {
          fields.text(Tag.DESCRIPTION, OmeWriter.forTiff(planes.shape(), samples, type, metadata));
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

  private Fields fields(Metadata metadata, boolean big) {
    Fields fields = new Fields(big);
    fields.longs(Tag.WIDTH, pages.width());
    fields.longs(Tag.HEIGHT, pages.height());
    fields.shorts(Tag.SAMPLES, samples);
    fields.shorts(Tag.BITS, samples > 1 ? new long[] {8, 8, 8} : new long[] {8L * type.bytes()});
    fields.shorts(Tag.COMPRESSION, style.compress() ? 8 : 1);
    if (type.bytes() >= 4 || type.saturate(-1) < 0) {
      fields.shorts(Tag.SAMPLE_FORMAT, !type.isInteger() ? 3 : type.saturate(-1) < 0 ? 2 : 1);
    }
    addColours(fields, metadata);
    fields.longs(Tag.ROWS_PER_STRIP, stripRows);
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
