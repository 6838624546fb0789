package weft.method.time;

import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Resampling;
import weft.kernel.Rows;
import weft.noise.Correlation;

/** What the noise becomes in blurred and reduced copies, and the arithmetic on such copies. */
final class Scales {
  private Scales() {}

  /** The variance that a Gaussian blur leaves of noise of variance 1. */
  static float gain(Correlation noise, double sd) {
    double sum = 0;
    int reach = (int) Math.min(8, 4 * sd);
    for (int dy = -reach; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        sum += noise.at(dx, dy) * Math.exp(-(dx * dx + dy * dy) / (4 * sd * sd));
      }
    }
    return (float) (Math.max(sum, 0.1) / (4 * Math.PI * sd * sd));
  }

  /** A plane at a size that is larger by a whole factor, cut to that of another. */
  static Grid enlarged(Grid small, int factor, Grid like) {
    Grid large = like.blank();
    Resampling.addEnlarged(large, small, factor);
    return large;
  }

  /** A plane less its blur, which is made at a size that is smaller by a factor. */
  static Grid highPass(Grid plane, int factor) {
    Grid high = plane.copy();
    Resampling.addEnlarged(
        high, Rows.scale(blur(Resampling.reduce(plane, factor), 0.8), -1), factor);
    return high;
  }

  static Grid blur(Grid plane, double sd) {
    return Gaussian.blur(plane, sd, Spacing.UNIT);
  }

  static Grid product(Grid first, Grid second) {
    return Rows.multiply(first.copy(), second);
  }

  /** sum += first * second. */
  static void addProduct(Grid sum, Grid first, Grid second) {
    for (int y = 0; y < sum.height(); y++) {
      Rows.addProduct(sum.row(y), first.row(y), second.row(y));
    }
  }

  /** numerator / (denominator + least), as a new grid. */
  static Grid ratio(Grid numerator, Grid denominator, float least) {
    Grid ratio = numerator.copy();
    for (int y = 0; y < ratio.height(); y++) {
      divide(ratio.row(y), denominator.row(y), least);
    }
    return ratio;
  }

  private static void divide(float[] row, float[] by, float least) {
    for (int x = 0; x < row.length; x++) {
      row[x] /= by[x] + least;
    }
  }

  /** Turns squared misfits into weights that fall steeply from 1, and are a half at the limit. */
  static void toTrust(float[] squares, float limit) {
    float scale = 1 / limit;
    for (int x = 0; x < squares.length; x++) {
      float excess = squares[x] * scale;
      excess *= excess;
      squares[x] = 1 / (1 + excess * excess) + 1e-4f;
    }
  }
}
