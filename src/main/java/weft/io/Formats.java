package weft.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import weft.image.Image;
import weft.image.Planes;
import weft.io.common.BadFile;
import weft.io.common.Drafts;
import weft.io.surface.TextMatrix;
import weft.io.zarr.OmeZarr;
import weft.io.zarr.Stores;
import weft.support.OptionException;
import weft.support.WeftException;

/** Reads and writes image files. The extension, in any letter case, chooses the format written. */
public final class Formats {
  /** An image up to this size is read at once. */
  private static final long LOADED_BYTES = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 8);

  private Formats() {}

  /** The image in a file, titled with the file's name. A large one is read as it is needed. */
  public static Image read(Path path) {
    return load(open(path));
  }

  /** The image in memory, unless it is large. */
  public static Image load(Image image) {
    if (!isSmall(image)) {
      return image;
    }
    return image.with(image.pixelType(), Planes.of(image, image.pixelType()), image.metadata());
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
    Format format = writable("output", path);
    try {
      if (format == Format.ZARR) {
        new Target(path, OmeZarr.V0_4).write(image);
      } else {
        Drafts.write(
            path,
            draft -> { // For Ctrl-C, which runs no finally block.
              draft.toFile().deleteOnExit();
              format.write(image, draft);
            });
      }
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** Whether a folder's entry is an image: by its name, and for text by a look inside. */
  public static boolean isReadable(Path path) {
    if (Stores.isStore(path)) {
      return true;
    }
    Format format = Format.named(path);
    return format != null
        && !path.getFileName().toString().startsWith(".")
        && ((format != Format.TEXT && format != Format.CSV)
            || !Files.exists(path)
            || TextMatrix.looksLikeOne(path));
  }

  /** Refuses a name whose format cannot be written. */
  public static void checkWritable(Path path) {
    writable("output", path);
  }

  /** The same for the option that gave the name. */
  public static void checkWritable(String option, Path path) {
    writable(option, path);
  }

  /** The file's name without its format's extension. */
  public static String stem(Path path) {
    String name = String.valueOf(path.getFileName());
    Format format = Format.named(path);
    return format == null ? name : name.substring(0, name.length() - format.extensionLength(path));
  }

  static boolean isSmall(Image image) {
    return image.shape().valueCount() * image.pixelType().bytes() <= LOADED_BYTES;
  }

  private static Format writable(String option, Path path) {
    Format format = Format.named(path);
    if (format == null || !format.isWritable()) {
      throw OptionException.refusing(option, path, "a name that ends in " + Format.list(true));
    }
    return format;
  }
}
