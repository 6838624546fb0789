package weft.io.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Set;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Compression;

/**
 * How a page's pixels are stored. A block is a strip or a tile.
 *
 * @param planar whether each sample has blocks of its own
 */
record Layout(
    int width,
    int height,
    int samples,
    int bits,
    int sampleFormat,
    int photometric,
    int scheme,
    int predictor,
    boolean planar,
    boolean reversedBits,
    boolean tiled,
    int blockWidth,
    int blockHeight,
    ByteOrder order) {
  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;

  private static final Map<Integer, Compression> SCHEMES =
      Map.of(
          1,
          Compression.NONE,
          5,
          Compression.LZW,
          8,
          Compression.DEFLATE,
          32946,
          Compression.DEFLATE,
          32773,
          Compression.PACK_BITS,
          50000,
          Compression.ZSTANDARD);

  /** The fax and JPEG schemes. */
  private static final Set<Integer> IMAGE_IO_SCHEMES = Set.of(2, 3, 4, 6, 7);

  static Layout of(Directory page) throws IOException {
    int width = page.number(Tag.WIDTH, 0);
    int height = page.number(Tag.HEIGHT, 0);
    int samples = page.number(Tag.SAMPLES, 1);
    boolean tiled = page.has(Tag.TILE_WIDTH);
    Layout layout =
        new Layout(
            width,
            height,
            samples,
            page.number(Tag.BITS, 1),
            page.number(Tag.SAMPLE_FORMAT, 1),
            page.number(Tag.PHOTOMETRIC, BLACK_IS_ZERO),
            page.number(Tag.COMPRESSION, 1),
            page.number(Tag.PREDICTOR, 1),
            samples > 1 && page.number(Tag.PLANAR, 1) == 2,
            page.number(Tag.FILL_ORDER, 1) == 2,
            tiled,
            page.number(Tag.TILE_WIDTH, width),
            tiled
                ? page.number(Tag.TILE_HEIGHT, 0)
                : Math.min(height, page.number(Tag.ROWS_PER_STRIP, height)),
            page.order());
    if (width < 1
        || height < 1
        || samples < 1
        || samples > 0xffff
        || layout.blockWidth < 1
        || layout.blockHeight < 1
        || layout.bits < 1
        || layout.bits > 64) {
      throw BadFile.damaged("a page has no valid size");
    }
    return layout;
  }

  /** Refuses what neither we nor ImageIO can decode. */
  void requireKnown() throws BadFile {
    if (!SCHEMES.containsKey(scheme) && !IMAGE_IO_SCHEMES.contains(scheme)) {
      throw new BadFile(
          "TIFF compression "
              + scheme
              + " is not supported. Save it with LZW, deflate, PackBits, Zstandard or none.");
    }
    if (sampleFormat > 4 || (bits == 64 && sampleFormat != 3) || predictor > 3) {
      throw new BadFile(
          "its "
              + bits
              + "-bit samples (format "
              + sampleFormat
              + ", predictor "
              + predictor
              + ") are not supported. Save it as floats, or integers of up to 32 bits.");
    }
  }

  /** Whether {@link Page} decodes it; if not, ImageIO does. */
  boolean isPlain() {
    return SCHEMES.containsKey(scheme)
        && !reversedBits
        && photometric <= PALETTE
        && Integer.bitCount(bits) == 1
        && bits >= (sampleFormat == 3 ? 32 : 8)
        && (photometric != PALETTE || bits == 8);
  }

  boolean holdsTheSameAs(Layout other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && bits == other.bits
        && sampleFormat == other.sampleFormat;
  }

  /** For ImageIO's schemes, which we only bound in size, the one that packs most tightly. */
  Compression compression() {
    return SCHEMES.getOrDefault(scheme, Compression.ZSTANDARD);
  }

  PixelType type() {
    boolean signed = sampleFormat == 2;
    return switch (bits) {
      case 8 -> signed ? PixelType.INT8 : PixelType.UINT8;
      case 16 -> signed ? PixelType.INT16 : PixelType.UINT16;
      case 32 ->
          sampleFormat == 3 ? PixelType.FLOAT32 : signed ? PixelType.INT32 : PixelType.UINT32;
      default -> PixelType.FLOAT64;
    };
  }

  /** The samples of a pixel that lie side by side. */
  int interleaved() {
    return planar ? 1 : samples;
  }

  int pixelBytes() {
    return interleaved() * bits / 8;
  }

  long across() {
    return (width - 1L) / blockWidth + 1;
  }

  long down() {
    return (height - 1L) / blockHeight + 1;
  }

  /** The last strip stops at the image's edge; tiles are padded. */
  int rowsOf(int block) {
    return tiled
        ? blockHeight
        : Math.min(blockHeight, height - (int) (block % down()) * blockHeight);
  }

  double bytesOf(int block) {
    return (double) rowsOf(block) * blockWidth * interleaved() * bits / 8;
  }
}
