package weft.image;

/** Where a result goes. Several threads may write rectangles that do not overlap. */
@FunctionalInterface
public interface PixelSink {
  /** Stores {@code rows} as the rectangle whose top left is (x, y). */
  void write(Plane plane, int x, int y, double[][] rows);
}
