package weft.io.zarr;

import io.airlift.compress.lz4.Lz4Compressor;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import weft.image.Lattice;
import weft.io.common.BadFile;
import weft.io.common.Compression;
import weft.io.common.Shuffles;

/**
 * The container of Blosc 1: a header of 16 bytes, the start of each block, and the blocks. A block
 * is shuffled, and then packed whole or as one stream for each byte of a sample.
 */
final class Blosc {
  private static final int HEADER_BYTES = 16;
  private static final int BYTE_SHUFFLE = 1;
  private static final int STORED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int UNSPLIT = 0x10;
  private static final int LZ4 = 1;
  private static final int BLOCK_BYTES = 1 << 17;

  private Blosc() {}

  /** Byte shuffle and LZ4. */
  static byte[] pack(byte[] bytes, int sampleBytes) {
    int blockBytes = Math.min(BLOCK_BYTES, bytes.length);
    int blocks = Lattice.pieces(bytes.length, blockBytes);
    Lz4Compressor lz4 = new Lz4Compressor();
    byte[] packed = new byte[lz4.maxCompressedLength(blockBytes)];
    byte[] shuffled = new byte[blockBytes];
    byte[] container = new byte[HEADER_BYTES + 8 * blocks + bytes.length];
    ByteBuffer out = ByteBuffer.wrap(container).order(ByteOrder.LITTLE_ENDIAN);
    out.put(new byte[] {2, 1, BYTE_SHUFFLE | UNSPLIT | (LZ4 << 5), (byte) sampleBytes})
        .putInt(bytes.length)
        .putInt(blockBytes)
        .position(HEADER_BYTES + 4 * blocks);
    for (int block = 0; block < blocks; block++) {
      int size = Math.min(blockBytes, bytes.length - block * blockBytes);
      Shuffles.bytes(bytes, block * blockBytes, size, sampleBytes, shuffled);
      int length = Math.min(size, lz4.compress(shuffled, 0, size, packed, 0, packed.length));
      out.putInt(HEADER_BYTES + 4 * block, out.position())
          .putInt(length)
          .put(length < size ? packed : shuffled, 0, length);
    }
    // Blosc promises never to add more than its header, and its readers rely on that.
    if (out.position() > HEADER_BYTES + bytes.length) {
      out.put(2, (byte) (container[2] | STORED)).position(HEADER_BYTES).put(bytes);
    }
    out.putInt(12, out.position());
    return Arrays.copyOf(container, out.position());
  }

  /**
   * {@code length} bytes from {@code from}, out of {@code size}. Only their blocks are unpacked.
   */
  static byte[] unpack(byte[] container, int size, int from, int length) throws BadFile {
    ByteBuffer in = ByteBuffer.wrap(container).order(ByteOrder.LITTLE_ENDIAN);
    if (container.length < HEADER_BYTES
        || in.getInt(12) != container.length
        || in.getInt(4) != size
        || in.getInt(8) < 1
        || container[3] == 0) {
      throw BadFile.damaged("its Blosc header does not match its length or the chunk's size");
    }
    byte[] wanted = new byte[length];
    int blockBytes = Math.min(size, in.getInt(8));
    try {
      if ((container[2] & STORED) != 0) {
        in.get(HEADER_BYTES + from, wanted);
        return wanted;
      }
      for (int start = from - from % blockBytes; start < from + length; start += blockBytes) {
        in.position(in.getInt(HEADER_BYTES + 4 * (start / blockBytes)));
        byte[] block =
            unshuffle(
                unpackBlock(in, Math.min(blockBytes, size - start)),
                container[2],
                container[3] & 0xff);
        int skipped = Math.max(0, from - start);
        System.arraycopy(
            block,
            skipped,
            wanted,
            start + skipped - from,
            Math.min(block.length, from + length - start) - skipped);
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
      throw BadFile.damaged("a Blosc block lies outside it");
    }
    return wanted;
  }

  private static byte[] unpackBlock(ByteBuffer in, int length) throws BadFile {
    int flags = in.get(2) & 0xff;
    int sampleBytes = in.get(3) & 0xff;
    boolean split =
        (flags & UNSPLIT) == 0
            && sampleBytes <= 16
            && length / sampleBytes >= 128
            && length == in.getInt(8);
    int streamBytes = split ? length / sampleBytes : length;
    byte[] block = new byte[length];
    for (int at = 0; at < length; at += streamBytes) {
      int packedBytes = in.getInt();
      if (packedBytes < 0 || packedBytes > in.remaining()) {
        throw new BufferUnderflowException();
      }
      byte[] stream = new byte[packedBytes];
      in.get(stream);
      System.arraycopy(
          packedBytes == streamBytes ? stream : compression(flags >> 5).unpack(stream, streamBytes),
          0,
          block,
          at,
          streamBytes);
    }
    return block;
  }

  private static byte[] unshuffle(byte[] block, int flags, int sampleBytes) {
    byte[] plain = block.clone();
    if ((flags & BYTE_SHUFFLE) != 0) {
      Shuffles.undoBytes(block, 0, block.length, sampleBytes, plain, 0);
    } else if ((flags & BIT_SHUFFLE) != 0 && block.length / sampleBytes % 8 == 0) {
      Shuffles.undoBits(block, block.length / sampleBytes, sampleBytes, plain, 0);
    }
    return plain;
  }

  private static Compression compression(int code) throws BadFile {
    return switch (code) {
      case 0 -> Compression.BLOSC_LZ;
      case LZ4 -> Compression.LZ4;
      case 3 -> Compression.DEFLATE;
      case 4 -> Compression.ZSTANDARD;
      default -> throw Codecs.refusing(code == 2 ? "blosc/snappy" : "blosc/" + code);
    };
  }
}
