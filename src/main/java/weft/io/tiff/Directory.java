package weft.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import weft.io.common.BadFile;
import weft.io.common.Ranges;
import weft.io.common.TextFile;
import weft.support.Heap;

/** The fields of one page of a TIFF or BigTIFF. Long values stay in the file until asked for. */
final class Directory {
  /** The size of one value of each field type; 0 where the type is unknown. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private final RandomAccessFile file;
  private final ByteOrder order;
  private final int pointerBytes;
  private final ByteBuffer entries;
  private final int count;
  private final long offset;

  private Directory(RandomAccessFile file, ByteOrder order, int pointerBytes, long offset)
      throws IOException {
    this.file = file;
    this.offset = offset;
    this.order = order;
    this.pointerBytes = pointerBytes;
    int countBytes = pointerBytes == 8 ? 8 : 2;
    long announced =
        unsigned(
            ByteBuffer.wrap(Ranges.read(file, offset, countBytes)).order(order), 0, countBytes);
    if (announced < 1 || announced > 4096) {
      throw BadFile.damaged("a page announces " + announced + " fields");
    }
    count = (int) announced;
    entries =
        ByteBuffer.wrap(
                Ranges.read(file, offset + countBytes, (long) count * entryBytes() + pointerBytes))
            .order(order);
  }

  static Directory first(RandomAccessFile file) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(Ranges.read(file, 0, 16));
    header.order(header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int pointerBytes = header.getShort(2) == 43 ? 8 : 4;
    return new Directory(
        file, header.order(), pointerBytes, unsigned(header, pointerBytes, pointerBytes));
  }

  /** Where the next page's fields are, or 0. */
  long nextOffset() {
    return unsigned(entries, count * entryBytes(), pointerBytes);
  }

  Directory at(long position) throws IOException {
    return new Directory(file, order, pointerBytes, position);
  }

  long offset() {
    return offset;
  }

  boolean isBig() {
    return pointerBytes == 8;
  }

  ByteOrder order() {
    return order;
  }

  /** Where a field's values lie, if they do not fit in the directory. */
  long position(int tag) {
    return unsigned(entries, find(tag) + 4 + pointerBytes, pointerBytes);
  }

  /** How many values a field announces; 0 if it is absent. */
  long count(int tag) {
    return has(tag) ? unsigned(entries, find(tag) + 4, pointerBytes) : 0;
  }

  /** Bytes that a field points to, in the file's byte order. */
  ByteBuffer read(long position, long length) throws IOException {
    return ByteBuffer.wrap(Ranges.read(file, position, length)).order(order);
  }

  boolean has(int tag) {
    return find(tag) >= 0;
  }

  /** A field's first value. */
  int number(int tag, int otherwise) throws IOException {
    long[] values = numbers(tag);
    return values.length == 0
        ? otherwise
        : (int) Math.max(0, Math.min(Integer.MAX_VALUE, values[0]));
  }

  /** A field's whole numbers; none if it is absent. */
  long[] numbers(int tag) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(bytes(tag)).order(order);
    int size = bytes.hasRemaining() ? valueBytes(find(tag)) : 1;
    if (bytes.remaining() > 1 << 20) {
      Heap.require(8.0 * bytes.remaining() / size, "A field of its pages");
    }
    long[] values = new long[bytes.remaining() / size];
    for (int index = 0; index < values.length; index++) {
      values[index] = unsigned(bytes, index * size, size);
    }
    return values;
  }

  /** A rational field, or NaN. */
  double ratio(int tag) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(bytes(tag)).order(order);
    return bytes.remaining() < 8
        ? Double.NaN
        : (double) unsigned(bytes, 0, 4) / (double) unsigned(bytes, 4, 4);
  }

  String text(int tag) throws IOException {
    byte[] bytes = bytes(tag);
    Heap.require(6.0 * bytes.length, "Its description");
    return TextFile.decode(bytes, 0, bytes.length).replace('\0', '\n').strip();
  }

  byte[] bytes(int tag) throws IOException {
    int entry = find(tag);
    if (entry < 0) {
      return new byte[0];
    }
    long length = (unsigned(entries, entry + 4, pointerBytes) & 0xffffffffffL) * valueBytes(entry);
    int value = entry + 4 + pointerBytes;
    if (length > pointerBytes) {
      return Ranges.read(file, unsigned(entries, value, pointerBytes), length);
    }
    byte[] bytes = new byte[(int) length];
    entries.get(value, bytes);
    return bytes;
  }

  private int find(int tag) {
    for (int entry = 0; entry < count * entryBytes(); entry += entryBytes()) {
      if (entries.getChar(entry) == tag) {
        return entry;
      }
    }
    return -1;
  }

  private int valueBytes(int entry) {
    int type = entries.getChar(entry + 2);
    return type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
  }

  private int entryBytes() {
    return 4 + 2 * pointerBytes;
  }

  private static long unsigned(ByteBuffer bytes, int at, int size) {
    return switch (size) {
      case 1 -> bytes.get(at) & 0xff;
      case 2 -> bytes.getChar(at);
      case 4 -> bytes.getInt(at) & 0xffffffffL;
      default -> bytes.getLong(at);
    };
  }
}
