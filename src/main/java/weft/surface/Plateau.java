package weft.surface;

import java.util.Arrays;
import weft.kernel.Monitor;
import weft.kernel.Statistics;

/** The smooth surface that grooves are cut into: form and waviness, by a robust regression. */
final class Plateau {
  private static final int THIN_SIDE = 128;

  /** The cut-off is halved while the spread falls below this share, down to a part of the map. */
  private static final double GAIN = 0.85;

  private static final double LEAST_SHARE = 0.25;

  /** In standard deviations. */
  private static final double OUTLIER = 6;

  /** The weight of a point in a groove, with the groove taken out: enough to span a wide one. */
  private static final double IN_GROOVE = 0.02;

  private final HeightMap map;
  private final double cutoff;

  /** The plateau's height at each point. */
  private double[][] heights;

  /** Of a levelled map. A cut-off that is NaN is chosen to follow the waviness. */
  Plateau(HeightMap map, double given, Monitor monitor) {
    this.map = map;
    HeightMap thin = map.thinned(THIN_SIDE);
    double size = Math.sqrt(map.width() * map.dx() * map.height() * map.dy());
    double chosen = Double.isNaN(given) ? size : given;
    double[][] mean = GaussianFilter.robust(thin, chosen, monitor);
    while (Double.isNaN(given) && chosen / 2 >= LEAST_SHARE * size) {
      double[][] closer = GaussianFilter.robust(thin, chosen / 2, monitor);
      if (!(spread(thin.copy().subtract(closer)) < GAIN * spread(thin.copy().subtract(mean)))) {
        break;
      }
      mean = closer;
      chosen /= 2;
    }
    this.cutoff = chosen;
    Biweight biweight = Biweight.of(thin.copy().subtract(mean));
    double[][] weights = new double[map.height()][map.width()];
    for (int y = 0; y < weights.length; y++) {
      double[] near = mean[(int) (y * map.dy() / thin.dy() * (1 - 1e-12))];
      for (int x = 0; x < map.width(); x++) {
        double level = near[(int) (x * map.dx() / thin.dx() * (1 - 1e-12))];
        weights[y][x] = biweight.weight(map.rows()[y][x] - level);
      }
    }
    this.heights = GaussianFilter.regression(map, cutoff, 2).fit(map.rows(), weights, monitor);
  }

  /**
   * The standard deviation that the densest half of the heights implies; grooves do not move it.
   */
  static double spread(HeightMap map) {
    double[] sorted = map.sample();
    Arrays.sort(sorted);
    double narrowest = Double.POSITIVE_INFINITY;
    int half = sorted.length / 2;
    for (int i = 0; i + half < sorted.length; i++) {
      narrowest = Math.min(narrowest, sorted[i + half] - sorted[i]);
    }
    return sorted.length == 0 ? 0 : narrowest / 1.349;
  }

  /** Fits it again, to the points between the grooves. */
  void refit(double[][] grooves, Monitor monitor) {
    HeightMap rest = map.copy().subtract(grooves);
    HeightMap misfits = rest.copy().subtract(heights);
    Biweight biweight =
        new Biweight(OUTLIER * Statistics.robustDeviation(misfits.sample()) + Double.MIN_NORMAL);
    double[][] weights = misfits.rows();
    for (int y = 0; y < weights.length; y++) {
      for (int x = 0; x < map.width(); x++) {
        weights[y][x] = biweight.weight(weights[y][x]) * (grooves[y][x] < 0 ? IN_GROOVE : 1);
      }
    }
    heights = GaussianFilter.regression(map, cutoff, 2).fit(rest.rows(), weights, monitor);
  }

  /** The map's heights above the plateau. */
  HeightMap relief() {
    return map.copy().subtract(heights);
  }
}
