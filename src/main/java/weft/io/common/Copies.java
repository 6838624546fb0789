package weft.io.common;

import java.util.Arrays;
import weft.image.Image;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Planes;
import weft.image.Shape;

/** Moves pixels from any source to any sink, a band of rows at a time. */
public final class Copies {
  private static final int BAND_VALUES = 1 << 17;

  private Copies() {}

  public static void copy(Image image, PixelSink sink) {
    Shape shape = image.shape();
    int band = Math.min(shape.height(), Math.max(1, BAND_VALUES / shape.width()));
    double[][] full = new double[band][shape.width()];
    for (int index = 0; index < shape.planeCount(); index++) {
      for (int y = 0; y < shape.height(); y += band) {
        double[][] rows = Arrays.copyOf(full, Math.min(band, shape.height() - y));
        image.pixels().read(shape.plane(index), 0, y, rows);
        sink.write(shape.plane(index), 0, y, rows);
      }
    }
  }

  /** The image's own arrays if it has some of that type, and else a copy. */
  public static Planes planes(Image image, PixelType type) {
    if (image.pixelType() == type && image.pixels() instanceof Planes own) {
      return own;
    }
    Planes planes = Planes.allocate(image.shape(), type);
    copy(image, planes);
    return planes;
  }
}
