package weft.io.common;

/** Reorderings that put the like bytes or bits of many samples side by side, to pack better. */
public final class Shuffles {
  private Shuffles() {}

  /** All first bytes of samples of {@code size} bytes, then all second bytes, and so on. */
  public static void bytes(byte[] source, int from, int length, int size, byte[] target) {
    int count = length / size;
    // HotSpot checks the bounds of a loop only once if its stride is a constant.
    for (int part = 0; part < size; part++) {
      switch (size) {
        case 2 -> gather(source, from + part, 2, target, part * count, count);
        case 4 -> gather(source, from + part, 4, target, part * count, count);
        default -> gather(source, from + part, size, target, part * count, count);
      }
    }
  }

  /** The inverse of {@link #bytes}. What is left over after the last whole sample is copied. */
  public static void undoBytes(
      byte[] source, int from, int length, int size, byte[] target, int to) {
    int count = length / size;
    for (int part = 0; part < size; part++) {
      switch (size) {
        case 2 -> scatter(source, from + part * count, target, to + part, 2, count);
        case 4 -> scatter(source, from + part * count, target, to + part, 4, count);
        default -> scatter(source, from + part * count, target, to + part, size, count);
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

  private static void gather(
      byte[] source, int from, int stride, byte[] target, int to, int count) {
    for (int index = 0; index < count; index++) {
      target[to + index] = source[from + index * stride];
    }
  }

  private static void scatter(
      byte[] source, int from, byte[] target, int to, int stride, int count) {
    for (int index = 0; index < count; index++) {
      target[to + index * stride] = source[from + index];
    }
  }

  /** Exchanges the masked bits with those {@code distance} above; three transpose 8 x 8 bits. */
  private static long swap(long bits, long mask, int distance) {
    long differing = (bits ^ (bits >>> distance)) & mask;
    return bits ^ differing ^ (differing << distance);
  }
}
