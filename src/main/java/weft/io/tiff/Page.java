package weft.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Compression;
import weft.io.common.Ranges;
import weft.io.common.Samples;
import weft.io.common.Shuffles;

/**
 * Where one page's blocks lie in the file, and their decoding.
 *
 * @param number its place among the file's directories
 */
record Page(int number, Layout layout, long[] offsets, long[] lengths) {
  /** Unpacked strips are read in pieces of this size, however large they are. */
  private static final int PIECE_WIDTH = 4096;

  private static final int PIECE_HEIGHT = 64;

  /** Checks that the file holds all that the page announces. */
  static Page of(int number, Directory fields, Layout layout, long fileLength) throws IOException {
    layout.requireKnown();
    long[] offsets =
        fields.numbers(fields.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    long[] lengths = fields.numbers(fields.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    double blocks =
        (double) layout.across() * layout.down() * layout.samples() / layout.interleaved();
    boolean raw = layout.compression() == Compression.NONE;
    if (offsets.length < blocks || (lengths.length < blocks && !raw)) {
      throw BadFile.damaged(
          "page "
              + (number + 1)
              + " announces "
              + layout.width()
              + " x "
              + layout.height()
              + " pixels, but lists too few strips or tiles for them");
    }
    lengths = Arrays.copyOf(lengths, (int) blocks);
    for (int block = 0; block < lengths.length; block++) {
      if (raw && offsets[block] != 0) {
        lengths[block] = (long) layout.bytesOf(block);
      }
      Ranges.requireInside(fileLength, offsets[block], lengths[block]);
      // A tile that is left out has neither place nor length, and stands for zeros.
      boolean absent = layout.tiled() && offsets[block] == 0 && lengths[block] == 0;
      if (!absent
          && (offsets[block] == 0
              || layout.bytesOf(block)
                  > (double) lengths[block] * layout.compression().largestRatio())) {
        throw BadFile.cutShort(
            "page "
                + (number + 1)
                + " announces "
                + layout.width()
                + " x "
                + layout.height()
                + " pixels, more than its data can hold");
      }
    }
    return new Page(number, layout, offsets, lengths);
  }

  /** The page whose data follow this one's after {@code distance} bytes. */
  Page shifted(long distance) {
    return new Page(
        number, layout, Arrays.stream(offsets).map(offset -> offset + distance).toArray(), lengths);
  }

  /** The size of what {@link #load} gives. */
  Shape chunk() {
    return isRawStrips()
        ? new Shape(
            Math.min(PIECE_WIDTH, layout.width()),
            Math.min(PIECE_HEIGHT, layout.height()),
            layout.interleaved(),
            1,
            1)
        : new Shape(layout.blockWidth(), layout.blockHeight(), layout.interleaved(), 1, 1);
  }

  /** One chunk; {@code sample} is 0 unless the page is planar. */
  Object load(Path path, int column, int row, int sample) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      if (isRawStrips()) {
        return Samples.decode(readPiece(file, column, row, sample), layout.type(), layout.order());
      }
      int block = (int) ((sample * layout.down() + row) * layout.across() + column);
      byte[] bytes = new byte[layout.blockWidth() * layout.blockHeight() * layout.pixelBytes()];
      if (lengths[block] > 0
          && layout.compression().unpack(Ranges.read(file, offsets[block], lengths[block]), bytes)
              < layout.bytesOf(block)) {
        throw BadFile.damaged(
            "block " + (block + 1) + " of page " + (number + 1) + " holds too few pixels");
      }
      int predictor = layout.compression() == Compression.NONE ? 1 : layout.predictor();
      if (predictor == 3) {
        return Samples.decode(undoFloatPredictor(bytes), layout.type(), ByteOrder.BIG_ENDIAN);
      }
      if (predictor == 2) {
        undoDifferences(bytes);
      }
      return Samples.decode(bytes, layout.type(), layout.order());
    }
  }

  private boolean isRawStrips() {
    return !layout.tiled() && layout.compression() == Compression.NONE;
  }

  private byte[] readPiece(RandomAccessFile file, int column, int row, int sample)
      throws IOException {
    Shape chunk = chunk();
    int stride = chunk.width() * layout.pixelBytes();
    int left = column * chunk.width();
    int top = row * chunk.height();
    int rows = Math.min(chunk.height(), layout.height() - top);
    byte[] bytes = new byte[stride * rows];
    for (int y = 0; y < rows; ) {
      int inStrip = (top + y) % layout.blockHeight();
      int run =
          chunk.width() == layout.width() ? Math.min(rows - y, layout.blockHeight() - inStrip) : 1;
      file.seek(
          offsets[(int) (sample * layout.down()) + (top + y) / layout.blockHeight()]
              + ((long) inStrip * layout.width() + left) * layout.pixelBytes());
      file.readFully(
          bytes,
          y * stride,
          run * Math.min(chunk.width(), layout.width() - left) * layout.pixelBytes());
      y += run;
    }
    return bytes;
  }

  /** Predictor 2: each sample is stored less its left neighbour, as an integer of its own width. */
  private void undoDifferences(byte[] bytes) {
    ByteBuffer data = ByteBuffer.wrap(bytes).order(layout.order());
    int size = layout.bits() / 8;
    int pixel = layout.pixelBytes();
    int rowBytes = layout.blockWidth() * pixel;
    for (int start = 0; start < bytes.length; start += rowBytes) {
      for (int at = start + pixel; at < start + rowBytes; at += size) {
        switch (size) {
          case 1 -> bytes[at] += bytes[at - pixel];
          case 2 -> data.putShort(at, (short) (data.getShort(at) + data.getShort(at - pixel)));
          case 4 -> data.putInt(at, data.getInt(at) + data.getInt(at - pixel));
          default -> data.putLong(at, data.getLong(at) + data.getLong(at - pixel));
        }
      }
    }
  }

  /** Predictor 3: a row's bytes are sorted by significance, highest first, and then differenced. */
  private byte[] undoFloatPredictor(byte[] bytes) {
    int size = layout.bits() / 8;
    int step = layout.interleaved();
    int count = layout.blockWidth() * step;
    byte[] sorted = new byte[bytes.length];
    for (int start = 0; start < bytes.length; start += count * size) {
      for (int at = start + step; at < start + count * size; at++) {
        bytes[at] += bytes[at - step];
      }
      Shuffles.undoBytes(bytes, start, count * size, size, sorted, start);
    }
    return sorted;
  }
}
