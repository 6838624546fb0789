package weft.surface;

/**
 * The hybrid parameters of ISO 25178-2, from the differences between measured neighbours.
 *
 * @param sdq the root mean square slope
 * @param sdr the share by which the surface's area exceeds its outline's, with each cell of four
 *     points as two triangles
 */
record Slopes(double sdq, double sdr) {
  /** A difference in height times {@code perX} or {@code perY} is a slope. */
  static Slopes of(HeightMap map, double perX, double perY) {
    Mean across = new Mean();
    Mean down = new Mean();
    Mean excess = new Mean();
    double[][] rows = map.rows();
    int width = map.width();
    double[] upper = new double[width - 1];
    double[] lower = new double[width - 1];
    double[] between = new double[width];
    double[] next = new double[width - 1];
    double[] areas = new double[width - 1];
    for (int y = 0; y < rows.length; y++) {
      System.arraycopy(lower, 0, upper, 0, upper.length);
      System.arraycopy(rows[y], 1, next, 0, next.length);
      across.add(squaredSlopes(lower, rows[y], next, perX));
      if (y > 0) {
        down.add(squaredSlopes(between, rows[y - 1], rows[y], perY));
        System.arraycopy(between, 1, next, 0, next.length);
        excess.add(excessAreas(areas, upper, between));
        excess.add(excessAreas(areas, lower, next));
      }
    }
    return new Slopes(
        across.count + down.count == 0
            ? Double.NaN
            : Math.sqrt(
                across.sum / Math.max(1, across.count) + down.sum / Math.max(1, down.count)),
        excess.sum / excess.count);
  }

  private static double[] squaredSlopes(double[] target, double[] from, double[] to, double per) {
    for (int x = 0; x < target.length; x++) {
      double slope = (to[x] - from[x]) * per;
      target[x] = slope * slope;
    }
    return target;
  }

  /** √(1 + s) - 1, written so that it keeps its digits on a polished surface. */
  private static double[] excessAreas(double[] target, double[] across, double[] down) {
    for (int x = 0; x < target.length; x++) {
      double squares = across[x] + down[x];
      target[x] = squares / (1 + Math.sqrt(1 + squares));
    }
    return target;
  }

  private static final class Mean {
    private double sum;
    private long count;

    void add(double[] values) {
      double rowSum = 0;
      int known = 0;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          rowSum += value;
          known++;
        }
      }
      sum += rowSum;
      count += known;
    }
  }
}
