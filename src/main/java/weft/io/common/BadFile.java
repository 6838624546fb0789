package weft.io.common;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import weft.support.WeftException;

/** What is wrong with a file. {@link #named} puts the file's name in front. */
public final class BadFile extends IOException {
  private static final long serialVersionUID = 1L;

  private static final String GARBLED =
      "its name, or its folder's, is not in this system's encoding (as a Latin-1 name is not valid"
          + " UTF-8), so Java cannot open it. Rename it; convmv does that for a whole folder.";

  public BadFile(String problem) {
    super(problem);
  }

  public static BadFile cutShort(String detail) {
    return new BadFile(detail + ". The file is cut short; copy or export it again.");
  }

  public static BadFile damaged(String detail) {
    return new BadFile(detail + ". The file is damaged; copy or export it again.");
  }

  /** The error that users see for any failure to read or write a file. */
  public static WeftException named(Path path, IOException cause) {
    // Java reads bytes that are no text in the system's encoding as this, and cannot go back.
    boolean garbled =
        path.toString().indexOf(0xfffd) >= 0
            && (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException);
    return new WeftException(path + ": " + (garbled ? GARBLED : problem(cause)), cause);
  }

  /** A failure in words. */
  public static String problem(IOException cause) {
    String problem;
    if (cause instanceof BadFile) {
      problem = cause.getMessage();
    } else if (cause instanceof NoSuchFileException) {
      problem = "there is no such file or folder. Check the name.";
    } else if (cause instanceof AccessDeniedException) {
      problem = "access is denied. Check the permissions of the file and its folder.";
    } else if (cause instanceof FileAlreadyExistsException) {
      problem = cause.getMessage() + " is a file where a folder is needed. Choose another name.";
    } else if (cause instanceof EOFException) {
      problem = cutShort("it ends too early").getMessage();
    } else {
      problem = reason(cause);
    }
    return String.valueOf(problem);
  }

  /** The system's own words, without the hidden file that they may name. */
  private static String reason(IOException cause) {
    String words = Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    if (words.contains(Drafts.SUFFIX)) {
      words =
          cause instanceof FileSystemException system && system.getReason() != null
              ? system.getReason()
              : words.replaceFirst("(?s).*\\" + Drafts.SUFFIX + " \\((.*)\\)", "$1");
    }
    if (words.matches("(?is).*(no space|not enough space|quota).*")) {
      return words + ". Make room on that disk, or write elsewhere.";
    }
    return words.endsWith("File too large")
        ? words
            + " for that disk or for your limit. Write elsewhere, or to a .zarr, whose files are"
            + " small."
        : words + ".";
  }
}
