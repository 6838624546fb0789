package weft.method;

import java.util.function.Supplier;
import weft.image.Block;
import weft.image.Box;
import weft.image.Plane;

/** One block of a method's work, in doubles and image units. */
public interface Region {
  Scene scene();

  /** What the method asked for. */
  Needs needs();

  /** What {@link Method#plan} returned. */
  <P extends Plan> P plan(Class<P> type);

  /** What is to be written. */
  Block core();

  /** The core with its margins, cut off at the image's borders: what may be read. */
  Block tile();

  /** A copy of the input in a box's rectangle. */
  default double[][] read(Plane plane, Box box) {
    return scene().image().read(plane, box);
  }

  /** Stores the result in the core's rectangle. Pixels outside a selection keep their input. */
  void write(Plane plane, double[][] rows);

  /**
   * Something that follows from one whole plane, such as its form, and would make the plan grow
   * with the number of planes. The plane's blocks share it while the cache has room, so it must
   * come out the same each time.
   *
   * @param bytes about how much memory the value takes
   */
  <V> V ofPlane(Plane plane, Class<V> type, long bytes, Supplier<V> derivation);
}
