package weft.io.common;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a text in any usual encoding, with any line ends. */
public final class TextFile implements Closeable {
  private static final int SNIFFED = 1 << 16;
  private static final int LONGEST_LINE =
      (int) Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 64);

  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int end;
  private int number;
  private boolean afterReturn;

  public TextFile(Path path) throws IOException {
    reader = decode(Files.newInputStream(path));
  }

  /**
   * Follows a byte-order mark; without one, tells UTF-16, UTF-8 and Windows-1252 by their bytes.
   */
  public static Reader decode(InputStream stream) throws IOException {
    InputStream bytes = new BufferedInputStream(stream, SNIFFED);
    bytes.mark(SNIFFED);
    Charset charset = charsetOf(bytes.readNBytes(SNIFFED));
    bytes.reset();
    PushbackReader text = new PushbackReader(new InputStreamReader(bytes, charset));
    int first = text.read();
    if (first >= 0 && first != 0xfeff) {
      text.unread(first);
    }
    return text;
  }

  /** Whether a file's first bytes, one character each, are those of a text in some encoding. */
  public static boolean isText(String start) {
    byte[] bytes = start.getBytes(StandardCharsets.ISO_8859_1);
    return new String(bytes, charsetOf(bytes)).chars().noneMatch(letter -> letter < '\t');
  }

  /** A short text in UTF-8 or, failing that, Windows-1252. */
  public static String decode(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, StandardCharsets.UTF_8);
    return text.indexOf(0xfffd) < 0
        ? text
        : new String(bytes, from, length, Charset.forName("windows-1252"));
  }

  /** A header's field of fixed length, up to its first NUL and without the blanks around it. */
  public static String field(ByteBuffer header, int from, int length) {
    byte[] bytes = new byte[length];
    header.get(from, bytes);
    int end = 0;
    while (end < length && bytes[end] != 0) {
      end++;
    }
    return decode(bytes, 0, end).strip();
  }

  private static Charset charsetOf(byte[] head) {
    int start = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
    if (start == 0xfffe0000 || start == 0x0000feff) {
      return Charset.forName("UTF-32");
    }
    if (start >>> 16 == 0xfffe || start >>> 16 == 0xfeff) {
      return StandardCharsets.UTF_16;
    }
    if (head.length >= 4 && (head[0] == 0) != (head[1] == 0)) {
      return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    boolean valid =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return valid ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  /** The next line, or null after the last. */
  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    number++;
    while (at < end || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
      }
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      line.append(buffer, start, at - start);
      afterReturn = at < end && buffer[at] == '\r';
      if (at < end) {
        at++;
        return line.toString();
      }
      if (line.length() > LONGEST_LINE) {
        throw new BadFile(
            "line "
                + number
                + " is longer than the limit of "
                + LONGEST_LINE
                + " characters. Write one row a line.");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** The number of the line last read, from 1. */
  public int number() {
    return number;
  }

  private boolean fill() throws IOException {
    at = 0;
    end = Math.max(0, reader.read(buffer));
    return end > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
