package weft.io.common;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Makes a file appear whole or not at all: it is written under a hidden name, then renamed. */
public final class Drafts {
  /** How the name of an unfinished file ends. */
  public static final String SUFFIX = ".weft-part";

  /** A file's name has at most 255 bytes, and a hidden file's is longer than its output's. */
  private static final int LONGEST_NAME = 220;

  /** Fills a new file. */
  public interface Writer {
    void write(Path draft) throws IOException;
  }

  /** The drafts in work. Ctrl-C runs no finally block, so they are deleted when Java ends. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> OPEN.forEach(draft -> draft.toFile().delete())));
  }

  private Drafts() {}

  /** The folder that an output goes into, which is made if it is missing. */
  public static Path folderOf(Path output) throws IOException {
    Path folder = output.toAbsolutePath().resolveSibling("");
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
  }

  /** A new name for a draft. Two workers of a cluster may be given the same file to write. */
  public static Path beside(Path path) {
    return path.resolveSibling(
        "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
  }

  /** Whether a name is one that {@link #beside} gives. */
  public static boolean isDraft(Path path) {
    return String.valueOf(path.getFileName()).matches("\\.\\p{XDigit}+\\" + SUFFIX);
  }

  /** The hidden file that holds one kind of an output's unfinished work. */
  public static Path hidden(Path output, String kind) {
    String name = String.valueOf(output.getFileName());
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    String stem = bytes.length > LONGEST_NAME ? UUID.nameUUIDFromBytes(bytes).toString() : name;
    return output.resolveSibling("." + stem + "." + kind + SUFFIX);
  }

  /** Writes {@code path}, in place of any file that is there. */
  public static void write(Path path, Writer writer) throws IOException {
    folderOf(path);
    Path draft = beside(path);
    OPEN.add(draft);
    try {
      writer.write(draft);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      OPEN.remove(draft);
      Files.deleteIfExists(draft);
    }
  }

  public static void write(Path path, byte[] bytes) throws IOException {
    write(path, draft -> Files.write(draft, bytes));
  }
}
