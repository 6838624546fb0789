package weft.io;

import java.io.IOException;
import java.nio.file.Path;
import weft.image.Image;
import weft.io.common.BadFile;
import weft.io.common.Copies;
import weft.io.common.Drafts;
import weft.io.surface.TextMatrix;
import weft.support.OptionException;
import weft.support.WeftException;

/** Reads and writes image files. The extension, in any letter case, chooses the format written. */
public final class Formats {
  /** An image up to this share of the heap is read at once. */
  private static final double LOADED_SHARE = 0.125;

  private Formats() {}

  /** The image in a file, titled with the file's name. A large one is read as it is needed. */
  public static Image read(Path path) {
    Image image = open(path);
    if (image.shape().valueCount() * image.pixelType().bytes()
            > LOADED_SHARE * Runtime.getRuntime().maxMemory()
        || image.shape().valueCount() > Integer.MAX_VALUE / 2) {
      return image;
    }
    return Copies.planes(image, image.pixelType()).toImage(image.metadata());
  }

  /** The image in a file, with its pixels left there if the format allows. */
  public static Image open(Path path) {
    try {
      Image image = Format.open(path);
      return image.with(image.metadata().withTitle(String.valueOf(path.getFileName())));
    } catch (IOException e) {
      throw BadFile.named(path, e);
    } catch (WeftException e) {
      throw new WeftException(path + ": " + e.getMessage(), e);
    }
  }

  /** Writes a file whole or not at all, in place of any that is there. */
  public static void write(Image image, Path path) {
    Format format = writable(path);
    try {
      Drafts.write(path, draft -> format.write(image, draft));
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** Whether a folder's entry is an image: by its name, and for text by a look inside. */
  public static boolean isReadable(Path path) {
    Format format = Format.named(path);
    return format != null
        && !path.getFileName().toString().startsWith(".")
        && ((format != Format.TEXT && format != Format.CSV) || TextMatrix.looksLikeOne(path));
  }

  /** Whether the name is that of a format which we write. */
  public static boolean isWritable(Path path) {
    Format format = Format.named(path);
    return format != null && format.isWritable();
  }

  /** Refuses a name whose format cannot be written. */
  public static void checkWritable(Path path) {
    writable(path);
  }

  /** The file's name without its format's extension. */
  public static String stem(Path path) {
    String name = String.valueOf(path.getFileName());
    Format format = Format.named(path);
    return format == null ? name : name.substring(0, name.length() - format.extensionLength(path));
  }

  private static Format writable(Path path) {
    Format format = Format.named(path);
    if (format == null || !format.isWritable()) {
      throw OptionException.refusing("output", path, "a name that ends in " + Format.list(true));
    }
    return format;
  }
}
