package weft.image;

import java.util.ArrayList;
import java.util.List;
import weft.support.Heap;
import weft.support.WeftException;

/** Pixels in memory, one primitive array a plane, laid out as ImageJ does. */
public final class Planes implements Pixels, PixelSink {
  private static final long MAX_PLANE_PIXELS = Integer.MAX_VALUE - 8;

  private final Shape shape;
  private final PixelType type;
  private final List<Object> arrays;

  /** Wraps arrays of {@link PixelType#newArray}'s kind, in {@link Shape#indexOf} order. */
  public Planes(Shape shape, PixelType type, List<Object> arrays) {
    this.shape = shape;
    this.type = type;
    this.arrays = List.copyOf(arrays);
  }

  /** New planes of zeros, or an error that gives the memory limit. */
  public static Planes allocate(Shape shape, PixelType type) {
    Heap.require(shape.valueCount() * type.bytes(), "An image of " + shape);
    if ((long) shape.width() * shape.height() > MAX_PLANE_PIXELS) {
      throw new WeftException(
          "A plane of "
              + shape
              + " is past the limit of 2^31 pixels in memory. Crop it, or write it to a file.");
    }
    List<Object> arrays = new ArrayList<>();
    for (int index = 0; index < shape.planeCount(); index++) {
      arrays.add(type.newArray(shape.width() * shape.height()));
    }
    return new Planes(shape, type, arrays);
  }

  /** An image whose values are copied into memory. */
  public static Image copyOf(Image image) {
    Planes copy = allocate(image.shape(), image.pixelType());
    image.copyTo(copy);
    return image.with(copy.type, copy, image.metadata());
  }

  /** An image's own planes if it has some of that type, and else a copy. */
  public static Planes of(Image image, PixelType type) {
    if (image.pixelType() == type && image.pixels() instanceof Planes own) {
      return own;
    }
    Planes planes = allocate(image.shape(), type);
    image.copyTo(planes);
    return planes;
  }

  /** The array behind one plane; not a copy. */
  public Object array(Plane plane) {
    return arrays.get(shape.indexOf(plane));
  }

  /** These planes as an image. */
  public Image toImage(Metadata metadata) {
    return Image.of(shape, type, this, metadata);
  }

  @Override
  public void read(Plane plane, int x, int y, double[][] rows) {
    Object array = array(plane);
    for (int row = 0; row < rows.length; row++) {
      type.load(array, (y + row) * shape.width() + x, rows[row]);
    }
  }

  @Override
  public void write(Plane plane, int x, int y, double[][] rows) {
    Object array = array(plane);
    for (int row = 0; row < rows.length; row++) {
      type.store(rows[row], array, (y + row) * shape.width() + x);
    }
  }
}
