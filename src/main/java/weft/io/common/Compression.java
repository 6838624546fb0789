package weft.io.common;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import weft.support.Text;

/** Ways to pack a run of bytes. Unpacking never goes past the size that the caller expects. */
public enum Compression {
  NONE(1),
  DEFLATE(1032),
  GZIP(1032),
  PACK_BITS(64),
  LZW(2731),
  LZ4(256),
  BLOSC_LZ(256),
  ZSTANDARD(1 << 16);

  private final int largestRatio;

  Compression(int largestRatio) {
    this.largestRatio = largestRatio;
  }

  /** The most bytes that one packed byte can stand for. A header that implies more is wrong. */
  public int largestRatio() {
    return largestRatio;
  }

  /** Unpacks into the start of {@code target}, and returns how many bytes that gave. */
  public int unpack(byte[] packed, byte[] target) throws BadFile {
    try {
      return switch (this) {
        case NONE -> new ByteArrayInputStream(packed).readNBytes(target, 0, target.length);
        case DEFLATE -> drain(new InflaterInputStream(new ByteArrayInputStream(packed)), target);
        case GZIP -> drain(new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 14), target);
        case PACK_BITS -> unpackBits(packed, target);
        case LZW -> Lzw.unpack(packed, target);
        case LZ4 ->
            new Lz4Decompressor().decompress(packed, 0, packed.length, target, 0, target.length);
        case BLOSC_LZ -> unpackBloscLz(packed, target);
        case ZSTANDARD ->
            new ZstdDecompressor().decompress(packed, 0, packed.length, target, 0, target.length);
      };
    } catch (IOException | RuntimeException e) {
      // The decoders report bad data with several kinds of exception.
      throw BadFile.damaged("its " + Text.of(this) + " data cannot be unpacked");
    }
  }

  /** Unpacks data that must give {@code size} bytes. */
  public byte[] unpack(byte[] packed, int size) throws BadFile {
    if (this == NONE && packed.length == size) {
      return packed;
    }
    byte[] bytes = new byte[(int) Math.min(size, (long) largestRatio * packed.length)];
    int count = unpack(packed, bytes);
    if (count != size) {
      throw BadFile.damaged("a block holds " + count + " bytes instead of " + size);
    }
    return bytes;
  }

  private static int drain(InputStream stream, byte[] target) throws IOException {
    try (stream) {
      int count = stream.readNBytes(target, 0, target.length);
      // Reading on to the end makes the stream verify its checksum.
      if (stream.read() >= 0) {
        throw new IOException("more data than announced");
      }
      return count;
    }
  }

  private static int unpackBits(byte[] packed, byte[] target) {
    int count = 0;
    for (int at = 0; at < packed.length - 1 && count < target.length; ) {
      int code = packed[at++];
      int run = Math.min(target.length - count, Math.abs(code) + 1);
      if (code >= 0) {
        System.arraycopy(packed, at, target, count, run);
        at += run;
        count += run;
      } else if (code != Byte.MIN_VALUE) {
        Arrays.fill(target, count, count + run, packed[at++]);
        count += run;
      }
    }
    return count;
  }

  /**
   * A control byte under 32 counts literals. A higher one starts a copy from the output so far: 3
   * bits of length and 5 of distance, each continued by further bytes when it is at its greatest.
   */
  private static int unpackBloscLz(byte[] packed, byte[] target) {
    int count = 0;
    for (int at = 0; at < packed.length; ) {
      int control = packed[at] & (at == 0 ? 31 : 0xff);
      at++;
      if (control < 32) {
        System.arraycopy(packed, at, target, count, control + 1);
        at += control + 1;
        count += control + 1;
        continue;
      }
      int length = (control >> 5) + 2;
      for (int more = length == 9 ? 0xff : 0; more == 0xff; length += more) {
        more = packed[at++] & 0xff;
      }
      int distance = ((control & 31) << 8) | (packed[at++] & 0xff);
      if (distance == 0x1fff) {
        distance += ((packed[at] & 0xff) << 8) | (packed[at + 1] & 0xff);
        at += 2;
      }
      for (; length > 0; length--, count++) {
        target[count] = target[count - distance - 1];
      }
    }
    return count;
  }
}
