package weft.method;

/**
 * How a channel's values map to a tile's floats: {@code grid = (value - origin) / unit}. The origin
 * is a typical value and the unit is near the noise, so that floats suffice for 60000 ± 1 counts
 * and for nanometres in metres. They are the same for all tiles of a channel.
 *
 * @param range the channel's range without its form and its outliers, in image units
 */
public record Units(double origin, double unit, double range) {
  /** Keeps the fourth power of a wild value, such as 1e38 for "no data", within a float. */
  private static final double LIMIT = 1e8;

  /** A value in the grid's units, or NaN if it is not finite. */
  public float toGrid(double value) {
    double scaled = (value - origin) / unit;
    if (Math.abs(scaled) <= LIMIT) {
      return (float) scaled;
    }
    return Double.isFinite(value) ? (float) Math.copySign(LIMIT, scaled) : Float.NaN;
  }
}
