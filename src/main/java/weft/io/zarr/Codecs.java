package weft.io.zarr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import weft.io.common.BadFile;
import weft.io.common.Compression;
import weft.io.common.Decimals;

/** The steps from a chunk's stored bytes to its samples, as an array's metadata list them. */
final class Codecs {
  /** The array's dimensions as they lie in a chunk, the slowest first. */
  private final int[] order;

  private ByteOrder byteOrder = ByteOrder.LITTLE_ENDIAN;
  private @Nullable Compression compression = Compression.NONE;
  private boolean checksumInside;
  private boolean checksumOutside;

  private Codecs(int dimensions) {
    order = IntStream.range(0, dimensions).toArray();
  }

  static Codecs ofVersion2(Json array, int dimensions) throws BadFile {
    Codecs codecs = new Codecs(dimensions);
    if (array.get("filters").at(0).isPresent()) {
      throw refusing(array.get("filters").at(0).get("id").text(""));
    }
    if (array.get("order").text("C").equals("F")) {
      Arrays.setAll(codecs.order, place -> dimensions - 1 - place);
    }
    if (array.get("dtype").text("").startsWith(">")) {
      codecs.byteOrder = ByteOrder.BIG_ENDIAN;
    }
    Json compressor = array.get("compressor");
    if (compressor.isPresent()) {
      codecs.addCompressor(compressor.get("id").text(""), compressor);
    }
    return codecs;
  }

  static Codecs ofVersion3(Json list, int dimensions) throws BadFile {
    Codecs codecs = new Codecs(dimensions);
    if (list.items().isEmpty()) {
      throw BadFile.damaged("'" + list.name() + "' is missing");
    }
    for (Json codec : list.items()) {
      Json settings = codec.get("configuration");
      String name = codec.get("name").or(codec).text("");
      switch (name) {
        case "transpose" -> codecs.transpose(settings.get("order"));
        case "bytes" ->
            codecs.byteOrder =
                settings.get("endian").text("").equals("big")
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN;
        case "crc32c" -> codecs.checksumOutside = true;
        default -> codecs.addCompressor(name.replace("numcodecs.", ""), settings);
      }
    }
    return codecs;
  }

  static BadFile refusing(String codec) {
    return new BadFile(
        "the codec "
            + Decimals.quoted(codec)
            + " is not supported here. Write the store again with one of Blosc (blosclz, lz4, zstd or zlib), zstd, gzip, zlib or none.");
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  int[] order() {
    return order;
  }

  ByteOrder byteOrder() {
    return byteOrder;
  }

  /** The stored length of so many bytes, where nothing is compressed. */
  int plainLength(int size) {
    return size + (checksumOutside ? 4 : 0);
  }

  /** {@code length} bytes from {@code from}, out of the chunk's {@code size}. */
  byte[] decode(byte[] stored, int size, int from, int length) throws BadFile {
    byte[] packed = checksumOutside ? verified(stored) : stored;
    if (compression == null && !checksumInside) {
      return Blosc.unpack(packed, size, from, length);
    }
    int full = size + (checksumInside ? 4 : 0);
    if (compression == Compression.NONE && packed.length != full) {
      throw BadFile.damaged("it holds " + packed.length + " bytes instead of " + full);
    }
    byte[] bytes =
        compression == null
            ? Blosc.unpack(packed, full, 0, full)
            : compression.unpack(packed, full);
    return length == full
        ? bytes
        : Arrays.copyOfRange(checksumInside ? verified(bytes) : bytes, from, from + length);
  }

  private static byte[] verified(byte[] bytes) throws BadFile {
    int length = bytes.length - 4;
    if (length < 0
        || ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length)
            != checksum(bytes, length)) {
      throw BadFile.damaged("its checksum fails");
    }
    return Arrays.copyOf(bytes, length);
  }

  /** Blosc names its own compression in each chunk, and is held as null. */
  private void addCompressor(String name, Json settings) throws BadFile {
    String inner = settings.get("cname").text("lz4");
    if (compression != Compression.NONE || !inner.matches("blosclz|lz4|lz4hc|zstd|zlib")) {
      throw refusing(name.equals("blosc") ? name + "/" + inner : name);
    }
    compression =
        switch (name) {
          case "blosc" -> null;
          case "zstd" -> Compression.ZSTANDARD;
          case "gzip" -> Compression.GZIP;
          case "zlib" -> Compression.DEFLATE;
          default -> throw refusing(name);
        };
    checksumInside = checksumOutside;
    checksumOutside = false;
  }

  private void transpose(Json permutation) throws BadFile {
    int[] before = order.clone();
    for (int place = 0; place < order.length; place++) {
      order[place] = before[Math.floorMod((int) permutation.at(place).number(0), order.length)];
    }
    if (Arrays.stream(order).distinct().count() < order.length) {
      throw BadFile.damaged("the order of 'transpose' is not a permutation");
    }
  }
}
