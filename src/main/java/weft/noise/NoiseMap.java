package weft.noise;

import java.io.Serializable;
import java.util.StringJoiner;
import weft.image.Shape;

/**
 * How the variance changes at one brightness: the product of smooth factors over place, depth and
 * time, each near 1 on average, in an image of the given size.
 */
record NoiseMap(Mesh place, Mesh depth, Mesh time, int width, int height, int slices, int frames)
    implements Serializable {
  static final NoiseMap EVEN = new NoiseMap(Mesh.EVEN, Mesh.EVEN, Mesh.EVEN, 1, 1, 1, 1);

  /** The map of even noise in an image of that shape. */
  static NoiseMap even(Shape shape) {
    return new NoiseMap(
        Mesh.EVEN,
        Mesh.EVEN,
        Mesh.EVEN,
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

  /** Multiplies a row that starts at (x, y) by the factors. */
  void scale(float[] row, int x, int y, int slice, int frame) {
    double plane = ofPlane(slice, frame);
    for (int column = 0; column < row.length; column++) {
      row[column] *= (float) (plane * ofPlace(x + column, y));
    }
  }
}
