package weft.io.picture;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Compression;
import weft.io.common.InputFile;
import weft.io.common.Palette;
import weft.support.Heap;

/**
 * Reads a PNG's stored values: no gamma, and no alpha. ImageIO would load AWT and scan for
 * plug-ins, which takes longer than filtering a small image.
 */
final class PngReader {
  static final long SIGNATURE = 0x89504e470d0a1a0aL;

  /** Left, top, step across and step down of each pass. */
  private static final int[][] ADAM7 = {
    {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
  };

  private static final int[][] ONE_PASS = {{0, 0, 1, 1}};

  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private Metadata metadata = Metadata.titled("");
  private int[] palette = Palette.grey();
  private int width;
  private int height;
  private int bits;
  private int colourType;
  private int samples;
  private boolean interlaced;
  private boolean transparent;
  private int animationFrames;
  private int orientation;

  private PngReader() {}

  static Image read(InputFile file) throws IOException {
    Path path = file.path();
    Heap.require(3.0 * Files.size(path), "Reading it");
    PngReader reader = new PngReader();
    reader.readChunks(Files.readAllBytes(path));
    Image image = reader.decode();
    if (reader.animationFrames > 1) {
      file.warn(
          "it is an animation of "
              + reader.animationFrames
              + " frames, and only its still picture was read. Save the frames as a TIFF stack.");
    }
    if (reader.transparent) {
      file.warn("its transparency was left out.");
    }
    return Exif.upright(image, reader.orientation);
  }

  private void readChunks(byte[] bytes) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    if (file.remaining() < 8 || file.getLong() != SIGNATURE) {
      throw new BadFile("it is not a PNG file. Give it the extension of its real format.");
    }
    for (String name = ""; !name.equals("IEND"); ) {
      int length = file.remaining() < 12 ? -1 : file.getInt();
      if (length < 0 || length > file.remaining() - 8) {
        throw BadFile.cutShort("it ends before its last chunk");
      }
      int start = file.position();
      name = new String(bytes, start, 4, StandardCharsets.ISO_8859_1);
      CRC32 sum = new CRC32();
      sum.update(bytes, start, length + 4);
      if (file.position(start + 4 + length).getInt() != (int) sum.getValue()) {
        throw BadFile.damaged("the checksum of the chunk at byte " + start + " fails");
      }
      readChunk(name, Arrays.copyOfRange(bytes, start + 4, start + 4 + length));
    }
  }

  private void readChunk(String name, byte[] bytes) throws IOException {
    ByteBuffer data = ByteBuffer.wrap(bytes);
    if (name.equals("IHDR") && bytes.length == 13) {
      width = data.getInt();
      height = data.getInt();
      bits = data.get();
      colourType = data.get();
      interlaced = bytes[12] == 1;
      samples =
          switch (colourType) {
            case 0, 3 -> 1;
            case 2 -> 3;
            case 4 -> 2;
            case 6 -> 4;
            default -> 0;
          };
    } else if (name.equals("PLTE") && colourType == 3) {
      palette = new int[Palette.SIZE];
      for (int index = 0; index < Math.min(3 * Palette.SIZE, bytes.length); index++) {
        palette[index / 3] = (palette[index / 3] << 8) | (bytes[index] & 0xff);
      }
    } else if (name.equals("IDAT")) {
      packed.write(bytes);
    } else if (name.equals("acTL") && bytes.length >= 4) {
      animationFrames = data.getInt();
    } else if (name.equals("eXIf")) {
      orientation = Exif.orientation(data);
    } else if (name.equals("iTXt")) {
      String text = new String(bytes, StandardCharsets.UTF_8);
      if (text.startsWith(PngWriter.COMMENT)) {
        metadata = metadata.withNote(text.substring(PngWriter.COMMENT.length()));
      }
    }
  }

  private Image decode() throws IOException {
    if (width < 1
        || height < 1
        || samples == 0
        || Integer.bitCount(bits) != 1
        || (samples > 1 && bits < 8)
        || bits > (colourType == 3 ? 8 : 16)) {
      throw BadFile.damaged("its header is not valid");
    }
    if ((double) width * height * samples * bits / 8
        > (double) Compression.DEFLATE.largestRatio() * packed.size()) {
      throw BadFile.cutShort(
          "the header announces "
              + width
              + " x "
              + height
              + " pixels, but there are "
              + packed.size()
              + " bytes of data");
    }
    Shape shape = new Shape(width, height, samples < 3 ? 1 : 3, 1, 1);
    PixelType type = bits == 16 ? PixelType.UINT16 : PixelType.UINT8;
    Heap.require(shape.valueCount() * type.bytes() + 32.0 * width, "An image of " + shape);
    Planes planes = Planes.allocate(shape, type);
    try (DataInputStream rows =
        new DataInputStream(
            new BufferedInputStream(
                new InflaterInputStream(new ByteArrayInputStream(packed.toByteArray())),
                1 << 16))) {
      for (int[] pass : interlaced ? ADAM7 : ONE_PASS) {
        readPass(rows, pass, planes, shape.channels());
      }
    } catch (ZipException e) {
      throw BadFile.damaged("its pixels cannot be unpacked");
    }
    Display display =
        samples >= 3
            ? Palette.colour(type)
            : bits == 16 ? Display.PLAIN : Palette.eightBit(palette);
    return Palette.resolve(planes.toImage(metadata.withDisplay(display)));
  }

  private void readPass(DataInputStream rows, int[] pass, Planes planes, int channels)
      throws IOException {
    int count = (width - pass[0] + pass[2] - 1) / pass[2];
    int stride = Math.max(1, samples * bits / 8);
    // Both rows start with one pixel of zeros, the left neighbour of the first.
    byte[] row = new byte[stride + (int) (((long) count * samples * bits + 7) / 8)];
    byte[] above = row.clone();
    for (int y = pass[1]; y < height && count > 0; y += pass[3]) {
      int filter = rows.readUnsignedByte();
      rows.readFully(row, stride, row.length - stride);
      unfilter(filter, row, above, stride);
      // Alpha is the last sample of a pixel.
      for (int at = 2 * stride - 1;
          samples % 2 == 0 && !transparent && at < row.length;
          at += stride) {
        transparent = row[at] != -1;
      }
      for (int channel = 0; channel < channels; channel++) {
        unpack(
            row,
            stride + channel * bits / 8,
            count,
            planes.array(new Plane(channel, 0, 0)),
            y * width + pass[0],
            pass[2]);
      }
      byte[] spare = above;
      above = row;
      row = spare;
    }
  }

  private void unpack(byte[] row, int from, int count, Object plane, int to, int step) {
    if (plane instanceof short[] values) {
      for (int x = 0; x < count; x++) {
        int at = from + 2 * samples * x;
        values[to + x * step] = (short) ((row[at] << 8) | (row[at + 1] & 0xff));
      }
      return;
    }
    byte[] values = (byte[]) plane;
    int mask = (1 << bits) - 1;
    int gain = colourType == 3 ? 1 : 255 / mask;
    for (int x = 0; x < count; x++) {
      long bit = (long) x * samples * bits;
      values[to + x * step] =
          (byte) (((row[from + (int) (bit >> 3)] >> (8 - bits - (int) (bit & 7))) & mask) * gain);
    }
  }

  private static void unfilter(int filter, byte[] row, byte[] above, int stride) throws BadFile {
    if (filter > 4) {
      throw BadFile.damaged("a row has the unknown filter " + filter);
    }
    for (int at = stride; at < row.length && filter != 0; at++) {
      int left = row[at - stride] & 0xff;
      int up = above[at] & 0xff;
      row[at] +=
          (byte)
              switch (filter) {
                case 1 -> left;
                case 2 -> up;
                case 3 -> (left + up) / 2;
                default -> paeth(left, up, above[at - stride] & 0xff);
              };
    }
  }

  private static int paeth(int left, int up, int corner) {
    int toLeft = Math.abs(up - corner);
    int toUp = Math.abs(left - corner);
    int toCorner = Math.abs(left + up - 2 * corner);
    return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
  }
}
