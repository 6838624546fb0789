package weft.noise;

import weft.image.Plane;

/**
 * A rectangle of one plane, with its top left at (x, y). Values that are not finite are missing.
 *
 * @param form the plane's form, which the values still hold
 */
public record Window(Plane plane, int x, int y, double[][] rows, Form form) {
  public int width() {
    return rows[0].length;
  }

  public int height() {
    return rows.length;
  }
}
