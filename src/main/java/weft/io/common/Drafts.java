package weft.io.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/** Makes a file appear whole or not at all: it is written under a hidden name, then renamed. */
public final class Drafts {
  /** How the name of an unfinished file ends. */
  public static final String SUFFIX = ".weft-part";

  /** Fills a new file. */
  public interface Writer {
    void write(Path draft) throws IOException;
  }

  private Drafts() {}

  /** Writes {@code path}, in place of any file that is there. */
  public static void write(Path path, Writer writer) throws IOException {
    // Two workers of a cluster may be given the same file, so each needs a draft of its own.
    Path draft =
        path.resolveSibling(
            "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    try {
      writer.write(draft);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public static void write(Path path, byte[] bytes) throws IOException {
    write(path, draft -> Files.write(draft, bytes));
  }
}
