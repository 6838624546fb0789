package weft.image;

/** Where an image's values come from: memory, a file or a store. Safe for several threads. */
@FunctionalInterface
public interface Pixels {
  /** Fills {@code rows} with the rectangle of their size whose top left is (x, y). */
  void read(Plane plane, int x, int y, double[][] rows);
}
