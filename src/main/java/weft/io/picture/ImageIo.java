package weft.io.picture;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Palette;
import weft.support.Heap;
import weft.support.WeftException;

/** Reads through ImageIO, for JPEG and the rarer kinds of TIFF. */
public final class ImageIo {
  private ImageIo() {}

  /** A grey or colour JPEG. */
  static Image readJpeg(byte[] bytes) throws IOException {
    return read(
        ImageIO.getImageReadersByFormatName("jpeg").next(),
        new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)),
        0);
  }

  /** One page of a TIFF. */
  public static Image readTiff(Path path, int page) throws IOException {
    return read(
        new TIFFImageReaderSpi().createReaderInstance(null),
        new FileImageInputStream(path.toFile()),
        page);
  }

  private static Image read(ImageReader reader, ImageInputStream input, int page)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (input) {
      reader.setInput(input);
      Shape announced = new Shape(reader.getWidth(page), reader.getHeight(page));
      Heap.require(8 * announced.valueCount(), "An image of " + announced);
      BufferedImage picture = reader.read(page);
      // The JPEG decoder only warns of missing data, and paints it grey.
      for (String warning : warnings) {
        if (warning.toLowerCase(Locale.ROOT).matches(".*(truncated|premature|bad huffman).*")) {
          throw BadFile.cutShort("the decoder reports: " + warning);
        }
      }
      return toImage(picture);
    } catch (WeftException e) {
      throw e;
    } catch (IIOException | RuntimeException e) {
      throw new BadFile(
          "it cannot be decoded (" + e.getMessage() + "). Save it again as a plain TIFF.");
    } finally {
      reader.dispose();
    }
  }

  private static Image toImage(BufferedImage picture) {
    ColorModel model = picture.getColorModel();
    boolean grey =
        model instanceof IndexColorModel table ? isGrey(table) : model.getNumColorComponents() == 1;
    // getRGB would put grey values through a gamma curve.
    boolean stored =
        !(model instanceof IndexColorModel)
            && (grey || model.getColorSpace().getType() == ColorSpace.TYPE_RGB);
    int bits = stored ? model.getComponentSize(0) : 8;
    PixelType type =
        bits <= 8 ? PixelType.UINT8 : bits <= 16 ? PixelType.UINT16 : PixelType.FLOAT32;
    Shape shape = new Shape(picture.getWidth(), picture.getHeight(), grey ? 1 : 3, 1, 1);
    Planes planes = Planes.allocate(shape, type);
    double[][] row = new double[1][shape.width()];
    for (int y = 0; y < shape.height(); y++) {
      int[] colours =
          stored ? new int[0] : picture.getRGB(0, y, shape.width(), 1, null, 0, shape.width());
      for (int channel = 0; channel < shape.channels(); channel++) {
        if (stored) {
          picture.getRaster().getSamples(0, y, shape.width(), 1, channel, row[0]);
        }
        for (int x = 0; x < colours.length; x++) {
          row[0][x] = (colours[x] >> (16 - 8 * channel)) & 0xff;
        }
        planes.write(new Plane(channel, 0, 0), 0, y, row);
      }
    }
    return planes.toImage(
        Metadata.titled("")
            .withDisplay(
                !grey
                    ? Palette.colour(type)
                    : bits == 8 ? Palette.eightBit(Palette.grey()) : Display.PLAIN));
  }

  private static boolean isGrey(IndexColorModel table) {
    return IntStream.range(0, table.getMapSize())
        .allMatch(
            index ->
                table.getRed(index) == table.getGreen(index)
                    && table.getRed(index) == table.getBlue(index));
  }
}
