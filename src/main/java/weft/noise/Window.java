package weft.noise;

/**
 * A rectangle of one plane, with its top left at (x, y). Values that are not finite are missing.
 */
public record Window(int x, int y, double[][] rows) {
  public int width() {
    return rows[0].length;
  }

  public int height() {
    return rows.length;
  }
}
