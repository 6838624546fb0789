package weft.io.picture;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import weft.image.Acquisition;
import weft.image.Display;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Palette;
import weft.support.Text;

/** Writes one grey or colour plane as a PNG of 8 or 16 bits, if its values are counts. */
final class PngWriter {
  /** The start of an uncompressed iTXt chunk without a language. */
  static final String COMMENT = "Comment\0\0\0\0\0";

  private static final double USUAL_OVERSHOOT = 1.5;

  private PngWriter() {}

  static void write(Image image, OutputStream file, Consumer<String> warnings) throws IOException {
    Shape shape = image.shape();
    if (shape.planeCount() != shape.channels()
        || (shape.channels() != 1 && shape.channels() != 3)) {
      throw new BadFile("a PNG holds one grey or colour plane, not " + shape + ". Write a .tif.");
    }
    PixelType type = typeFor(image, warnings);
    List<Display.Channel> channels = image.metadata().display().channels();
    int[] lut =
        type == PixelType.UINT8 && shape.channels() == 1 && !channels.isEmpty()
            ? channels.get(0).lut()
            : Palette.grey();
    boolean indexed = !Arrays.equals(lut, Palette.grey());
    DataOutputStream out = new DataOutputStream(file);
    out.writeLong(PngReader.SIGNATURE);
    chunk(
        out,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(shape.width())
            .putInt(shape.height())
            .put((byte) (8 * type.bytes()))
            .put((byte) (indexed ? 3 : shape.channels() == 3 ? 2 : 0))
            .array());
    if (indexed) {
      ByteBuffer colours = ByteBuffer.allocate(3 * Palette.SIZE);
      for (int colour : lut) {
        colours.put((byte) (colour >> 16)).putShort((short) colour);
      }
      chunk(out, "PLTE", colours.array());
    }
    if (!image.info().isEmpty()) {
      chunk(
          out,
          "iTXt",
          (COMMENT + image.info().replace('\0', ' ')).getBytes(StandardCharsets.UTF_8));
    }
    chunk(out, "IDAT", pack(image, type));
    chunk(out, "IEND", new byte[0]);
  }

  private static PixelType typeFor(Image image, Consumer<String> warnings) throws BadFile {
    if (image.pixelType() == PixelType.UINT8 || image.pixelType() == PixelType.UINT16) {
      return image.pixelType();
    }
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    boolean whole = true;
    for (int row = 0; row < image.shape().height() * image.shape().channels(); row++) {
      for (double value :
          image
              .read(
                  new Plane(row / image.shape().height(), 0, 0),
                  0,
                  row % image.shape().height(),
                  image.shape().width(),
                  1)[0]) {
        min = Math.min(min, value);
        max = Math.max(max, value);
        whole &= value == Math.rint(value);
      }
    }
    // Noise and ringing overshoot the range of the bytes that an image was made from.
    boolean fromBytes =
        image.metadata().isRgb() || image.metadata().acquisition().has(Acquisition.FROM_BYTES);
    String remedy = ", and a PNG holds only whole numbers from 0 to 65535. Write a .tif.";
    if (image.metadata().scale().isHeightMap() || Double.isNaN(max)) {
      throw new BadFile(
          (Double.isNaN(max) ? "the image has missing pixels" : "the values are heights") + remedy);
    }
    if ((max < 4 && !whole && !fromBytes) || -min > Math.max(0.5, 0.6 * max) || max > 1.1 * 65535) {
      throw new BadFile(
          "the values run from " + Text.rounded(min, 3) + " to " + Text.rounded(max, 3) + remedy);
    }
    PixelType type = max < (fromBytes ? 1024 : 255.5) ? PixelType.UINT8 : PixelType.UINT16;
    if (type == PixelType.UINT8 && max > USUAL_OVERSHOOT * 255) {
      warnings.accept(
          "values up to "
              + Text.rounded(max, 3)
              + " were saturated at 255, since the image was made from an 8-bit one. Write a .tif to keep them.");
    }
    return type;
  }

  private static byte[] pack(Image image, PixelType type) throws IOException {
    Shape shape = image.shape();
    int stride = shape.channels() * type.bytes();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(4);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
      byte[] row = new byte[1 + shape.width() * stride];
      row[0] = 1; // The filter "Sub": each byte less its left neighbour.
      for (int y = 0; y < shape.height(); y++) {
        for (int channel = 0; channel < shape.channels(); channel++) {
          int at = 1 + channel * type.bytes();
          long left = 0;
          for (double value : image.read(new Plane(channel, 0, 0), 0, y, shape.width(), 1)[0]) {
            long count = type.saturate(value);
            row[at] = (byte) ((count >> 8) - (left >> 8));
            row[at + type.bytes() - 1] = (byte) (count - left);
            left = count;
            at += stride;
          }
        }
        out.write(row);
      }
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static void chunk(DataOutputStream out, String name, byte[] data) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(name.getBytes(StandardCharsets.US_ASCII));
    sum.update(data);
    out.writeInt(data.length);
    out.writeBytes(name);
    out.write(data);
    out.writeInt((int) sum.getValue());
  }
}
