package weft.image;

import java.util.Locale;

/** The pixels of each plane that a filter may change. */
public interface Selection {
  /** A rectangle that holds every selected pixel. */
  Box bounds();

  boolean contains(int x, int y);

  /** Its bounds and its area, in words. */
  default String describe() {
    Box box = bounds();
    long area = 0;
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        area += contains(x, y) ? 1 : 0;
      }
    }
    return String.format(
        Locale.ROOT,
        "%d pixels within x=%d y=%d width=%d height=%d",
        area,
        box.x(),
        box.y(),
        box.width(),
        box.height());
  }
}
