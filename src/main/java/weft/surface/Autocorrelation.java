package weft.surface;

import java.util.function.DoubleUnaryOperator;
import weft.kernel.Monitor;
import weft.kernel.transform.PowerSpectrum;

/**
 * A map's likeness to itself under shifts of up to half its size: the mean product over the pairs
 * of measured points, over Sq². Opposite edges do not meet.
 */
final class Autocorrelation {
  /** ISO 25178-3's default for s. */
  private static final double THRESHOLD = 0.2;

  private static final int DIRECTIONS = 1440;
  private static final double STEP_IN_POINTS = 0.25;

  /** Fewer holes than this share are not worth the transform that counts the pairs. */
  private static final double FEW_HOLES = 1e-3;

  private final HeightMap map;
  private final int reachX;
  private final int reachY;
  private final float[][] products;
  private final float[][] pairs;
  private final boolean countsPairs;

  /**
   * How fast the likeness falls to 0.2.
   *
   * @param shortest Sal, the distance in the fastest direction
   * @param aspect Str, that over the distance in the slowest direction
   */
  record Decay(double shortest, double aspect) {
    static final Decay UNKNOWN = new Decay(Double.NaN, Double.NaN);
  }

  /** Of a map whose mean is 0. */
  Autocorrelation(HeightMap map, Moments moments, Monitor monitor) {
    this.map = map;
    this.reachX = map.width() / 2;
    this.reachY = map.height() / 2;
    double perSq = 1 / moments.sq();
    this.products = transform(height -> height * perSq).autocorrelation(reachY, monitor);
    this.countsPairs = moments.count() < (1 - FEW_HOLES) * map.width() * map.height();
    this.pairs = countsPairs ? transform(height -> 1).autocorrelation(reachY, monitor) : products;
  }

  private PowerSpectrum transform(DoubleUnaryOperator value) {
    return new PowerSpectrum(
        map.height(),
        map.width() + reachX,
        map.height() + reachY,
        (row, y) -> {
          double[] heights = map.rows()[y];
          for (int x = 0; x < heights.length; x++) {
            row[x] = Double.isNaN(heights[x]) ? 0 : (float) value.applyAsDouble(heights[x]);
          }
        });
  }

  /** At a whole shift, with y not below 0; NaN where hardly a pair has it. */
  private double at(int x, int y) {
    int column = x < 0 ? x + products[0].length - 2 : x;
    double share =
        countsPairs
            ? pairs[y][column] / pairs[0][0]
            : (1 - Math.abs(x) / (double) map.width()) * (1 - y / (double) map.height());
    return share > FEW_HOLES ? products[y][column] / products[0][0] / share : Double.NaN;
  }

  private double between(double x, double y) {
    int left = (int) Math.floor(x);
    int top = (int) y;
    int right = Math.min(left + 1, reachX);
    int bottom = Math.min(top + 1, reachY);
    double upper = at(left, top) + (x - left) * (at(right, top) - at(left, top));
    double lower = at(left, bottom) + (x - left) * (at(right, bottom) - at(left, bottom));
    return upper + (y - top) * (lower - upper);
  }

  /** A direction in which it stays above 0.2 counts with the longest shift that was tried. */
  Decay decay() {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double angle = Math.PI * direction / DIRECTIONS;
      double stepX = 2 * direction == DIRECTIONS ? 0 : STEP_IN_POINTS * Math.cos(angle);
      double stepY = STEP_IN_POINTS * Math.sin(angle);
      double stride = Math.hypot(stepX * map.dx(), stepY * map.dy());
      double before = 1;
      double distance = 0;
      for (int step = 1; Math.abs(step * stepX) <= reachX && step * stepY <= reachY; step++) {
        double likeness = between(step * stepX, step * stepY);
        if (likeness <= THRESHOLD) {
          distance += stride * (before - THRESHOLD) / (before - likeness);
          shortest = Math.min(shortest, distance);
        }
        if (!(likeness > THRESHOLD)) {
          break;
        }
        before = likeness;
        distance += stride;
      }
      longest = Math.max(longest, distance);
    }
    return Double.isInfinite(shortest)
        ? Decay.UNKNOWN
        : new Decay(shortest, reachX > 0 && reachY > 0 ? shortest / longest : Double.NaN);
  }
}
