package weft.io.common;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import weft.image.PixelType;

/** Bytes in a file as the primitive arrays of {@link PixelType}, and back. */
public final class Samples {
  private Samples() {}

  /** An array of the type's kind. For a one-byte type it is {@code bytes} itself. */
  public static Object decode(byte[] bytes, PixelType type, ByteOrder order) {
    if (type.bytes() == 1) {
      return bytes;
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    Object array = type.newArray(bytes.length / type.bytes());
    if (array instanceof short[] values) {
      buffer.asShortBuffer().get(values);
    } else if (array instanceof int[] values) {
      buffer.asIntBuffer().get(values);
    } else if (array instanceof float[] values) {
      buffer.asFloatBuffer().get(values);
    } else {
      buffer.asDoubleBuffer().get((double[]) array);
    }
    return array;
  }

  /** The little-endian bytes of a primitive array. */
  public static byte[] encode(Object array, PixelType type) {
    if (array instanceof byte[] bytes) {
      return bytes;
    }
    byte[] bytes = new byte[Array.getLength(array) * type.bytes()];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (array instanceof short[] values) {
      buffer.asShortBuffer().put(values);
    } else if (array instanceof int[] values) {
      buffer.asIntBuffer().put(values);
    } else if (array instanceof float[] values) {
      buffer.asFloatBuffer().put(values);
    } else {
      buffer.asDoubleBuffer().put((double[]) array);
    }
    return bytes;
  }

  /** A row as little-endian bytes, rounded and saturated to the type. */
  public static byte[] encodeRow(double[] row, PixelType type) {
    Object array = type.newArray(row.length);
    type.store(row, array, 0);
    return encode(array, type);
  }
}
