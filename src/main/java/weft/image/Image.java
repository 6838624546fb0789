package weft.image;

import java.util.Arrays;
import java.util.List;
import net.imglib2.AbstractInterval;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import weft.support.Internal;
import weft.support.WeftException;

/**
 * A read-only ImgLib2 interval that knows its axes and calibration.
 *
 * <pre>{@code
 * Image stack = Image.of(img, Axis.X, Axis.Y, Axis.Z).withSpacing(0.1, 0.1, 0.3, "µm");
 * float value = stack.getAt(3, 4, 0).get();
 * }</pre>
 *
 * <p>Values read through ImgLib2 are floats. Filters read the source at its full precision.
 */
public final class Image extends AbstractInterval implements RandomAccessibleInterval<FloatType> {
  private static final int BAND_VALUES = 1 << 17;

  private final List<Axis> axes;
  private final Shape shape;
  private final PixelType type;
  private final Pixels pixels;
  private final Metadata metadata;

  private Image(Interval interval, List<Axis> axes, PixelType type, Pixels pixels, Metadata data) {
    super(interval);
    int[] size = {1, 1, 1, 1, 1};
    for (int d = 0; d < axes.size(); d++) {
      size[axes.get(d).ordinal()] = Math.toIntExact(interval.dimension(d));
    }
    this.axes = axes;
    this.shape = new Shape(size[0], size[1], size[2], size[3], size[4]);
    this.type = type;
    this.pixels = pixels;
    this.metadata = data;
  }

  /**
   * Wraps an interval of any real type, without copying it.
   *
   * @param axes the meaning of each dimension; if left out, X, XY, XYZ, XYZT or XYCZT
   */
  public static Image of(RandomAccessibleInterval<? extends RealType<?>> source, Axis... axes) {
    if (source instanceof Image image && axes.length == 0) {
      return image;
    }
    List<Axis> order = IntervalPixels.axesOf(source, axes);
    return new Image(
        source,
        order,
        IntervalPixels.typeOf(source.getType()),
        new IntervalPixels(source, order),
        Metadata.titled("image"));
  }

  /** An image with the axes X and Y, and those of C, Z and T that are longer than 1. */
  @Internal
  public static Image of(Shape shape, PixelType type, Pixels pixels, Metadata metadata) {
    List<Axis> axes =
        Arrays.stream(Axis.values())
            .filter(axis -> axis == Axis.X || axis == Axis.Y || shape.size(axis) > 1)
            .toList();
    return of(shape, axes, type, pixels, metadata);
  }

  /** An image with these axes, which may have length 1. */
  @Internal
  public static Image of(
      Shape shape, List<Axis> axes, PixelType type, Pixels pixels, Metadata metadata) {
    Interval interval = new FinalInterval(axes.stream().mapToLong(shape::size).toArray());
    return new Image(interval, axes, type, pixels, metadata);
  }

  /** The meaning of each dimension. */
  public List<Axis> axes() {
    return axes;
  }

  /** The name that a window would show. */
  public String title() {
    return metadata.title();
  }

  /** Free text. A result's info records Weft's version, the options and the noise. */
  public String info() {
    return metadata.info();
  }

  /** The distance between neighbours along an axis: in {@link #unit}, or the frame interval. */
  public double spacing(Axis axis) {
    return switch (axis) {
      case X -> metadata.scale().spacing().x();
      case Y -> metadata.scale().spacing().y();
      case Z -> metadata.scale().spacing().z();
      case TIME -> metadata.scale().frameInterval();
      case CHANNEL -> 1;
    };
  }

  /** The unit of the spacing, or "" if it is not known. */
  public String unit() {
    return metadata.scale().unit();
  }

  /** The same pixels with another voxel size. */
  public Image withSpacing(double x, double y, double z, String unit) {
    if (!(x > 0 && y > 0 && z > 0 && Double.isFinite(x + y + z))) {
      throw new WeftException("The spacing must be finite and above 0 along every axis.");
    }
    return with(metadata.withScale(metadata.scale().withSpacing(new Spacing(x, y, z), unit)));
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new RunAccess(this);
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public String toString() {
    return title();
  }

  @Internal
  public Shape shape() {
    return shape;
  }

  @Internal
  public PixelType pixelType() {
    return type;
  }

  @Internal
  public Pixels pixels() {
    return pixels;
  }

  @Internal
  public Metadata metadata() {
    return metadata;
  }

  /** The same pixels with other metadata. */
  @Internal
  public Image with(Metadata newMetadata) {
    return new Image(this, axes, type, pixels, newMetadata);
  }

  /** Other pixels on the same axes. */
  @Internal
  public Image with(PixelType newType, Pixels newPixels, Metadata newMetadata) {
    return new Image(this, axes, newType, newPixels, newMetadata);
  }

  /** A copy of a rectangle of one plane. */
  @Internal
  public double[][] read(Plane plane, int x, int y, int width, int height) {
    double[][] rows = new double[height][width];
    pixels.read(plane, x, y, rows);
    return rows;
  }

  /** A copy of a row, with NaN for every value that is no measurement. */
  @Internal
  public double[] measuredRow(Plane plane, int y) {
    double[] row = read(plane, 0, y, shape.width(), 1)[0];
    Arrays.setAll(row, x -> Grid.isMeasured(row[x]) ? row[x] : Double.NaN);
    return row;
  }

  /** Writes every value, a band of rows at a time. */
  @Internal
  public void copyTo(PixelSink sink) {
    int band = Math.min(shape.height(), Math.max(1, BAND_VALUES / shape.width()));
    double[][] full = new double[band][shape.width()];
    for (int index = 0; index < shape.planeCount(); index++) {
      for (int y = 0; y < shape.height(); y += band) {
        double[][] rows = Arrays.copyOf(full, Math.min(band, shape.height() - y));
        pixels.read(shape.plane(index), 0, y, rows);
        sink.write(shape.plane(index), 0, y, rows);
      }
    }
  }

  /** A copy of a box's rectangle in one plane. */
  @Internal
  public double[][] read(Plane plane, Box box) {
    return read(plane, box.x(), box.y(), box.width(), box.height());
  }

  /** A copy of one plane. */
  @Internal
  public double[][] read(Plane plane) {
    return read(plane, 0, 0, shape.width(), shape.height());
  }
}
