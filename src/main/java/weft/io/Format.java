package weft.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.io.common.BadFile;
import weft.io.picture.ImageIo;
import weft.io.picture.PngReader;
import weft.io.picture.PngWriter;
import weft.io.surface.Gsf;
import weft.io.surface.Sdf;
import weft.io.surface.Sur;
import weft.io.surface.TextMatrix;
import weft.io.surface.TextMatrixWriter;
import weft.io.surface.X3pReader;
import weft.io.surface.X3pWriter;
import weft.io.tiff.TiffReader;
import weft.io.tiff.TiffWriter;
import weft.io.zarr.ZarrReader;

/** The file formats: their names, their first bytes, and who reads and writes them. */
enum Format {
  OME_TIFF(".ome.tif", ".ome.tiff", ".ome.btf"),
  TIFF(".tif", ".tiff", ".btf", ".tf8"),
  ZARR(".ome.zarr", ".zarr"),
  PNG(".png"),
  JPEG(".jpg", ".jpeg"),
  X3P(".x3p"),
  SUR(".sur"),
  SDF(".sdf"),
  GSF(".gsf"),
  CSV(".csv"),
  TEXT(".txt", ".tsv", ".asc", ".dat");

  private final String extensions;

  Format(String... extensions) {
    this.extensions = String.join(" ", extensions);
  }

  /** The format that a name stands for, in any letter case. */
  static @Nullable Format named(Path path) {
    for (Format format : values()) {
      if (format.extensionLength(path) > 0) {
        return format;
      }
    }
    return null;
  }

  /** Reads a file by its first bytes, so a wrong extension does no harm; text goes by its name. */
  static Image open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return ZarrReader.open(path);
    }
    String start;
    try (InputStream file = Files.newInputStream(path)) {
      start = new String(file.readNBytes(32), StandardCharsets.ISO_8859_1);
    }
    if (startsWith(start, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
      return TiffReader.open(path);
    }
    if (startsWith(start, "\u0089PNG")) {
      return PngReader.read(path);
    }
    if (startsWith(start, "\u00ff\u00d8\u00ff")) {
      return ImageIo.readJpeg(path);
    }
    if (startsWith(start, "PK\3\4")) {
      return X3pReader.read(path);
    }
    if (startsWith(start, "DIGITAL SURF", "DSCOMPRESSED")) {
      return Sur.read(path);
    }
    if (startsWith(start, "Gwyddion Simple Field")) {
      return Gsf.read(path);
    }
    if (startsWith(start, "bISO-", "bBCR-")) {
      return Sdf.readBinary(path);
    }
    if (start.isEmpty()) {
      throw BadFile.cutShort("it is empty");
    }
    Format format = named(path);
    if (format == SDF || startsWith(start, "aISO-", "aBCR-")) {
      return Sdf.readText(path);
    }
    if (format == TEXT || format == CSV) {
      return TextMatrix.read(path);
    }
    throw new BadFile(
        (format == null
                ? "its format is not known"
                : "it does not start as " + format.name().replace('_', '-') + " files do")
            + ". Weft reads "
            + list(false)
            + "; export it as one of these.");
  }

  /** The usual extension of each format. */
  static String list(boolean writable) {
    return Arrays.stream(values())
        .filter(format -> !writable || format.isWritable())
        .map(format -> format.extensions.split(" ")[0])
        .collect(Collectors.joining(", "));
  }

  boolean isWritable() {
    return this != JPEG && this != SUR && this != SDF;
  }

  /** The length of this format's extension at the end of a name, or 0. */
  int extensionLength(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    for (String extension : extensions.split(" ")) {
      if (name.endsWith(extension)) {
        return extension.length();
      }
    }
    return 0;
  }

  void write(Image image, Path path) throws IOException {
    if (this == TIFF || this == OME_TIFF) {
      TiffWriter.write(image, path, this == OME_TIFF);
      return;
    }
    try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
      switch (this) {
        case PNG -> PngWriter.write(image, file);
        case X3P -> X3pWriter.write(image, file);
        case GSF -> Gsf.write(image, file);
        default -> TextMatrixWriter.write(image, this == CSV ? ',' : '\t', file);
      }
    }
  }

  private static boolean startsWith(String start, String... signatures) {
    for (String signature : signatures) {
      if (start.startsWith(signature)) {
        return true;
      }
    }
    return false;
  }
}
