package weft.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import weft.io.common.Compression;
import weft.io.common.Samples;
import weft.io.common.Shuffles;

/** From the unpacked bytes of a strip or tile to its samples. */
final class Blocks {
  private Blocks() {}

  /**
   * An array of the layout's type, for rows of {@code width} pixels. It may change {@code bytes}.
   */
  static Object decode(byte[] bytes, Layout layout, int width) {
    int predictor = layout.compression() == Compression.NONE ? 1 : layout.predictor();
    if (predictor == 2) {
      undoDifferences(bytes, layout);
    }
    byte[] plain = predictor == 3 ? undoFloatPredictor(bytes, layout) : bytes;
    ByteOrder order = predictor == 3 ? ByteOrder.BIG_ENDIAN : layout.order();
    if (layout.sampleFormat() == 3 && layout.bits() == 16) {
      return Samples.halves(plain, order);
    }
    if (layout.sampleFormat() != 3 && layout.bits() == 64) {
      return Samples.longs(plain, order, layout.sampleFormat() == 2);
    }
    return layout.bits() == 8 * layout.type().bytes()
        ? Samples.decode(plain, layout.type(), order)
        : unpackBits(plain, layout, width);
  }

  /** FillOrder 2 stores each byte from its lowest bit, before any unpacking. */
  static byte[] inUsualBitOrder(byte[] stored, Layout layout) {
    for (int at = 0; layout.reversedBits() && at < stored.length; at++) {
      stored[at] = (byte) (Integer.reverse(stored[at]) >>> 24);
    }
    return stored;
  }

  /**
   * Samples of other sizes run on from the highest bit. Only those of 24 bits have a byte order.
   */
  private static Object unpackBits(byte[] bytes, Layout layout, int width) {
    int bits = layout.bits();
    int rowBytes = (int) layout.rowBytes(width);
    double[] row = new double[width * layout.interleaved()];
    Object array = layout.type().newArray(bytes.length / rowBytes * row.length);
    boolean swapped = bits == 24 && layout.order().equals(ByteOrder.LITTLE_ENDIAN);
    for (int y = 0; y < bytes.length / rowBytes; y++) {
      int at = y * rowBytes;
      long window = 0;
      int held = 0;
      for (int x = 0; x < row.length; x++) {
        for (; held < bits; held += 8) {
          window = (window << 8) | (bytes[at++] & 0xff);
        }
        held -= bits;
        int sample = (int) (window >> held);
        int top = swapped ? Integer.reverseBytes(sample) : sample << (32 - bits);
        row[x] = layout.sampleFormat() == 2 ? top >> (32 - bits) : top >>> (32 - bits);
      }
      layout.type().store(row, array, y * row.length);
    }
    return array;
  }

  /** Predictor 2: each sample is stored less its left neighbour, as an integer of its own width. */
  private static void undoDifferences(byte[] bytes, Layout layout) {
    ByteBuffer data = ByteBuffer.wrap(bytes).order(layout.order());
    int size = layout.bits() / 8;
    int pixel = size * layout.interleaved();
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
  private static byte[] undoFloatPredictor(byte[] bytes, Layout layout) {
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
