package weft.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The fields of a page that is being written, little-endian. */
final class Fields {
  private record Field(int type, int count, byte[] value) {}

  private final Map<Integer, Field> fields = new TreeMap<>();
  private final boolean big;

  Fields(boolean big) {
    this.big = big;
  }

  void bytes(int tag, byte[] values) {
    fields.put(tag, new Field(1, values.length, values));
  }

  void text(int tag, String text) {
    byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
    fields.put(tag, new Field(2, bytes.length, bytes));
  }

  void shorts(int tag, long... values) {
    put(tag, 3, values.length, 2, values);
  }

  void longs(int tag, long... values) {
    put(tag, 4, values.length, 4, values);
  }

  /** Positions or lengths in the file. */
  void pointers(int tag, long... values) {
    put(tag, big ? 16 : 4, values.length, pointerBytes(), values);
  }

  /** The nearest fraction that ImageJ can read, from the continued fraction. */
  void ratio(int tag, double value) {
    long[] older = {0, 1};
    long[] newer = {1, 0};
    double rest = Math.max(1.0 / Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
    while (Math.floor(rest) * Math.max(newer[0], newer[1]) + Math.max(older[0], older[1])
        <= Integer.MAX_VALUE + 1.0) {
      long whole = (long) rest;
      long[] next = {whole * newer[0] + older[0], whole * newer[1] + older[1]};
      older = newer;
      newer = next;
      rest = 1 / (rest - (double) whole);
    }
    put(tag, 5, 1, 4, newer);
  }

  /**
   * The directory and its long values, to stand at {@code offset} with any next one right after.
   */
  byte[] encode(long offset, boolean last) {
    int entryBytes = 4 + 2 * pointerBytes();
    int values = (big ? 8 : 2) + fields.size() * entryBytes + pointerBytes();
    int size = values;
    for (Field field : fields.values()) {
      size += outside(field);
    }
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    put(out, fields.size(), big ? 8 : 2);
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type());
      put(out, field.count(), pointerBytes());
      if (outside(field) == 0) {
        out.put(Arrays.copyOf(field.value(), pointerBytes()));
      } else {
        put(out, offset + values, pointerBytes());
        out.put(values, field.value());
        values += outside(field);
      }
    }
    put(out, last ? 0 : offset + size, pointerBytes());
    return out.array();
  }

  /** The room that a value takes after the entries; values start at even positions. */
  private int outside(Field field) {
    return field.value().length > pointerBytes() ? (field.value().length + 1) & ~1 : 0;
  }

  private int pointerBytes() {
    return big ? 8 : 4;
  }

  private void put(int tag, int type, int count, int size, long[] values) {
    ByteBuffer out = ByteBuffer.allocate(size * values.length);
    for (long value : values) {
      put(out, value, size);
    }
    fields.put(tag, new Field(type, count, out.array()));
  }

  private static void put(ByteBuffer out, long value, int size) {
    for (int part = 0; part < size; part++) {
      out.put((byte) (value >> (8 * part)));
    }
  }
}
