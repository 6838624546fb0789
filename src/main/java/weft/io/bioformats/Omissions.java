package weft.io.bioformats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.io.common.InputFile;
import weft.io.common.Xml;

/**
 * Holds what Bio-Formats reports against a file's own headers, and warns of what it passes over.
 */
final class Omissions {
  private static final String FRAME_CHUNK = "ImageDataSeq|";

  /** Rows are padded and frames have a time stamp, but a lost axis at least halves the bytes. */
  private static final double PADDING = 1.5;

  /** An image's name, or its axis of emission (5) or excitation (9) wavelengths. */
  private static final Pattern NAME_OR_SWEEP =
      Pattern.compile("<Element Name=\"([^\"]*)\"|<DimensionDescription DimID=\"[59]\"");

  private Omissions() {}

  /** Older releases of Bio-Formats take some ND2 files for their first plane alone. */
  static void warnOfUnreadPlanes(InputFile file, double bytesRead) throws IOException {
    if (!file.startsWith(Completeness.ND2)) {
      return;
    }
    double stored = nd2FrameBytes(file);
    if (stored > PADDING * bytesRead) {
      file.warn(
          "this Bio-Formats finds only "
              + Math.round(100 * bytesRead / stored)
              + " % of the pixels that the file holds, so planes are missing. Update Fiji, or export the file as OME-TIFF.");
    }
  }

  /**
   * The last 8 bytes point to the map, which lists each chunk as name, "!", position and length.
   */
  private static double nd2FrameBytes(InputFile file) throws IOException {
    long at = file.read(file.length() - Long.BYTES, Long.BYTES).getLong();
    ByteBuffer head = file.read(at, 16);
    byte[] bytes = file.bytes(at + 16 + head.getInt(4), head.getLong(8));
    ByteBuffer map = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    double stored = 0;
    int start = 0;
    for (int end = text.indexOf('!');
        end >= 0 && end + 17 <= text.length();
        end = text.indexOf('!', start)) {
      stored += text.startsWith(FRAME_CHUNK, start) ? (double) map.getLong(end + 9) : 0;
      start = end + 17;
    }
    return stored;
  }

  /** A LIF starts with its description, as UTF-16 behind the count of its characters. */
  static void warnOfSweep(InputFile file, String series) throws IOException {
    if (!Completeness.isLif(file)) {
      return;
    }
    ByteBuffer text = file.read(13, 2L * file.read(9, 4).getInt());
    String name = "";
    for (Matcher found = NAME_OR_SWEEP.matcher(text.asCharBuffer()); found.find(); ) {
      if (found.group(1) != null) {
        name = found.group(1);
      } else if (("/" + Xml.escape(series)).endsWith("/" + name)) {
        file.warn(
            "it holds a sweep of wavelengths, which Bio-Formats gives as time points. Check its axes with info.");
        return;
      }
    }
  }
}
