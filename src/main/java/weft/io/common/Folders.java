package weft.io.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The files that a file names. They can only lie in its own folder, or below. */
public final class Folders {
  private Folders() {}

  /** A file beside or below {@code file}. */
  public static Path beside(Path file, String name) throws IOException {
    return inside(file.toAbsolutePath().resolveSibling(""), name.replace('\\', '/'), "its folder");
  }

  /** A member of a folder, which {@code what} names in the refusal. No link may lead out either. */
  public static Path inside(Path folder, String name, String what) throws IOException {
    boolean plain =
        !name.isEmpty()
            && !name.startsWith("/")
            && !name.matches("(?s)[A-Za-z]+:.*|.*[\\\\\\p{Cntrl}].*")
            && !("/" + name + "/").contains("/../");
    Path member;
    try {
      member = plain ? folder.resolve(name) : null;
    } catch (InvalidPathException e) {
      member = null;
    }
    if (member == null
        || (Files.exists(member) && !member.toRealPath().startsWith(folder.toRealPath()))) {
      throw new BadFile(
          "the path "
              + Decimals.quoted(name)
              + " points outside "
              + what
              + ". Check its metadata, and keep a data set's files together.");
    }
    return member;
  }
}
