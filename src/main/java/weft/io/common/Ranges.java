package weft.io.common;

import java.io.IOException;
import java.io.RandomAccessFile;
import weft.support.Budget;

/** Reads the stretches of a file that its own headers point to, after checking them. */
public final class Ranges {
  private Ranges() {}

  /** Bytes that the file must hold. */
  public static byte[] read(RandomAccessFile file, long offset, long length) throws IOException {
    requireInside(file.length(), offset, length);
    if (length > Budget.CACHED) {
      ChunkedPixels.requireRoom((double) length);
    }
    byte[] bytes = new byte[(int) length];
    file.seek(offset);
    file.readFully(bytes);
    return bytes;
  }

  public static void requireInside(long fileLength, long offset, long length) throws BadFile {
    if (offset < 0 || length < 0 || length > fileLength - offset) {
      throw BadFile.cutShort(
          "it announces "
              + length
              + " bytes at position "
              + offset
              + ", but holds "
              + fileLength
              + " in all");
    }
  }
}
