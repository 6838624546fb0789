package weft.io;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import weft.image.Image;
import weft.support.OptionException;

/** Reads and writes image files. The extension, in any letter case, chooses the format. */
public final class Formats {
  private static final List<String> EXTENSIONS =
      List.of(".ome.tif", ".ome.tiff", ".tif", ".tiff", ".png");

  private Formats() {}

  /** The image in a file, titled with the file's name. */
  public static Image read(Path path) {
    try {
      Files.size(path);
      Image image;
      if (extension(path).equals(".png")) {
        image = PngReader.read(path);
      } else {
        ImagePlus opened =
            new Opener()
                .openTiff(
                    path.toAbsolutePath().getParent() + File.separator,
                    path.getFileName().toString());
        if (opened == null) {
          throw new BadFile("it is not a TIFF or PNG file.");
        }
        image = ImagePluses.wrap(opened);
      }
      return image.with(image.metadata().withTitle(path.getFileName().toString()));
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** Writes a file whole or not at all, in place of any that is there. */
  public static void write(Image image, Path path) {
    checkWritable(path);
    Path draft = path.resolveSibling("." + path.getFileName() + ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        if (extension(path).equals(".png")) {
          PngWriter.write(image, out);
        } else {
          out.write(new FileSaver(ImagePluses.toImagePlus(image)).serialize());
        }
        out.flush();
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  /** Whether the name is that of an image. Hidden files are not. */
  public static boolean isReadable(Path path) {
    return !extension(path).isEmpty() && !path.getFileName().toString().startsWith(".");
  }

  /** Refuses a name whose format cannot be written. */
  public static void checkWritable(Path path) {
    if (extension(path).isEmpty()) {
      throw OptionException.refusing(
          "output", path, "a name that ends in " + String.join(", ", EXTENSIONS));
    }
  }

  /** The file's name without its format's extension. */
  public static String stem(Path path) {
    String name = path.getFileName().toString();
    return name.substring(0, name.length() - extension(path).length());
  }

  private static String extension(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    for (String extension : EXTENSIONS) {
      if (name.endsWith(extension)) {
        return extension;
      }
    }
    return "";
  }
}
