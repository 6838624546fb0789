package weft.image;

/** The distance between neighbouring voxels along each axis. */
public record Spacing(double x, double y, double z) {
  public static final Spacing UNIT = new Spacing(1, 1, 1);

  /** The same proportions with the finest axis at 1. In a plane, z plays no part and is 1. */
  public Spacing relative(boolean volume) {
    double finest = Math.min(Math.min(x, y), volume ? z : Double.MAX_VALUE);
    return new Spacing(x / finest, y / finest, volume ? z / finest : 1);
  }
}
