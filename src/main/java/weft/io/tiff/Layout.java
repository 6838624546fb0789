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
 * @param unusual what else stands in the way of reading it, or ""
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
    ByteOrder order,
    boolean subsampled,
    String unusual) {
  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int YCBCR = 6;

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

  private static final Set<Integer> FAX = Set.of(2, 3, 4);
  private static final Set<Integer> JPEG = Set.of(6, 7);
  private static final Map<Integer, String> OTHER_SCHEMES =
      Map.of(
          33003,
          "JPEG 2000",
          33005,
          "JPEG 2000",
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          34925,
          "LZMA",
          34933,
          "PNG",
          34934,
          "JPEG XR",
          50001,
          "WebP",
          50002,
          "JPEG XL");

  /** {@code bits} has the size of each sample. */
  static Layout of(Directory page, long[] bits) throws IOException {
    int width = page.number(Tag.WIDTH, 0);
    int height = page.number(Tag.HEIGHT, 0);
    int samples = page.number(Tag.SAMPLES, 1);
    boolean tiled = page.has(Tag.TILE_WIDTH);
    Layout layout =
        new Layout(
            width,
            height,
            samples,
            bits.length == 0 ? 1 : (int) Math.min(0xffff, bits[0]),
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
            page.order(),
            page.number(Tag.PHOTOMETRIC, 1) == YCBCR && page.number(Tag.SUBSAMPLING, 2) != 1,
            differ(bits, samples) || differ(page.numbers(Tag.SAMPLE_FORMAT), samples)
                ? "samples of different types in one pixel"
                : page.number(Tag.DEPTH, 1) > 1 ? "whole volumes in one page" : "");
    if (width < 1
        || height < 1
        || samples < 1
        || samples > 0xffff
        || layout.blockWidth < 1
        || layout.blockHeight < 1
        || layout.bits < 1
        || layout.bits > 128) {
      throw BadFile.damaged("a page has no valid size");
    }
    return layout;
  }

  private static boolean differ(long[] values, int samples) {
    for (int sample = 1; sample < Math.min(samples, values.length); sample++) {
      if (values[sample] != values[0]) {
        return true;
      }
    }
    return false;
  }

  /** Refuses what cannot be decoded to the stored values. */
  void requireKnown() throws BadFile {
    if (!SCHEMES.containsKey(scheme) && !FAX.contains(scheme) && !JPEG.contains(scheme)) {
      throw new BadFile(
          "TIFF compression "
              + scheme
              + (OTHER_SCHEMES.containsKey(scheme) ? " (" + OTHER_SCHEMES.get(scheme) + ")" : "")
              + " is not supported. Save it with LZW, deflate, PackBits, Zstandard or none.");
    }
    boolean wholeBytes = bits >= 8 && bits <= 64 && Integer.bitCount(bits) == 1;
    boolean known =
        sampleFormat == 3 ? wholeBytes && bits > 8 : sampleFormat <= 4 && (wholeBytes || bits < 32);
    boolean predicted = predictor > 1 && scheme != 1;
    boolean colours = samples == 3 && (photometric == RGB || photometric == YCBCR);
    boolean pictured =
        FAX.contains(scheme)
            ? bits == 1 && samples == 1
            : bits == 8
                && sampleFormat == 1
                && (colours || (samples == 1 && photometric == BLACK_IS_ZERO));
    if (!unusual.isEmpty()
        || !known
        || (predicted && (predictor > 3 || !wholeBytes))
        || (!isPlain() && !pictured)) {
      throw new BadFile(
          "Weft cannot read its "
              + (!unusual.isEmpty()
                  ? unusual
                  : sampleFormat == 5 || sampleFormat == 6
                      ? "complex numbers"
                      : bits
                          + "-bit samples ("
                          + samples
                          + " a pixel, format "
                          + sampleFormat
                          + ", compression "
                          + scheme
                          + ", predictor "
                          + predictor
                          + ")")
              + ". Save it as plain pages of floats or integers.");
    }
  }

  /** Whether we decode it. Fax, JPEG and subsampled colour are left to ImageIO. */
  boolean isPlain() {
    return SCHEMES.containsKey(scheme) && !subsampled;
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

  /** The least type that holds the samples; doubles for integers of 64 bits. */
  PixelType type() {
    boolean signed = sampleFormat == 2;
    if (bits > 32 || sampleFormat == 3) {
      return bits > 32 ? PixelType.FLOAT64 : PixelType.FLOAT32;
    }
    return bits <= 8
        ? (signed ? PixelType.INT8 : PixelType.UINT8)
        : bits <= 16
            ? (signed ? PixelType.INT16 : PixelType.UINT16)
            : signed ? PixelType.INT32 : PixelType.UINT32;
  }

  /** The samples of a pixel that lie side by side. */
  int interleaved() {
    return planar ? 1 : samples;
  }

  /** The bytes of so many pixels in a row, which ends with a whole byte. */
  long rowBytes(int pixels) {
    return ((long) pixels * interleaved() * bits + 7) / 8;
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
    return (double) rowsOf(block) * (double) rowBytes(blockWidth) / (subsampled ? 3 : 1);
  }
}
