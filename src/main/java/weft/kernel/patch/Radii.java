package weft.kernel.patch;

import weft.image.Spacing;

/** How far a patch or a search reaches along each axis, in voxels. */
public record Radii(int x, int y, int z) {
  /**
   * A radius along the finest axis, and the same distance, but at least 1 voxel, along the rest.
   */
  public static Radii of(int radius, Spacing spacing, boolean volume) {
    return new Radii(
        along(radius, spacing.x()),
        along(radius, spacing.y()),
        volume ? along(radius, spacing.z()) : 0);
  }

  private static int along(int radius, double spacing) {
    return (int) Math.max(Math.min(radius, 1), Math.round(radius / spacing));
  }
}
