package weft.kernel.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.support.Heap;
import weft.support.WeftException;

/** All the coefficients of one plane. They can be changed in place before {@link #inverse}. */
public final class Coefficients {
  /** The padded plane, its spectrum, the inverse's, and the windows. */
  private static final int WORKING_FLOATS = 9;

  private final Metadata metadata;
  private final Shape shape;
  private final Box domain;
  private final Frame frame;
  private final List<float[]> arrays = new ArrayList<>();

  Coefficients(Transform transform, Image image) {
    shape = image.shape();
    if (shape.planeCount() > 1) {
      throw new WeftException(
          "A transform takes one plane, but the image is "
              + shape
              + ". Pick a plane with Views.hyperSlice.");
    }
    metadata = image.metadata();
    domain = transform.domain(shape.width(), shape.height());
    String what = "The transform of an image of " + shape;
    Heap.require(4.0 * WORKING_FLOATS * domain.volume(), what);
    frame = transform.frame(domain);
    double complexValues =
        bands().stream().mapToDouble(band -> 1.0 * columns(band) * rows(band)).sum();
    Heap.require(8 * complexValues + 4.0 * WORKING_FLOATS * domain.volume(), what);
    float[][] spectrum = frame.spectrum(finiteValues(image).crop(domain));
    for (Band band : bands()) {
      float[][] rows = frame.analyse(spectrum, band);
      float[] array = new float[Math.multiplyExact(rows.length, rows[0].length)];
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(rows[y], 0, array, y * rows[y].length, rows[y].length);
      }
      arrays.add(array);
    }
  }

  /** From fine to coarse; the low-pass comes last. */
  public List<Band> bands() {
    return frame.bands();
  }

  /** A band's coefficients; not a copy. See {@link #domain} for where each lies. */
  public Img<ComplexFloatType> of(Band band) {
    if (band.index() >= arrays.size() || !bands().get(band.index()).equals(band)) {
      throw new WeftException("The band belongs to other coefficients. Take it from bands().");
    }
    return ArrayImgs.complexFloats(arrays.get(band.index()), columns(band), rows(band));
  }

  /**
   * The plane with its mirrored surround, where the first pixel is (0, 0). A band's coefficient (i,
   * j) lies at {@code (min(0) + i * strideX, min(1) + j * strideY)}.
   */
  public Interval domain() {
    return FinalInterval.createMinSize(domain.x(), domain.y(), domain.width(), domain.height());
  }

  /** The plane that these coefficients stand for, as floats. */
  public Image inverse() {
    Grid padded = frame.synthesise(bands(), this::copyOf, Monitor.NONE);
    Planes result = Planes.allocate(shape, PixelType.FLOAT32);
    Object pixels = result.array(Plane.FIRST);
    for (int y = 0; y < shape.height(); y++) {
      System.arraycopy(
          padded.row(y - domain.y()), -domain.x(), pixels, y * shape.width(), shape.width());
    }
    return result.toImage(metadata);
  }

  private int columns(Band band) {
    return domain.width() / band.strideX();
  }

  private int rows(Band band) {
    return domain.height() / band.strideY();
  }

  private float[][] copyOf(Band band) {
    float[] array = arrays.get(band.index());
    int length = 2 * columns(band);
    float[][] rows = new float[rows(band)][];
    Arrays.setAll(rows, y -> Arrays.copyOfRange(array, y * length, (y + 1) * length));
    return rows;
  }

  private static Grid finiteValues(Image image) {
    Grid grid = new Grid(image.shape().width(), image.shape().height());
    for (int y = 0; y < grid.height(); y++) {
      PixelType.FLOAT32.store(image.read(Plane.FIRST, 0, y, grid.width(), 1)[0], grid.row(y), 0);
      if (!Double.isFinite(Rows.sum(grid.row(y)))) {
        throw new WeftException(
            "A transform needs finite values, but row "
                + y
                + " has a missing or infinite pixel. Fill it first, say with TV Inpaint.");
      }
    }
    return grid;
  }
}
