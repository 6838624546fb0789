package weft.image;

/** The pixels of each plane that a filter may change. */
public interface Selection {
  /** A rectangle that holds every selected pixel. */
  Box bounds();

  boolean contains(int x, int y);
}
