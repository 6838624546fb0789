package weft.io.tiff;

import java.util.function.ToIntFunction;
import weft.image.Metadata;
import weft.image.Plane;
import weft.image.Shape;

/**
 * What a TIFF's pages mean.
 *
 * @param shape counts pages: a page's samples are not among its channels
 * @param pageOf the page that holds a plane of that shape
 */
record Contents(Shape shape, ToIntFunction<Plane> pageOf, Metadata metadata) {
  /** The place of a plane where the axes, such as "ZCT", are listed with the fastest first. */
  static int indexIn(String order, Shape shape, Plane plane) {
    int index = 0;
    for (int axis = order.length() - 1; axis >= 0; axis--) {
      index =
          switch (order.charAt(axis)) {
            case 'C' -> index * shape.channels() + plane.channel();
            case 'Z' -> index * shape.slices() + plane.slice();
            case 'T' -> index * shape.frames() + plane.frame();
            default -> index;
          };
    }
    return index;
  }
}
