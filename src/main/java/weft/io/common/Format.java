package weft.io.common;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import weft.image.Image;

/**
 * A file format: it recognises a file, and lists the images in it. To add one, extend this class
 * and list it in {@code weft.io.Registry}; every command then takes its files.
 *
 * <p>A format reads what it understands. It refuses the rest with a {@link BadFile}, or names it
 * with {@link InputFile#warn}, and it checks every announced size against the file before it takes
 * memory. It holds no file open, except through {@link InputFile#closeLater}.
 */
public abstract class Format {
  private final String name;
  private final List<String> extensions;
  private final String[] marks;

  /** A format that is also written, in one go. */
  public interface Writable {
    /** {@code warnings} is told of what the format cannot hold. */
    void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException;
  }

  /**
   * Names a format.
   *
   * @param extensions in lower case and separated by spaces, the usual one first
   * @param marks what its files may start with, one character a byte
   */
  protected Format(String name, String extensions, String... marks) {
    this.marks = marks.clone();
    this.name = name;
    this.extensions = List.of(extensions.split(" "));
  }

  /** Whether a file is of this format: by its marks, unless it needs more to tell. */
  public boolean recognises(InputFile file) {
    return file.startsWith(marks);
  }

  /** The images in a file that this format recognises; at least one. */
  public abstract List<Series> series(InputFile file) throws IOException;

  /** What a file that this format recognises is to a batch. */
  public FileKind kind(InputFile file) throws IOException {
    return FileKind.IMAGE;
  }

  public final String name() {
    return name;
  }

  public final String usualExtension() {
    return extensions.get(0);
  }

  /** The extension of this format that a name ends in, in lower case, or "". */
  public final String extensionOf(Path path) {
    String file = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    for (String extension : extensions) {
      if (file.endsWith(extension)) {
        return extension;
      }
    }
    return "";
  }

  /** Whether a name ends in an extension of this format, in any letter case. */
  public final boolean names(Path path) {
    return !extensionOf(path).isEmpty();
  }

  /** The list for a file that holds one image. */
  protected final List<Series> only(Series.Opener opener) {
    return List.of(new Series("", name, false, opener));
  }
}
