package weft.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Compression;
import weft.io.common.Ranges;
import weft.io.picture.ImageIo;
import weft.support.Heap;

/**
 * Where one page's blocks lie in a file.
 *
 * @param number its place in the file's chain of directories, or -1 in a sub-directory
 * @param directory the position of its fields
 * @param reduced whether it says that it is a preview or a level of a pyramid
 */
record Page(
    Path path,
    int number,
    long directory,
    boolean reduced,
    Layout layout,
    long[] offsets,
    long[] lengths) {
  /** Unpacked strips are read in pieces of this size, however large they are. */
  private static final int PIECE_WIDTH = 4096;

  private static final int PIECE_HEIGHT = 64;

  /** Checks that the page can be decoded, and that the file holds all that it announces. */
  void check(long fileLength) throws BadFile {
    layout.requireKnown();
    double blocks =
        (double) layout.across() * layout.down() * layout.samples() / layout.interleaved();
    String announces =
        "page "
            + (Math.max(0, number) + 1)
            + " announces "
            + layout.width()
            + " x "
            + layout.height()
            + " pixels";
    if (offsets.length < blocks || (lengths.length < blocks && !isRaw())) {
      throw BadFile.damaged(announces + ", but lists too few strips or tiles for them");
    }
    if (!layout.isPlain() && number < 0) {
      throw new BadFile(
          "its image is JPEG or fax data in a sub-directory. Save it as a plain TIFF.");
    }
    for (int block = 0; block < blocks; block++) {
      long length = length(block);
      Ranges.requireInside(fileLength, offsets[block], length);
      // A tile that is left out has neither place nor length, and stands for zeros.
      boolean absent = layout.tiled() && offsets[block] == 0 && length == 0;
      boolean overlaps =
          block + 1 < blocks
              && offsets[block + 1] > offsets[block]
              && offsets[block + 1] < offsets[block] + length;
      if (!absent
          && (offsets[block] == 0
              || (isRaw() && overlaps)
              || layout.bytesOf(block) > (double) length * layout.compression().largestRatio())) {
        throw BadFile.cutShort(announces + ", more than its data can hold");
      }
    }
  }

  /** This page and those that follow it in one run of pixels, without directories of their own. */
  List<Page> run(int count, long fileLength) throws BadFile {
    check(fileLength);
    if (!isRawStrips()) {
      throw new BadFile(
          "its "
              + count
              + " planes are compressed or tiled behind one directory. Save it as a plain TIFF stack.");
    }
    Ranges.requireInside(fileLength, offsets[0], (long) ((double) count * (double) rawBytes()));
    Heap.require(count * (100.0 + 8 * offsets.length), "Its list of pages");
    List<Page> pages = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      long distance = index * rawBytes();
      pages.add(
          new Page(
              path,
              number,
              directory,
              reduced,
              layout,
              Arrays.stream(offsets).map(offset -> offset + distance).toArray(),
              lengths));
    }
    return pages;
  }

  boolean isRawStrips() {
    return !layout.tiled() && isRaw();
  }

  /** The size of the pixels, unpacked. */
  long rawBytes() {
    return layout.rowBytes(layout.width())
        * layout.height()
        * (layout.samples() / layout.interleaved());
  }

  /** The size of what {@link #load} gives. */
  Shape chunk() {
    if (!layout.isPlain()) {
      return new Shape(layout.width(), layout.height(), layout.samples(), 1, 1);
    }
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
  Object load(int column, int row, int sample) throws IOException {
    if (!layout.isPlain()) {
      return ImageIo.tiffSamples(path, number, chunk());
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      if (isRawStrips()) {
        return Blocks.decode(
            Blocks.inUsualBitOrder(readPiece(file, column, row, sample), layout),
            layout,
            chunk().width());
      }
      int block = (int) ((sample * layout.down() + row) * layout.across() + column);
      byte[] bytes = new byte[(int) (layout.blockHeight() * layout.rowBytes(layout.blockWidth()))];
      if (length(block) > 0
          && layout
                  .compression()
                  .unpack(
                      Blocks.inUsualBitOrder(
                          Ranges.read(file, offsets[block], length(block)), layout),
                      bytes)
              < layout.bytesOf(block)) {
        throw BadFile.damaged(
            "block "
                + (block + 1)
                + " of page "
                + (Math.max(0, number) + 1)
                + " holds too few pixels");
      }
      return Blocks.decode(bytes, layout, layout.blockWidth());
    }
  }

  private boolean isRaw() {
    return layout.compression() == Compression.NONE;
  }

  /** Many writers give no length, or a wrong one, for unpacked blocks. */
  private long length(int block) {
    return isRaw() && offsets[block] != 0
        ? (long) layout.bytesOf(block)
        : block < lengths.length ? lengths[block] : 0;
  }

  private byte[] readPiece(RandomAccessFile file, int column, int row, int sample)
      throws IOException {
    Shape chunk = chunk();
    int stride = (int) layout.rowBytes(chunk.width());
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
              + inStrip * layout.rowBytes(layout.width())
              + layout.rowBytes(left));
      file.readFully(
          bytes,
          y * stride,
          run * (int) layout.rowBytes(Math.min(chunk.width(), layout.width() - left)));
      y += run;
    }
    return bytes;
  }
}
