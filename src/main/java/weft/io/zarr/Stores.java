package weft.io.zarr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import weft.io.common.BadFile;
import weft.io.common.Drafts;
import weft.io.common.Folders;

/** A store as a folder: what is one, what lies inside it, and how it is removed. */
public final class Stores {
  /** Holds the job's state, and is there for as long as a store is unfinished. */
  static final String UNFINISHED = "weft-unfinished.json";

  private static final List<String> MARKS =
      List.of(".zgroup", ".zarray", ".zattrs", "zarr.json", UNFINISHED);
  private static final String OTHER_MEMBERS =
      "(c\\.)?\\d+(\\.\\d+)*|\\.zmetadata|METADATA\\.ome\\.xml|\\.DS_Store|Thumbs\\.db|.*\\"
          + Drafts.SUFFIX;

  private Stores() {}

  /** Whether a path is a store, finished or not. */
  public static boolean isStore(Path path) {
    for (String mark : MARKS) {
      if (Files.isRegularFile(path.resolve(mark))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a store was begun here and not finished. */
  public static boolean isUnfinished(Path path) {
    return Files.exists(path.resolve(UNFINISHED));
  }

  /** A folder that a store's metadata name, which must lie inside the store. */
  static Path inside(Path store, String name) throws IOException {
    return Folders.inside(store, name, "the store");
  }

  /** Leaves an unfinished store with nothing in it. Refuses a folder that holds anything else. */
  static void clear(Path path) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadFile("it is a file, not a store, and is left alone. Choose another name.");
    }
    Path store = Files.createDirectories(Files.exists(path) ? path.toRealPath() : path);
    boolean marked = isStore(store);
    try (Stream<Path> members = Files.walk(store)) {
      Optional<Path> foreign =
          members
              .skip(1)
              .filter(
                  member ->
                      marked
                          ? !Files.isDirectory(member, LinkOption.NOFOLLOW_LINKS)
                              && !belongs(member.getFileName().toString())
                          : !member.toString().endsWith(Drafts.SUFFIX))
              .findFirst();
      if (foreign.isPresent()) {
        throw new BadFile(
            "it holds "
                + store.relativize(foreign.get())
                + ", which is no part of a Zarr store, so it is left alone. Choose another name, or remove the folder yourself.");
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    // Marked first, and stripped of its metadata next: half a store must not pass for a whole one.
    Json.write(store.resolve(UNFINISHED), Json.object());
    remove(
        store,
        member -> MARKS.contains(member.getFileName().toString()) && !member.endsWith(UNFINISHED));
    remove(store, member -> !member.equals(store.resolve(UNFINISHED)));
  }

  /** Deletes the members that match, children first. Links are not followed. */
  static void remove(Path folder, Predicate<Path> unwanted) throws IOException {
    try (DirectoryStream<Path> members = Files.newDirectoryStream(folder)) {
      for (Path member : members) {
        if (Files.isDirectory(member, LinkOption.NOFOLLOW_LINKS)) {
          remove(member, unwanted);
        }
        if (unwanted.test(member)) {
          Files.deleteIfExists(member);
        }
      }
    }
  }

  private static boolean belongs(String name) {
    return MARKS.contains(name) || name.matches(OTHER_MEMBERS);
  }
}
