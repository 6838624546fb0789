package weft.image;

/** What one dimension of an {@link Image} means. */
public enum Axis {
  X,
  Y,
  CHANNEL,
  Z,
  TIME
}
