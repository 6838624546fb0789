package weft.io.bioformats;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import weft.io.common.BadFile;
import weft.io.common.InputFile;
import weft.io.common.Ranges;

/**
 * Bio-Formats reads what it can of a file that is cut short, and gives zeros for the rest. This
 * refuses such a file first.
 */
final class Completeness {
  static final String CZI = "ZISRAWFILE";
  static final String ND2 = "\u00da\u00ce\u00be\n";

  /** The bytes of a value, by MRC's mode. */
  private static final Map<Integer, Integer> MRC_BYTES = Map.of(0, 1, 1, 2, 2, 4, 6, 2, 12, 2);

  private static final int PROBED_PIXELS = 64;

  private Completeness() {}

  /**
   * For any format: past the end of a file, its readers leave a buffer as it was, so two fillings
   * give two results. The first and the last row of the last plane are tried, since some formats
   * run upwards.
   */
  static void requireLastPlane(BridgedFile reader, int series, int sampleBytes) throws IOException {
    int width = reader.number(series, "getSizeX");
    int run = Math.min(width, PROBED_PIXELS);
    int plane = reader.number(series, "getImageCount") - 1;
    for (int y : new int[] {0, reader.number(series, "getSizeY") - 1}) {
      byte[] zeros = new byte[run * reader.number(series, "getRGBChannelCount") * sampleBytes];
      byte[] ones = zeros.clone();
      Arrays.fill(ones, (byte) 1);
      if (!Arrays.equals(
          reader.ask(series, byte[].class, "openBytes", plane, zeros, width - run, y, run, 1),
          reader.ask(series, byte[].class, "openBytes", plane, ones, width - run, y, run, 1))) {
        throw BadFile.cutShort("it holds no data for a part of its last plane");
      }
    }
  }

  static void require(InputFile file) throws IOException {
    try (RandomAccessFile data = new RandomAccessFile(file.path().toFile(), "r")) {
      if (file.startsWith(CZI)) {
        requireCzi(data);
      } else if (file.startsWith(ND2)
          && !new String(
                  Ranges.read(data, Math.max(0, data.length() - 40), 32),
                  StandardCharsets.ISO_8859_1)
              .startsWith("ND2 CHUNK MAP SIGNATURE")) {
        throw BadFile.cutShort("the map of its chunks, which ends an ND2 file, is missing");
      } else if (isLif(file)) {
        requireLif(data);
      } else if (file.start().startsWith("MAP ", 208)) {
        requireMrc(
            data,
            file.start().charAt(212) == 0x11 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      }
    }
  }

  static boolean isLif(InputFile file) {
    return file.startsWith("p\0\0\0")
        && file.start().startsWith("*", 8)
        && file.path().toString().matches("(?is).*\\.lif");
  }

  /**
   * The header says where the directory and the metadata are, and the directory where each block of
   * pixels is.
   */
  private static void requireCzi(RandomAccessFile data) throws IOException {
    ByteBuffer header = read(data, 0, 100);
    long directory = header.getLong(84);
    requireSegment(data, directory);
    requireSegment(data, header.getLong(92));
    long at = directory + 160;
    for (int left = directory == 0 ? 0 : read(data, directory + 32, 4).getInt(); left > 0; left--) {
      ByteBuffer entry = read(data, at, 32);
      // The first file of a set also lists the blocks of the others.
      if (entry.getInt(14) == header.getInt(80)) {
        requireSegment(data, entry.getLong(6));
      }
      at += 32 + 20 * Integer.toUnsignedLong(entry.getInt(28));
    }
  }

  /** A name, the length that is set aside, and the length that is used. */
  private static void requireSegment(RandomAccessFile data, long at) throws IOException {
    Ranges.requireInside(data.length(), at + 32, read(data, at, 32).getLong(24));
  }

  /**
   * A chain of blocks, each a mark, the length of its head, and in that the length of its pixels.
   */
  private static void requireLif(RandomAccessFile data) throws IOException {
    for (long at = 0; at < data.length(); ) {
      ByteBuffer block = read(data, at, 18);
      if (block.getInt(0) != 'p') {
        return;
      }
      long head = 8 + Integer.toUnsignedLong(block.getInt(4));
      long pixels =
          at == 0
              ? 0
              : block.get(13) == '*' && block.get(17) != '*' ? block.getInt(9) : block.getLong(9);
      Ranges.requireInside(data.length(), at + head, pixels);
      at += head + pixels;
    }
  }

  /** A header of 1024 bytes with the sizes, the type and the length of a further header. */
  private static void requireMrc(RandomAccessFile data, ByteOrder order) throws IOException {
    ByteBuffer header = read(data, 0, 96).order(order);
    // With another byte order than its stamp says, the mode is none of these.
    int bytes = MRC_BYTES.getOrDefault(header.getInt(12), 0);
    if (bytes > 0) {
      Ranges.requireInside(
          data.length(),
          1024L + header.getInt(92),
          (long) ((double) bytes * header.getInt(0) * header.getInt(4) * header.getInt(8)));
    }
  }

  private static ByteBuffer read(RandomAccessFile data, long at, int length) throws IOException {
    return ByteBuffer.wrap(Ranges.read(data, at, length)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
