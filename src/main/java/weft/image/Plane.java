package weft.image;

/** The position of a plane in a hyperstack, from 0. */
public record Plane(int channel, int slice, int frame) {
  public static final Plane FIRST = new Plane(0, 0, 0);
}
