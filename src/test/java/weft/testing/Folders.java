package weft.testing;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Folders as values, to compare them bit by bit. */
public final class Folders {
  private Folders() {}

  /** A hash of each file, hidden ones too, by its path within the folder. */
  public static Map<String, java.util.UUID> contents(Path folder) throws IOException {
    Map<String, java.util.UUID> hashes = new TreeMap<>();
    try (Stream<Path> members = Files.walk(folder)) {
      for (Path file : members.filter(Files::isRegularFile).toList()) {
        hashes.put(
            folder.relativize(file).toString(),
            java.util.UUID.nameUUIDFromBytes(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }

  /** Unpacks an archive into a folder. */
  public static void unzip(Path archive, Path folder) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> entries = Files.walk(zip.getPath(""))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path target = folder.resolve(entry.toString());
        Files.createDirectories(target.getParent());
        Files.copy(entry, target);
      }
    }
  }
}
