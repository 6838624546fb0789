package weft.io.surface;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.ChunkedPixels;
import weft.io.common.Compression;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.TextFile;
import weft.support.Heap;

/**
 * Reads a {@link Sur} file, plain or as zlib streams. Of several layers, the first is the
 * topography.
 */
final class SurReader {

  private static final int SURFACE_SERIES = 5;

  /** Profile, surface, binary image, layered surface, intensity, and surfaces with pictures. */
  private static final Set<Integer> SINGLE_KINDS = Set.of(0, 1, 2, 3, 8, 10, 11, 13, 16);

  private final byte[] bytes = new byte[Sur.HEADER_BYTES];
  private final ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

  private SurReader() {}

  static Image read(InputFile input) throws IOException {
    Path path = input.path();
    try (DataInputStream file =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      SurReader reader = new SurReader();
      Image image = reader.read(file, Files.size(path));
      if (file.skip(Sur.HEADER_BYTES) == Sur.HEADER_BYTES
          && file.read() >= 0
          && reader.isLayered()) {
        input.warn(
            "it holds further layers, and only the topography was read. Export each layer by itself.");
      }
      return image;
    }
  }

  private boolean isLayered() {
    return header.getChar(Sur.OBJECTS) > 1 || header.getShort(Sur.KIND) > Sur.SURFACE;
  }

  private Image read(DataInputStream file, long fileLength) throws IOException {
    file.readFully(bytes);
    int kind = header.getShort(Sur.KIND);
    if (!SINGLE_KINDS.contains(kind)
        && !(kind == SURFACE_SERIES && header.getChar(Sur.OBJECTS) == 1)) {
      throw new BadFile(
          "it holds a Mountains object of kind "
              + kind
              + ", not a single surface. Export the surface by itself.");
    }
    int bits = header.getShort(Sur.BITS);
    if (bits != 16 && bits != 32) {
      throw BadFile.damaged("its points have " + bits + " bits instead of 16 or 32");
    }
    PixelType stored = bits == 16 ? PixelType.INT16 : PixelType.INT32;
    Shape shape =
        new Shape(
            Decimals.count("the width", String.valueOf(header.getInt(Sur.SIZES))),
            Decimals.count("the height", String.valueOf(header.getInt(Sur.SIZES + 4))));
    byte[] comment = file.readNBytes(header.getChar(Sur.COMMENT_BYTES));
    file.skipNBytes(header.getChar(Sur.PRIVATE_BYTES));
    long left = fileLength - Sur.HEADER_BYTES - comment.length - header.getChar(Sur.PRIVATE_BYTES);
    InputStream points = file;
    if (text(0, 12).equals("DSCOMPRESSED")) {
      points = unpack(file, left, shape, stored);
    } else {
      HeightMaps.requirePoints("the header", shape, "the file", (double) left / stored.bytes());
    }
    double gain = Decimals.field("the height step", String.valueOf(length(Sur.STEPS, 2)));
    double offset = Decimals.field("the height offset", String.valueOf(length(Sur.OFFSETS, 2)));
    double unmeasured =
        header.getShort(Sur.HAS_HOLES) == 1 ? header.getInt(Sur.LEAST) - 2.0 : Double.NaN;
    Planes planes =
        HeightMaps.read(
            points,
            shape,
            stored,
            PixelType.FLOAT64,
            value -> value == unmeasured ? Double.NaN : value * gain + offset);
    invert((double[]) planes.array(Plane.FIRST), shape, header.getShort(Sur.INVERSION));
    String info =
        text(Sur.NAME, 30) + "\n" + TextFile.decode(comment, 0, comment.length).replace('\0', ' ');
    return placed(
        planes.toImage(
            Metadata.titled("")
                .withScale(Scale.NONE.withValueUnit(HeightMaps.baseUnit(unit(2))))
                .withNote(info.strip())));
  }

  /** A count of streams, the unpacked and packed length of each, and then the streams. */
  private static InputStream unpack(DataInputStream file, long left, Shape shape, PixelType stored)
      throws IOException {
    long count = unsigned(file);
    if (count > Math.min(left / 8, 1 << 20)) {
      throw BadFile.cutShort("it announces " + count + " packed streams");
    }
    long[][] lengths = new long[2][(int) count];
    for (int stream = 0; stream < count; stream++) {
      lengths[0][stream] = unsigned(file);
      lengths[1][stream] = unsigned(file);
    }
    long size = Arrays.stream(lengths[0]).sum();
    long packed = Arrays.stream(lengths[1]).sum();
    if (packed > left - 4 - 8 * count || size > packed * Compression.DEFLATE.largestRatio()) {
      throw BadFile.cutShort("its packed streams are shorter than announced");
    }
    HeightMaps.requirePoints("the header", shape, "the file", (double) size / stored.bytes());
    if (size > shape.valueCount() * stored.bytes()) {
      throw BadFile.damaged(
          "it holds more than the " + shape + " points that its header announces");
    }
    Heap.require(8 * shape.valueCount() + size + packed, "A surface of " + shape);
    List<InputStream> streams = new ArrayList<>();
    for (int stream = 0; stream < count; stream++) {
      ChunkedPixels.requireRoom((double) Math.max(lengths[0][stream], lengths[1][stream]));
      streams.add(
          new ByteArrayInputStream(
              Compression.DEFLATE.unpack(
                  file.readNBytes((int) lengths[1][stream]), (int) lengths[0][stream])));
    }
    return new SequenceInputStream(Collections.enumeration(streams));
  }

  /** Flag 1 turns the heights over about their mean; 2 and 3 also mirror x or y, as in Gwyddion. */
  private static void invert(double[] heights, Shape shape, int flag) {
    if (flag < 1 || flag > 3) {
      return;
    }
    double mean = Arrays.stream(heights).filter(Grid::isMeasured).average().orElse(0);
    int width = shape.width();
    for (int at = 0; at < heights.length; at++) {
      int twin =
          (flag == 3 ? shape.height() - 1 - at / width : at / width) * width
              + (flag == 2 ? width - 1 - at % width : at % width);
      if (twin >= at) {
        double own = heights[at];
        heights[at] = 2 * mean - heights[twin];
        heights[twin] = 2 * mean - own;
      }
    }
  }

  private Image placed(Image image) {
    return Scale.metres(unit(0)).isPresent()
        ? HeightMaps.placed(
            image,
            length(Sur.STEPS, 0),
            header.getInt(Sur.SIZES + 4) > 1 ? length(Sur.STEPS, 1) : length(Sur.STEPS, 0),
            length(Sur.OFFSETS, 0),
            length(Sur.OFFSETS, 1))
        : HeightMaps.spaced(image, length(Sur.STEPS, 0), length(Sur.STEPS, 1), unit(0));
  }

  /** One of three floats, for x, y and z, in metres where the axis is a length. */
  private double length(int field, int axis) {
    return header.getFloat(field + 4 * axis) * HeightMaps.toMetres(unit(axis));
  }

  private String unit(int axis) {
    return text(Sur.STEP_UNITS + 16 * axis, 16);
  }

  private String text(int at, int length) {
    return TextFile.field(header, at, length);
  }

  private static long unsigned(DataInputStream file) throws IOException {
    return Integer.toUnsignedLong(Integer.reverseBytes(file.readInt()));
  }
}
