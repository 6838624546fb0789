package weft.image;

import java.util.List;
import java.util.Set;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import weft.support.WeftException;

/** Reads any ImgLib2 interval of a real type. */
final class IntervalPixels implements Pixels {
  private final RandomAccessibleInterval<? extends RealType<?>> source;
  private final List<Axis> axes;

  IntervalPixels(RandomAccessibleInterval<? extends RealType<?>> source, List<Axis> axes) {
    this.source = source;
    this.axes = axes;
  }

  static List<Axis> axesOf(RandomAccessibleInterval<?> source, Axis... given) {
    int dimensions = source.numDimensions();
    List<Axis> usual =
        dimensions < 5 ? List.of(Axis.X, Axis.Y, Axis.Z, Axis.TIME) : List.of(Axis.values());
    List<Axis> axes =
        given.length > 0 ? List.of(given) : usual.subList(0, Math.min(dimensions, usual.size()));
    if (axes.size() != dimensions
        || Set.copyOf(axes).size() != dimensions
        || !axes.contains(Axis.X)) {
      throw new WeftException(
          "An image of "
              + dimensions
              + " dimensions cannot have the axes "
              + axes
              + ". Name each dimension once, out of X, Y, CHANNEL, Z and TIME; X is required.");
    }
    return axes;
  }

  /** The smallest of our types that holds every value of an ImgLib2 type. */
  static PixelType typeOf(RealType<?> sample) {
    if (sample instanceof IntegerType) {
      for (PixelType type : PixelType.values()) {
        if (type.isInteger()
            && (double) type.saturate(sample.getMinValue()) == sample.getMinValue()
            && (double) type.saturate(sample.getMaxValue()) == sample.getMaxValue()) {
          return type;
        }
      }
    }
    return sample.getBitsPerPixel() > 32 ? PixelType.FLOAT64 : PixelType.FLOAT32;
  }

  @Override
  public void read(Plane plane, int x, int y, double[][] rows) {
    RandomAccess<? extends RealType<?>> access = source.randomAccess();
    int alongX = axes.indexOf(Axis.X);
    for (int row = 0; row < rows.length; row++) {
      int[] position = {x, y + row, plane.channel(), plane.slice(), plane.frame()};
      for (int d = 0; d < axes.size(); d++) {
        access.setPosition(source.min(d) + position[axes.get(d).ordinal()], d);
      }
      double[] values = rows[row];
      values[0] = access.get().getRealDouble();
      for (int column = 1; column < values.length; column++) {
        access.fwd(alongX);
        values[column] = access.get().getRealDouble();
      }
    }
  }
}
