package weft.io.common;

import java.util.Arrays;

/** Reorderings that put the like bytes or bits of many samples side by side, to pack better. */
public final class Shuffles {
  private Shuffles() {}

  /** All first bytes of samples of {@code size} bytes, then all second bytes, and so on. */
  public static byte[] bytes(byte[] source, int from, int length, int size) {
    byte[] target = Arrays.copyOfRange(source, from, from + length);
    int count = length / size;
    for (int part = 0; part < size; part++) {
      for (int index = 0; index < count; index++) {
        target[part * count + index] = source[from + index * size + part];
      }
    }
    return target;
  }

  /** The inverse of {@link #bytes}. What is left over after the last whole sample is copied. */
  public static void undoBytes(
      byte[] source, int from, int length, int size, byte[] target, int to) {
    int count = length / size;
    for (int part = 0; part < size; part++) {
      for (int index = 0; index < count; index++) {
        target[to + index * size + part] = source[from + part * count + index];
      }
    }
    System.arraycopy(source, from + count * size, target, to + count * size, length - count * size);
  }

  /** Undoes the same by bits, for a number of samples that is a multiple of 8. */
  public static void undoBits(byte[] source, int count, int size, byte[] target, int to) {
    int groups = count / 8;
    for (int part = 0; part < size; part++) {
      for (int group = 0; group < groups; group++) {
        long square = 0;
        for (int bit = 0; bit < 8; bit++) {
          square |= (source[(8 * part + bit) * groups + group] & 0xffL) << (8 * bit);
        }
        square =
            swap(
                swap(swap(square, 0x00aa00aa00aa00aaL, 7), 0x0000cccc0000ccccL, 14),
                0x00000000f0f0f0f0L,
                28);
        for (int sample = 0; sample < 8; sample++) {
          target[to + (8 * group + sample) * size + part] = (byte) (square >> (8 * sample));
        }
      }
    }
  }

  /** Exchanges the masked bits with those {@code distance} above; three transpose 8 x 8 bits. */
  private static long swap(long bits, long mask, int distance) {
    long differing = (bits ^ (bits >>> distance)) & mask;
    return bits ^ differing ^ (differing << distance);
  }
}
