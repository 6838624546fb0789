package weft.io.picture;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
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

/**
 * ImageIO's decoders for JPEG and fax data. Only their raw samples are taken, never their colours.
 */
public final class ImageIo {
  private ImageIo() {}

  /** A grey or colour JPEG. */
  static Image readJpeg(byte[] bytes) throws IOException {
    Raster raster =
        read(
            ImageIO.getImageReadersByFormatName("jpeg").next(),
            new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)),
            0);
    if (raster.getNumBands() != 1 && raster.getNumBands() != 3) {
      throw new BadFile("it is neither grey nor RGB. Save it as one of these, or as a TIFF.");
    }
    Shape shape = new Shape(raster.getWidth(), raster.getHeight(), raster.getNumBands(), 1, 1);
    Planes planes = Planes.allocate(shape, PixelType.UINT8);
    double[][] row = new double[1][shape.width()];
    for (int channel = 0; channel < shape.channels(); channel++) {
      for (int y = 0; y < shape.height(); y++) {
        raster.getSamples(0, y, shape.width(), 1, channel, row[0]);
        planes.write(new Plane(channel, 0, 0), 0, y, row);
      }
    }
    return planes.toImage(
        Metadata.titled("")
            .withDisplay(
                shape.channels() == 3
                    ? Palette.colour(PixelType.UINT8)
                    : Palette.eightBit(Palette.grey())));
  }

  /** One page of a TIFF, which must have that shape, with a pixel's samples side by side. */
  public static byte[] tiffSamples(Path path, int page, Shape shape) throws IOException {
    Raster raster =
        read(
            new TIFFImageReaderSpi().createReaderInstance(null),
            new FileImageInputStream(path.toFile()),
            page);
    if (raster.getWidth() != shape.width()
        || raster.getHeight() != shape.height()
        || raster.getNumBands() != shape.channels()) {
      throw BadFile.damaged(
          "page " + (page + 1) + " does not decode to the size that it announces");
    }
    byte[] samples = new byte[(int) shape.valueCount()];
    double[] row = new double[shape.width() * shape.channels()];
    for (int y = 0; y < shape.height(); y++) {
      PixelType.UINT8.store(raster.getPixels(0, y, shape.width(), 1, row), samples, y * row.length);
    }
    return samples;
  }

  private static Raster read(ImageReader reader, ImageInputStream input, int page)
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
      return picture.getRaster();
    } catch (WeftException e) {
      throw e;
    } catch (IIOException | RuntimeException e) {
      throw new BadFile(
          "it cannot be decoded (" + e.getMessage() + "). Save it again as a plain TIFF.");
    } finally {
      reader.dispose();
    }
  }
}
