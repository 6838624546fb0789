package weft.noise;

import java.io.Serializable;
import java.util.StringJoiner;
import weft.image.Shape;

/**
 * How the variance changes at one brightness: the product of smooth factors over place, depth and
 * time, each near 1 on average, in an image of the given size.
 *
 * <p>A gain g multiplies the variance of photons by g, but that of read noise by g². So in the dark
 * the product counts with a power between 1 and 2.
 *
 * @param steepening the rise of that power for each factor e that the curve is below its top
 */
record NoiseMap(
    Mesh place,
    Mesh depth,
    Mesh time,
    double steepening,
    int width,
    int height,
    int slices,
    int frames)
    implements Serializable {
  static final NoiseMap EVEN = new NoiseMap(Mesh.EVEN, Mesh.EVEN, Mesh.EVEN, 0, 1, 1, 1, 1);

  /** The map of even noise in an image of that shape. */
  static NoiseMap even(Shape shape) {
    return new NoiseMap(
        Mesh.EVEN,
        Mesh.EVEN,
        Mesh.EVEN,
        0,
        shape.width(),
        shape.height(),
        shape.slices(),
        shape.frames());
  }

  /** Whether another map's image has this one's size, along the axes on which this one changes. */
  boolean covers(NoiseMap other) {
    return extent(this).equals(extent(other));
  }

  /** The size of a map's image in words, along those axes. */
  String extent(NoiseMap other) {
    StringJoiner words = new StringJoiner(" and ");
    if (!place.isEven()) {
      words.add(other.width + " x " + other.height + " pixels");
    }
    if (!depth.isEven()) {
      words.add(other.slices + (other.slices == 1 ? " slice" : " slices"));
    }
    if (!time.isEven()) {
      words.add(other.frames + (other.frames == 1 ? " time point" : " time points"));
    }
    return words.toString();
  }

  boolean isEven() {
    return place.isEven() && depth.isEven() && time.isEven();
  }

  double ofPlane(int slice, int frame) {
    return depth.at(Mesh.position(slice, slices), 0) * time.at(Mesh.position(frame, frames), 0);
  }

  double ofPlace(double x, double y) {
    return place.at(Mesh.position(x, width), Mesh.position(y, height));
  }

  /** A product of factors as it acts where the curve has that share of its top. */
  static double steepened(double factor, double share, double steepening) {
    return steepening > 0 && share < 1
        ? Math.pow(factor, Math.min(2, 1 - steepening * Math.log(share)))
        : factor;
  }

  /** Multiplies the variances of a curve with that top, in a row that starts at (x, y). */
  void scale(float[] row, double top, int x, int y, int slice, int frame) {
    double plane = ofPlane(slice, frame);
    for (int column = 0; column < row.length; column++) {
      row[column] *=
          (float) steepened(plane * ofPlace(x + column, y), row[column] / top, steepening);
    }
  }
}
