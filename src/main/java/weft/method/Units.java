package weft.method;

import weft.image.Grid;

/**
 * How a channel's values map to a tile's floats: {@code grid = (value - origin) / unit}. The origin
 * is a typical value and the unit is near the noise, so that floats suffice for 60000 ± 1 counts
 * and for nanometres in metres. They are the same for all tiles of a channel.
 *
 * @param range the channel's range without its form and its outliers, in image units
 */
public record Units(double origin, double unit, double range) {
  /** A value in the grid's units, or NaN if it is missing. */
  public float toGrid(double value) {
    return Grid.isMeasured(value) ? Grid.bounded((value - origin) / unit) : Float.NaN;
  }
}
