package weft.surface;

import weft.kernel.LeastSquares;

/**
 * The material ratio (Abbott-Firestone) curve, and the parameters that ISO 25178-2 reads from it.
 * Ratios run from 0 at the highest point to 1 at the lowest.
 */
public final class MaterialRatio {
  private static final double CORE_SHARE = 0.4;
  private static final int CORE_STEPS = 4000;
  private static final int DIGIT_BITS = 11;

  /** The heights over {@link #unit}, as {@link #key}s, from the highest down. */
  private final int[] keys;

  private final double unit;

  /**
   * The core of the surface and what lies outside it.
   *
   * @param height Sk
   * @param peaks Spk
   * @param dales Svk
   * @param upper the ratio at the core's top, Smrk1
   * @param lower the ratio at its bottom, Smrk2
   */
  public record Core(double height, double peaks, double dales, double upper, double lower) {}

  /** Of a map with measured points, whose heights lie around 0. */
  MaterialRatio(HeightMap map, Moments moments) {
    this.unit = moments.sq() > 0 ? moments.sq() : 1;
    int[] unsorted = new int[Math.toIntExact(moments.count())];
    int count = 0;
    for (double[] row : map.rows()) {
      for (double height : row) {
        if (!Double.isNaN(height)) {
          unsorted[count++] = key(Float.floatToRawIntBits((float) (height / unit)));
        }
      }
    }
    this.keys = sorted(unsorted);
  }

  /** A float's bits, such that unsigned keys rise as the floats fall. It is its own inverse. */
  private static int key(int bits) {
    return bits < 0 ? bits : bits ^ Integer.MAX_VALUE;
  }

  /** By radix, which takes a fifth of the time of comparisons, and grows in proportion. */
  private static int[] sorted(int[] values) {
    int[] from = values;
    int[] to = new int[values.length];
    int mask = (1 << DIGIT_BITS) - 1;
    for (int shift = 0; shift < Integer.SIZE; shift += DIGIT_BITS) {
      int[] starts = new int[mask + 2];
      for (int value : from) {
        starts[((value >>> shift) & mask) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int value : from) {
        to[starts[(value >>> shift) & mask]++] = value;
      }
      int[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  private double at(int rank) {
    return unit * Float.intBitsToFloat(key(keys[rank]));
  }

  /** Smc: the height above which that share of the points lie. */
  public double height(double ratio) {
    double rank = Math.max(0, Math.min(1, ratio)) * (keys.length - 1);
    int above = (int) rank;
    return at(above) + (rank - above) * (at(Math.min(above + 1, keys.length - 1)) - at(above));
  }

  /** Smr: the share of the points above a height. */
  public double ratio(double height) {
    return countAbove(height) / (double) keys.length;
  }

  private int countAbove(double height) {
    int low = 0;
    int high = keys.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (at(middle) > height) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Vm: the volume of material above a height, for a unit of area. */
  double materialAbove(double height) {
    return excess(0, countAbove(height), height);
  }

  /** Vv: the volume of the voids below a height, for a unit of area. */
  double voidBelow(double height) {
    return Math.abs(excess(countAbove(height), keys.length, height));
  }

  private double excess(int from, int to, double height) {
    double sum = 0;
    for (int rank = from; rank < to; rank++) {
      sum += at(rank) - height;
    }
    return sum / keys.length;
  }

  /**
   * The flattest secant over 40 % of the points marks the central region. The least-squares line
   * through that region, drawn out to the ratios 0 and 1, bounds the core. Peaks and dales are the
   * triangles with the area that lies outside it.
   */
  public Core core() {
    double step = CORE_SHARE / CORE_STEPS;
    double start = 0;
    for (int i = 1; i * step <= 1 - CORE_SHARE; i++) {
      if (drop(i * step) < drop(start)) {
        start = i * step;
      }
    }
    double middle = start + CORE_SHARE / 2;
    double level = height(middle);
    LeastSquares fit = new LeastSquares(2);
    for (int i = 0; i <= CORE_STEPS; i++) {
      double ratio = start + i * step;
      fit.add(new double[] {1, ratio - middle}, height(ratio) - level, 1);
    }
    double[] line = fit.solve();
    double top = level + line[0] - line[1] * middle;
    double bottom = top + line[1];
    double upper = ratio(top);
    double lower = ratio(Math.nextDown(bottom));
    return new Core(
        top - bottom,
        upper > 0 ? 2 * materialAbove(top) / upper : 0,
        lower < 1 ? 2 * voidBelow(bottom) / (1 - lower) : 0,
        upper,
        lower);
  }

  private double drop(double start) {
    return height(start) - height(start + CORE_SHARE);
  }
}
