package weft.method.repair;

import java.util.ArrayList;
import java.util.List;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;

/**
 * The same box in other planes of a stack. A ray is in none of them, a hot pixel in all, and a
 * specimen's finest point in the next ones only.
 *
 * @param near the planes before and after
 * @param far a plane half the stack away, if the stack is long enough to have one
 */
record Others(List<Grid> near, List<Grid> far) {
  static final Others NONE = new Others(List.of(), List.of());

  /** Along time, or else along z. */
  static Others of(Image image, Plane plane, Gauge gauge, Box box) {
    Shape shape = image.shape();
    boolean time = shape.frames() > 1;
    int count = time ? shape.frames() : shape.slices();
    int own = time ? plane.frame() : plane.slice();
    List<Grid> near = new ArrayList<>();
    List<Grid> far = new ArrayList<>();
    int opposite = count < Stack.LEAST_PLANES ? -1 : (own + count / 2) % count;
    for (int index : new int[] {own - 1, own + 1, opposite}) {
      if (index >= 0 && index < count) {
        Plane other =
            new Plane(plane.channel(), time ? plane.slice() : index, time ? index : plane.frame());
        (index == opposite ? far : near).add(gauge.sheet(image, other).read(box));
      }
    }
    return new Others(near, far);
  }
}
