package weft.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import weft.image.Image;
import weft.image.Planes;
import weft.io.common.FileKind;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.tiff.Tiff;
import weft.io.zarr.Stores;
import weft.io.zarr.Zarr;
import weft.support.Budget;
import weft.support.OptionException;
import weft.support.WeftException;

/** Reads and writes image files. The extension, in any letter case, chooses the format written. */
public final class Formats {

  private Formats() {}

  /** The image in a file, titled with the file's name. A large one is read as it is needed. */
  public static Image read(Path path, ReadOptions options, Consumer<String> warnings) {
    try (ImageFile file = ImageFile.open(path, options)) {
      return load(file.image(warnings));
    }
  }

  /** The same with the default options, for a file that gives no cause for a warning. */
  public static Image read(Path path) {
    return read(path, ReadOptions.DEFAULT, warning -> {});
  }

  /** The image in memory, unless it is large. */
  public static Image load(Image image) {
    if (!isSmall(image)) {
      return image;
    }
    return image.with(image.pixelType(), Planes.of(image, image.pixelType()), image.metadata());
  }

  /** The first image in a file that Weft wrote, with its pixels left there if the format allows. */
  public static Image open(Path path) {
    try (ImageFile file = ImageFile.open(path, ReadOptions.DEFAULT)) {
      return file.image(warning -> {});
    }
  }

  /** Writes a file whole or not at all, for an image that its format is known to hold. */
  public static void write(Image image, Path path) {
    Target.at(path).write(image, warning -> {});
  }

  /**
   * What a folder's entry is to a batch. It never fails: an image that cannot be read is still one.
   */
  public static FileKind kind(Path path, ReadOptions options) {
    if (Files.isDirectory(path)) {
      return Stores.isStore(path) ? FileKind.IMAGE : FileKind.other("it is a folder");
    }
    if (String.valueOf(path.getFileName()).startsWith(".")) {
      return FileKind.other("it is hidden");
    }
    try (InputFile file = new InputFile(path, options.bioformats())) {
      Format format = Registry.recognising(file);
      return format == null ? kindByName(path) : format.kind(file);
    } catch (IOException | WeftException e) {
      return kindByName(path);
    }
  }

  /**
   * The store that a file is a member of, since a file dialog cannot choose a folder; else the
   * file.
   */
  public static Path wholeOf(Path file) {
    Path whole = file;
    for (Path folder = file.toAbsolutePath().getParent();
        folder != null && Files.isRegularFile(file);
        folder = folder.getParent()) {
      whole = Stores.isStore(folder) ? folder : whole;
    }
    return whole.equals(file) || isReadable(file) ? file : whole;
  }

  /** Whether a path is an image, or would be one if it were there. */
  public static boolean isReadable(Path path) {
    return kind(path, ReadOptions.DEFAULT).role() == FileKind.Role.IMAGE;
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
    Format format = Registry.named(path);
    return format == null
        ? name
        : name.substring(0, name.length() - format.extensionOf(path).length());
  }

  static boolean isSmall(Image image) {
    return image.shape().valueCount() * image.pixelType().bytes() <= Budget.HELD;
  }

  private static FileKind kindByName(Path path) {
    return Registry.named(path) != null
        ? FileKind.IMAGE
        : FileKind.other(Documents.isOne(path) ? "it is a document" : "its format is not known");
  }

  static Format writable(String option, Path path) {
    Format format = Registry.named(path);
    if (!(format instanceof Format.Writable || format instanceof Tiff || format instanceof Zarr)
        || format.extensionOf(path).equals(".xyz")) {
      throw OptionException.refusing(option, path, "a name that ends in " + Registry.writable());
    }
    return format;
  }
}
