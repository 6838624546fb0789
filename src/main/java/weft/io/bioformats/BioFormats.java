package weft.io.bioformats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import weft.image.Axis;
import weft.image.Box;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.ChunkedPixels;
import weft.io.common.Decimals;
import weft.io.common.FileKind;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Palette;
import weft.io.common.Samples;
import weft.io.common.Series;
import weft.io.ome.OmeDocument;
import weft.io.ome.OmeImage;

/** A microscope's own format, which Bio-Formats reads plane by plane where it is installed. */
public final class BioFormats extends Format {
  /** The formats that a refusal or a batch knows by name, even without Bio-Formats. */
  public static final List<BioFormats> KNOWN =
      List.of(
          new BioFormats("Zeiss CZI", ".czi", Completeness.CZI),
          new BioFormats("Nikon ND2", ".nd2", Completeness.ND2),
          new BioFormats("Leica LIF", ".lif .lifext .lof .xlef .lei .scn"),
          new BioFormats("Olympus OIR", ".oir", "OLYMPUSRAWFORMAT"),
          new BioFormats("Olympus OIB, OIF or VSI", ".oib .oif .vsi .ets"),
          new BioFormats("Zeiss LSM or ZVI", ".lsm .zvi"),
          new BioFormats("Gatan DigitalMicrograph", ".dm3 .dm4 .dm2"),
          new BioFormats("MRC", ".mrc .mrcs .map .rec .ali .st"),
          new BioFormats("DeltaVision", ".dv .r3d"),
          new BioFormats("Imaris", ".ims"),
          new BioFormats("ICS", ".ics .ids"),
          new BioFormats("MetaMorph ND", ".nd"),
          new BioFormats("slide scanner", ".svs .ndpi .qptiff .bif .vms"),
          new BioFormats("DICOM, NIfTI or NRRD", ".dcm .dicom .nii .nii.gz .nrrd .nhdr"),
          new BioFormats(
              "camera or detector",
              ".sif .spe .dcimg .cxd .ser .sdt .obf .msr .flex .sld .ipl .pic .fits .mvd2"),
          new BioFormats("picture or movie", ".bmp .gif .jp2 .pgm .ppm .avi"));

  /** By Bio-Formats' number for each. The last, its bits, come as bytes. */
  private static final List<PixelType> TYPES =
      List.of(
          PixelType.INT8,
          PixelType.UINT8,
          PixelType.INT16,
          PixelType.UINT16,
          PixelType.INT32,
          PixelType.UINT32,
          PixelType.FLOAT32,
          PixelType.FLOAT64,
          PixelType.UINT8);

  /**
   * Planes up to this side are asked for whole, since many readers decode a whole one for any part.
   */
  private static final int LARGEST_SIDE = 2304;

  private BioFormats(String name, String extensions, String... marks) {
    super(name, extensions, marks);
  }

  /** Whether Bio-Formats is there and knows a file that no format recognises by name or mark. */
  public static Optional<BioFormats> identify(InputFile file) throws IOException {
    // These name, invent or unpack other files.
    boolean barred = file.path().toString().matches("(?is).*\\.(pattern|fake|zip|gz|bz2)");
    Optional<ClassLoader> loader = barred ? Optional.empty() : Library.find(file.bioformats());
    return loader.isPresent() && new BridgedFile(loader.get(), file).isKnown()
        ? Optional.of(new BioFormats("microscope", "\0"))
        : Optional.empty();
  }

  @Override
  public boolean recognises(InputFile file) {
    return names(file.path()) || super.recognises(file);
  }

  /** The later files of a set are known by their names, so that a batch need not open them. */
  @Override
  public FileKind kind(InputFile file) {
    String name = String.valueOf(file.path().getFileName());
    String main =
        name.replaceFirst("\\.ids$", ".ics")
            .replaceFirst("\\.lifext$", ".lif")
            .replaceFirst(" ?\\(\\d+\\)\\.czi$", isLaterCzi(file) ? ".czi" : "$0")
            .replaceFirst("_\\d{5}$", ".oir");
    Path beside = file.path().resolveSibling(main);
    if (name.endsWith(".ets") && file.path().toAbsolutePath().getNameCount() > 2) {
      // Such as _slide_/stack1/frame_t.ets, for slide.vsi.
      Path folder = file.path().toAbsolutePath().resolve("../..").normalize();
      beside =
          folder.resolveSibling(
              String.valueOf(folder.getFileName()).replaceAll("^_|_$", "") + ".vsi");
    }
    return !beside.equals(file.path()) && Files.exists(beside)
        ? FileKind.partOf(beside)
        : FileKind.IMAGE;
  }

  /** A CZI's header numbers the parts of a set; a mere copy with a like name is part 0. */
  private static boolean isLaterCzi(InputFile file) {
    return file.startsWith(Completeness.CZI) && !file.start().startsWith("\0\0\0\0", 80);
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    ClassLoader loader = Library.require(file.bioformats(), name());
    Completeness.require(file);
    BridgedFile reader = new BridgedFile(loader, file);
    file.closeLater(reader);
    int count = reader.number(0, "getSeriesCount");
    String format = reader.ask(0, String.class, "getFormat") + ", through Bio-Formats";
    List<OmeImage> described = OmeDocument.parse(reader.omeXml()).images();
    if (described.size() != count) {
      throw new BadFile(
          "Bio-Formats finds "
              + count
              + " images in it, but describes "
              + described.size()
              + ". Update Fiji, or export it as OME-TIFF.");
    }
    double bytes = 0;
    for (int series = 0; series < count; series++) {
      bytes +=
          shape(reader, series).valueCount()
              * TYPES.get(reader.number(series, "getPixelType")).bytes();
    }
    Omissions.warnOfUnreadPlanes(file, bytes);
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                new Series(
                    described.get(index).name(),
                    format,
                    false,
                    () -> open(file, reader, index, described.get(index))))
        .toList();
  }

  private static Shape shape(BridgedFile reader, int series) throws IOException {
    return new Shape(
        reader.number(series, "getSizeX"),
        reader.number(series, "getSizeY"),
        reader.number(series, "getRGBChannelCount") * reader.number(series, "getEffectiveSizeC"),
        reader.number(series, "getSizeZ"),
        reader.number(series, "getSizeT"));
  }

  private static Image open(InputFile file, BridgedFile reader, int series, OmeImage described)
      throws IOException {
    int samples = reader.number(series, "getRGBChannelCount");
    Shape shape = shape(reader, series);
    if (shape.valueCount() / shape.width() / shape.height()
        != (double) samples * reader.number(series, "getImageCount")) {
      throw BadFile.damaged("its axes, " + shape + ", do not account for its planes");
    }
    described.warnings().forEach(file::warn);
    Omissions.warnOfSweep(file, described.name());
    PixelType type = TYPES.get(reader.number(series, "getPixelType"));
    ByteOrder order =
        reader.flag(series, "isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    Shape chunk =
        new Shape(
            Math.min(LARGEST_SIDE, shape.width()),
            Math.min(LARGEST_SIDE, shape.height()),
            samples,
            1,
            1);
    ChunkedPixels.requireRoom(chunk.valueCount() * type.bytes());
    Completeness.requireLastPlane(reader, series, type.bytes());
    boolean interleaved = reader.flag(series, "isInterleaved");
    Pixels pixels =
        new ChunkedPixels(
            file.path(),
            type,
            chunk,
            interleaved
                ? List.of(Axis.CHANNEL, Axis.X, Axis.Y)
                : List.of(Axis.X, Axis.Y, Axis.CHANNEL),
            at -> {
              int left = at.x() * chunk.width();
              int top = at.y() * chunk.height();
              Box box =
                  new Box(
                      left,
                      top,
                      Math.min(chunk.width(), shape.width() - left),
                      Math.min(chunk.height(), shape.height() - top));
              byte[] bytes =
                  reader.ask(
                      series,
                      byte[].class,
                      "openBytes",
                      reader.number(series, "getIndex", at.slice(), at.channel(), at.frame()),
                      left,
                      top,
                      box.width(),
                      box.height());
              return Samples.decode(
                  padded(bytes, box, chunk, interleaved ? 1 : samples), type, order);
            });
    Display look =
        samples == 3 && shape.channels() == 3
            ? Palette.colour(type)
            : indexed(reader, series, type);
    return Palette.resolve(
        Image.of(
            shape,
            type,
            pixels,
            timed(described.describe(Metadata.titled("").withDisplay(look), shape), shape)),
        file);
  }

  /** The look of a picture whose values are indices, as opposed to counts in false colour. */
  private static Display indexed(BridgedFile reader, int series, PixelType type)
      throws IOException {
    if (type != PixelType.UINT8
        || !reader.flag(series, "isIndexed")
        || reader.flag(series, "isFalseColor")) {
      return Display.PLAIN;
    }
    reader.ask(series, byte[].class, "openBytes", 0, 0, 0, 1, 1);
    if (!(reader.ask(series, Object.class, "get8BitLookupTable") instanceof byte[][] table)
        || table.length < 3) {
      return Display.PLAIN;
    }
    int[] lut = new int[Palette.SIZE];
    for (int colour = 0; colour < 3; colour++) {
      for (int index = 0; index < lut.length; index++) {
        lut[index] =
            (lut[index] << 8) | (table[colour][Math.min(index, table[colour].length - 1)] & 0xff);
      }
    }
    return Palette.eightBit(lut);
  }

  /** Many readers give each plane's time, and no interval. */
  private static Metadata timed(Metadata metadata, Shape shape) {
    Map<String, String> first = metadata.acquisition().planes().getOrDefault(Plane.FIRST, Map.of());
    Map<String, String> last =
        metadata.acquisition().planes().getOrDefault(new Plane(0, 0, shape.frames() - 1), Map.of());
    if (metadata.scale().frameInterval() > 0 || shape.frames() == 1) {
      return metadata;
    }
    Double start = Decimals.parse(first.getOrDefault("DeltaT", ""));
    Double end = Decimals.parse(last.getOrDefault("DeltaT", ""));
    return start == null || end == null || !(end > start)
        ? metadata
        : metadata.withScale(
            metadata
                .scale()
                .withFrameInterval(
                    (end - start) / (shape.frames() - 1), last.getOrDefault("DeltaTUnit", "s")));
  }

  /** A rectangle at the image's edge, of so many layers, laid out as a whole chunk. */
  private static byte[] padded(byte[] bytes, Box box, Shape chunk, int layers) {
    if (box.width() == chunk.width() && box.height() == chunk.height()) {
      return bytes;
    }
    int row = bytes.length / layers / box.height();
    int wholeRow = row / box.width() * chunk.width();
    byte[] whole = new byte[wholeRow * chunk.height() * layers];
    for (int y = 0; y < layers * box.height(); y++) {
      System.arraycopy(
          bytes,
          y * row,
          whole,
          (y / box.height() * chunk.height() + y % box.height()) * wholeRow,
          row);
    }
    return whole;
  }
}
