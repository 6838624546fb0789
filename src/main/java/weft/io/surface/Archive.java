package weft.io.surface;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import weft.io.common.BadFile;
import weft.io.common.Compression;
import weft.io.common.Decimals;

/** The zip around an X3P. Nothing is unpacked to disk, and nothing past its announced size. */
final class Archive implements Closeable {
  private final ZipFile zip;
  private final long length;
  private final Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String folder;

  Archive(Path path) throws IOException {
    length = Files.size(path);
    try {
      zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException e) {
      throw BadFile.cutShort("its zip directory is missing or broken");
    }
    try {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(inside(entry.getName()), entry);
      }
      // Zipping a folder by hand puts everything one level down.
      folder =
          entries.keySet().stream()
              .filter(name -> name.matches("(?i)(.*/)?main\\.xml") && !name.startsWith("__MACOSX"))
              .min(Comparator.comparingInt(String::length))
              .map(name -> name.substring(0, name.lastIndexOf('/') + 1))
              .orElseThrow(
                  () ->
                      new BadFile(
                          "the archive has no main.xml, so it is not an X3P file. Export it again."));
    } catch (IOException | IllegalArgumentException e) {
      zip.close();
      throw e instanceof BadFile own ? own : BadFile.damaged("its zip directory is broken");
    }
  }

  /** Whether a zip under another name is an X3P. */
  static boolean hasMain(Path path) {
    try (Archive archive = new Archive(path)) {
      return archive.has("main.xml") && archive.has("md5checksum.hex");
    } catch (IOException e) {
      return false;
    }
  }

  static MessageDigest md5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has MD5.", e);
    }
  }

  boolean has(String name) throws BadFile {
    return entries.containsKey(folder + inside(name));
  }

  /** The unpacked size that the archive announces, if its packed data can hold that. */
  long size(String name) throws BadFile {
    ZipEntry entry = entry(name);
    if (entry.getSize() < 0
        || entry.getSize()
            > Math.min(length, entry.getCompressedSize()) * Compression.DEFLATE.largestRatio()) {
      throw BadFile.damaged(
          "the zip announces "
              + entry.getSize()
              + " bytes for "
              + name
              + ", more than it can hold");
    }
    return entry.getSize();
  }

  /** Checks a member's size, its CRC and, unless {@code expected} is empty, its MD5 sum. */
  void verify(String name, String expected) throws IOException {
    MessageDigest digest = md5();
    CRC32 crc = new CRC32();
    long left = size(name);
    byte[] buffer = new byte[1 << 16];
    try (InputStream data = open(name)) {
      for (int count = data.read(buffer); count >= 0; count = data.read(buffer)) {
        left -= count;
        if (left < 0) {
          throw BadFile.damaged(
              name + " expands past the " + size(name) + " bytes that the zip announces");
        }
        digest.update(buffer, 0, count);
        crc.update(buffer, 0, count);
      }
    } catch (ZipException e) {
      throw BadFile.damaged(name + " cannot be unpacked");
    }
    if (left > 0 || crc.getValue() != entry(name).getCrc()) {
      throw BadFile.damaged("the zip checksum of " + name + " fails");
    }
    if (!expected.isEmpty()
        && !HexFormat.of().formatHex(digest.digest()).equalsIgnoreCase(expected)) {
      throw BadFile.damaged("the MD5 checksum of " + name + " fails");
    }
  }

  /** A member that {@link #verify} has passed. */
  InputStream open(String name) throws IOException {
    return zip.getInputStream(entry(name));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private ZipEntry entry(String name) throws BadFile {
    ZipEntry entry = entries.get(folder + inside(name));
    if (entry == null) {
      throw BadFile.damaged("the archive lacks " + Decimals.quoted(name));
    }
    return entry;
  }

  private static String inside(String name) throws BadFile {
    String path = name.replace('\\', '/');
    if (path.startsWith("/")
        || path.matches("(?s)[A-Za-z]+:.*")
        || ("/" + path + "/").contains("/../")) {
      throw new BadFile(
          "the path "
              + Decimals.quoted(name)
              + " points outside the archive. Export the file again, with its data inside.");
    }
    return path.startsWith("./") ? path.substring(2) : path;
  }
}
