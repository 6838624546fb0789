package weft.surface;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import weft.kernel.Monitor;
import weft.kernel.Statistics;

/**
 * Finds the direction in which a map is deep for long. Lines are cut into pieces, and a run of four
 * counts only as deep as its shallowest piece: so a pit, or a groove that crosses, adds nothing.
 */
final class GrooveSearch {
  private static final int DIRECTIONS = 120;
  private static final int PIECES_IN_A_RUN = 4;
  private static final int PIECES_ALONG_THE_MAP = 16;
  private static final int SHORTEST_PIECE = 10;
  private static final int LONGEST_SIDE = 640;

  /** How many times the usual direction's score a direction of grooves must have. */
  private static final double PROMINENCE = 4;

  /** Grooves within this many radians of a known direction are fitted with it. */
  private static final double APART = Math.toRadians(6);

  private GrooveSearch() {}

  /** The length in pixels that a groove needs to be found. */
  static int shortestGroove(HeightMap map) {
    return PIECES_IN_A_RUN * piece(map);
  }

  private static int piece(HeightMap map) {
    return Math.max(SHORTEST_PIECE, Math.min(map.width(), map.height()) / PIECES_ALONG_THE_MAP);
  }

  /** The angle on the grid of pixels, if one stands out that is not near a known one. */
  static OptionalDouble strongest(HeightMap depths, List<Double> known, Monitor monitor) {
    int bin = (Math.min(depths.width(), depths.height()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    HeightMap map = bin > 1 ? depths.binned(bin) : depths;
    double[] scores = new double[DIRECTIONS];
    int best = -1;
    for (int i = 0; i < DIRECTIONS; i++) {
      monitor.checkCancelled();
      double angle = Math.PI * i / DIRECTIONS;
      scores[i] = score(map, angle);
      boolean free =
          known.stream()
              .allMatch(other -> Math.abs(Math.IEEEremainder(angle - other, Math.PI)) > APART);
      best = free && (best < 0 || scores[i] > scores[best]) ? i : best;
    }
    return best >= 0 && scores[best] > PROMINENCE * Statistics.median(scores)
        ? OptionalDouble.of(Math.PI * best / DIRECTIONS)
        : OptionalDouble.empty();
  }

  /** The mean squared depth of the runs. */
  private static double score(HeightMap map, double angle) {
    Shear shear = new Shear(map.width(), map.height(), angle, shortestGroove(map));
    double[][] rows = shear.apply(map.rows(), false);
    int piece = (int) Math.round(piece(map) / shear.pitch());
    double[][] means = new double[rows.length / piece][];
    Arrays.setAll(means, index -> mean(rows, index * piece, piece));
    double sum = 0;
    int runs = 0;
    for (int first = 0; first + PIECES_IN_A_RUN <= means.length; first++) {
      for (int x = 0; x < shear.width; x++) {
        double shallowest = means[first][x];
        for (int next = 1; next < PIECES_IN_A_RUN; next++) {
          shallowest = Math.max(shallowest, means[first + next][x]);
        }
        runs += Double.isNaN(shallowest) ? 0 : 1;
        sum += shallowest < 0 ? shallowest * shallowest : 0;
      }
    }
    return sum / Math.max(1, runs);
  }

  /** Of each column of some rows; NaN where less than half is measured. */
  private static double[] mean(double[][] rows, int from, int count) {
    double[] sums = new double[rows[0].length];
    int[] missing = new int[sums.length];
    for (int y = from; y < from + count; y++) {
      double[] row = rows[y];
      for (int x = 0; x < sums.length; x++) {
        if (Double.isNaN(row[x])) {
          missing[x]++;
        } else {
          sums[x] += row[x];
        }
      }
    }
    Arrays.setAll(sums, x -> 2 * missing[x] < count ? sums[x] / (count - missing[x]) : Double.NaN);
    return sums;
  }
}
