package weft.io.common;

import java.nio.file.Path;

/**
 * What a file is to a batch that meets it in a folder.
 *
 * @param reason why it is not an image of its own, as a clause such as "it is a table"; else ""
 */
public record FileKind(Role role, String reason) {
  public static final FileKind IMAGE = new FileKind(Role.IMAGE, "");

  /** The three kinds. */
  public enum Role {
    /** Of a known format. It may be damaged or empty, or need a program that is not installed. */
    IMAGE,
    /** A document, a table, a plain folder, or a file of no known format. */
    OTHER,
    /** Read together with another file, which stands for the data set. */
    PART
  }

  public static FileKind other(String reason) {
    return new FileKind(Role.OTHER, reason);
  }

  public static FileKind partOf(Path main) {
    return new FileKind(Role.PART, "it is read with " + main.getFileName());
  }
}
