package weft.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  private final Path file;
  private final FileChannel channel;

  private OutputLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Locks an output, or refuses it if another run has. */
  public static OutputLock on(Path output, Monitor monitor) throws IOException {
    Path file =
        Drafts.hidden(Drafts.folderOf(output).toRealPath().resolve(output.getFileName()), "lock");
    if (!HELD.add(file)) {
      throw inUse();
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      Object opened = identity(file);
      // The run before may have deleted the file between our opening and our locking it.
      if (!tryLock(channel, monitor) || opened == null || !opened.equals(identity(file))) {
        throw inUse();
      }
      return new OutputLock(file, channel);
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      HELD.remove(file);
      throw e;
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
          "the output's file system has no locks. Start no second run on this output while this one lasts.");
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
