package weft.io.common;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.function.Consumer;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Precision;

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

  /** Floats of 16 bits: a sign, 5 bits of exponent and 10 of fraction. */
  public static float[] halves(byte[] bytes, ByteOrder order) {
    short[] stored = (short[]) decode(bytes, PixelType.INT16, order);
    float[] values = new float[stored.length];
    for (int at = 0; at < values.length; at++) {
      int exponent = (stored[at] >> 10) & 0x1f;
      int fraction = stored[at] & 0x3ff;
      float size =
          exponent == 0x1f
              ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
              : Math.scalb(
                  (float) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
      values[at] = stored[at] < 0 ? -size : size;
    }
    return values;
  }

  /** Integers of 64 bits, as the nearest doubles. */
  public static double[] longs(byte[] bytes, ByteOrder order, boolean signed) {
    LongBuffer longs = ByteBuffer.wrap(bytes).order(order).asLongBuffer();
    double[] values = new double[longs.limit()];
    for (int at = 0; at < values.length; at++) {
      long stored = longs.get(at);
      // Halved, with its last bit kept as a tie-breaker, a large unsigned value is rounded once.
      values[at] =
          signed || stored >= 0 ? (double) stored : 2 * (double) ((stored >>> 1) | (stored & 1));
    }
    return values;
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

  /** Warns if {@code holder}, which has only floats, loses detail of an image. */
  public static void warnOfFloats(Image image, String holder, Consumer<String> warnings) {
    if (!Precision.floatsSuffice(image)) {
      warnings.accept(
          holder
              + " holds 32-bit floats, which lose detail of values that lie so far from zero."
              + " To keep it, work on the file from the command line, and write a .x3p or a .tif.");
    }
  }

  /** A row as little-endian bytes, rounded and saturated to the type. */
  public static byte[] encodeRow(double[] row, PixelType type) {
    Object array = type.newArray(row.length);
    type.store(row, array, 0);
    return encode(array, type);
  }
}
