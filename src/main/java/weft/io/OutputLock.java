package weft.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.io.common.BadFile;
import weft.io.common.Drafts;
import weft.kernel.Monitor;

/**
 * Keeps other runs off an output. The system frees the lock when its process ends, so a dead run
 * blocks nobody.
 */
public final class OutputLock implements Closeable {
  /** Closing any channel of a file frees this process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final String KIND = "lock";

  /** Another run's {@link #sweep} may hold a lock for a moment. */
  private static final int ATTEMPTS = 3;

  private static final long PAUSE_NANOSECONDS = 30_000_000;

  private interface Locking {
    boolean lock(FileChannel channel) throws IOException;
  }

  private final Path file;
  private final FileChannel channel;

  private OutputLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Locks an output, or refuses it if another run has. */
  public static OutputLock on(Path output, Monitor monitor) throws IOException {
    Path file =
        Drafts.hidden(Drafts.folderOf(output).toRealPath().resolve(output.getFileName()), KIND);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      OutputLock lock = take(file, channel -> tryLock(channel, monitor));
      if (lock != null) {
        return lock;
      }
      LockSupport.parkNanos(PAUSE_NANOSECONDS);
    }
    throw inUse();
  }

  /**
   * Removes the locks that dead runs left in a folder, and their drafts if no run is alive there.
   * Work that can be resumed stays, and so does whatever cannot be removed.
   */
  public static void sweep(Path folder) {
    try {
      // A run holds a lock for as long as it has a draft, so the drafts are listed first.
      List<Path> parts = hiddenFiles(folder);
      boolean alive = false;
      for (Path file : parts.isEmpty() ? parts : hiddenFiles(folder)) {
        if (file.toString().endsWith("." + KIND + Drafts.SUFFIX)) {
          try (OutputLock lock = take(file, channel -> channel.tryLock() != null)) {
            alive |= lock == null;
          }
        }
      }
      for (Path file : parts) {
        if (!alive && Drafts.isDraft(file)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // A folder that is missing has no leftovers. Any other trouble, the outputs will report.
    }
  }

  private static List<Path> hiddenFiles(Path folder) throws IOException {
    try (Stream<Path> members = Files.list(folder.toRealPath())) {
      return members.filter(member -> member.toString().endsWith(Drafts.SUFFIX)).toList();
    }
  }

  /** The lock, or null if another has it. */
  private static @Nullable OutputLock take(Path file, Locking locking) throws IOException {
    if (!HELD.add(file)) {
      return null;
    }
    FileChannel channel = null;
    OutputLock lock = null;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      Object opened = identity(file);
      // The run before may have deleted the file between our opening and our locking it.
      if (locking.lock(channel) && opened != null && opened.equals(identity(file))) {
        lock = new OutputLock(file, channel);
      }
      return lock;
    } finally {
      if (lock == null) {
        if (channel != null) {
          channel.close();
        }
        HELD.remove(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
    } finally {
      HELD.remove(file);
    }
  }

  private static boolean tryLock(FileChannel channel, Monitor monitor) {
    try {
      return channel.tryLock() != null;
    } catch (IOException e) {
      monitor.checkCancelled();
      monitor.warn(
          "the output's file system has no locks. Start no second run on this output while this one"
              + " lasts.");
      return true;
    }
  }

  private static @Nullable Object identity(Path file) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static BadFile inUse() {
    return new BadFile(
        "it is in use: another run is writing it. Wait for that run, or choose another output.");
  }
}
