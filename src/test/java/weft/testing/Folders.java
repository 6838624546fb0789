package weft.testing;

import java.io.IOException;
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
}
