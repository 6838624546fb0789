package weft.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.io.bioformats.BioFormats;
import weft.io.common.BadFile;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.instrument.Al3d;
import weft.io.instrument.Gwy;
import weft.io.instrument.Gwyddion;
import weft.io.instrument.Ibw;
import weft.io.instrument.MetroPro;
import weft.io.instrument.Nanoscope;
import weft.io.instrument.Opd;
import weft.io.instrument.Plu;
import weft.io.picture.Jpeg;
import weft.io.picture.Png;
import weft.io.surface.Gsf;
import weft.io.surface.Sdf;
import weft.io.surface.Sur;
import weft.io.surface.TextMatrix;
import weft.io.surface.X3p;
import weft.io.tiff.OmeCompanion;
import weft.io.tiff.Tiff;
import weft.io.tiff.TiffVariant;
import weft.io.zarr.Zarr;

/** The list of formats, and which of them a file or a name belongs to. */
final class Registry {
  static final Format TIFF = new Tiff();

  /** Asked first about a file with their extension, so that it loads no other format's classes. */
  private static final List<Format> USUAL = List.of(TIFF, new Png());

  private Registry() {}

  /** Loaded on first use. */
  private static final class All {
    static final Gwyddion GWYDDION = new Gwyddion();

    /**
     * The first that recognises a file reads it. Other programs' formats come before TIFF, since
     * many are TIFFs whose meaning lies in fields of their own; text, which has no mark, is last.
     */
    static final List<Format> FORMATS =
        Stream.of(
                List.of(
                    new Zarr(), new Png(), new Jpeg(), new X3p(), new Sur(), new Sdf(), new Gsf()),
                List.of(
                    new Gwy(),
                    new MetroPro(),
                    new Nanoscope(),
                    new Opd(),
                    new Al3d(),
                    new Ibw(),
                    new Plu()),
                List.of(new OmeCompanion(), new TiffVariant()),
                BioFormats.KNOWN,
                List.of(GWYDDION, TIFF, TextMatrix.tabs(), TextMatrix.commas()))
            .<Format>flatMap(List::stream)
            .toList();
  }

  /** The format that reads a file. Its first bytes decide, so a wrong extension does no harm. */
  static Format formatOf(InputFile file) throws IOException {
    if (!file.isFolder() && file.start().isEmpty()) {
      throw BadFile.cutShort("it is empty");
    }
    Format format = recognising(file);
    if (format != null) {
      return format;
    }
    Format named = isOpenToAll(file.path()) ? null : named(file.path());
    throw new BadFile(
        named != null
            ? "it does not start as " + named.name() + " files do. Copy or export it again."
            : "its format is not known. Export it as TIFF or X3P"
                + (All.GWYDDION.isInstalled()
                    ? ""
                    : ", or install Gwyddion if a profiler or a probe microscope wrote it")
                + ".");
  }

  /** The same, or null. */
  static @Nullable Format recognising(InputFile file) throws IOException {
    for (Format format : USUAL) {
      if (format.names(file.path()) && format.recognises(file)) {
        return format;
      }
    }
    for (Format format : All.FORMATS) {
      if (format.recognises(file)) {
        return format;
      }
    }
    // A file with the name of one format is not handed to a program that might take it for another.
    if (Documents.isOne(file.path()) || !isOpenToAll(file.path())) {
      return null;
    }
    return All.GWYDDION.identifies(file) ? All.GWYDDION : BioFormats.identify(file).orElse(null);
  }

  /** The format that a name stands for, in any letter case. */
  static @Nullable Format named(Path path) {
    Format usual = named(path, USUAL);
    return usual != null ? usual : named(path, All.FORMATS);
  }

  /** The usual extension of each format that is written. */
  static String writable() {
    return ".ome.tif, .tif, .ome.zarr, "
        + All.FORMATS.stream()
            .filter(Format.Writable.class::isInstance)
            .map(Format::usualExtension)
            .collect(Collectors.joining(", "));
  }

  /** Whether a name belongs to no format, or to several makers'. */
  private static boolean isOpenToAll(Path path) {
    return named(path) == null || path.toString().matches("(?is).*\\.(dat|spm|ibw|asc|\\d{3})");
  }

  private static @Nullable Format named(Path path, List<Format> formats) {
    for (Format format : formats) {
      if (format.names(path)) {
        return format;
      }
    }
    return null;
  }
}
