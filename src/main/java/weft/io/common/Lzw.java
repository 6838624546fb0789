package weft.io.common;

/**
 * TIFF's LZW. Every entry of the table is a run of the output so far, so only its place is kept.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int MAX_BITS = 12;

  private Lzw() {}

  static int unpack(byte[] packed, byte[] target) throws BadFile {
    int[] starts = new int[1 << MAX_BITS];
    int[] lengths = new int[1 << MAX_BITS];
    int next = END + 1;
    int count = 0;
    int window = 0;
    int held = 0;
    int bits = 9;
    for (int at = 0; at < packed.length && count < target.length; at++) {
      window = (window << 8) | (packed[at] & 0xff);
      held += 8;
      if (held < bits) {
        continue;
      }
      held -= bits;
      int code = (window >> held) & ((1 << bits) - 1);
      if (code == END) {
        break;
      }
      if (code >= next) {
        throw new BadFile("an LZW code is not in the table");
      }
      if (code == CLEAR) {
        next = END + 1;
        bits = 9;
        continue;
      }
      int length = code < CLEAR ? 1 : Math.min(lengths[code], target.length - count);
      if (code < CLEAR) {
        target[count] = (byte) code;
      } else {
        // Byte by byte, since the newest entry ends with the first byte written here.
        for (int index = 0; index < length; index++) {
          target[count + index] = target[starts[code] + index];
        }
      }
      if (next < starts.length) {
        starts[next] = count;
        lengths[next++] = length + 1;
      }
      bits = Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(next));
      count += length;
    }
    return count;
  }
}
