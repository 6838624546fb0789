package weft.method.repair;

import weft.image.Grid;

/**
 * Plain sums that tell whether a sample may have a defect. A sound one is spared the examination,
 * whose code takes a new Java longer to load and compile than a small image takes to denoise.
 */
final class Hints {
  /** The standard errors that hint at a comb. Chance gives them to one sample in a hundred. */
  private static final double COMB = 2.7;

  /** Stripes are sought between lines so far apart, which little of a specimen's detail spans. */
  private static final int APART = 20;

  /**
   * Detail is what a pixel has over those so far to its sides. One distance would miss a period.
   */
  private static final int NEAR = 3;

  private static final int FAR = 5;

  /** Values are held to so many deviations of the noise, so that no edge outvotes the rest. */
  private static final float LIMIT = 2;

  private Hints() {}

  /**
   * A line that lies aside differs from its neighbours by their slope, with a sign that alternates.
   * If it lies far aside, it is less like the next line than like the one after.
   */
  static boolean ofComb(Grid sample, float noise) {
    double[] sums = new double[4];
    for (int y = 1; y < sample.height() - 1; y += 3) {
      double[] line =
          compare(sample.row(y - 1), sample.row(y), sample.row(y + 1), 2 * LIMIT * noise);
      sums[0] += y % 2 == 0 ? line[0] : -line[0];
      sums[1] += line[0] * line[0];
      sums[2] += line[1];
      sums[3] += line[1] * line[1];
    }
    return Math.abs(sums[0]) > COMB * Math.sqrt(sums[1]) || sums[2] > COMB * Math.sqrt(sums[3]);
  }

  /**
   * Lines, bands and streaks all repeat a line's detail far away, moved by their slant. The result
   * is 1 if every line does so alike; noise gives about 0.25, and a few straight edges 0.5.
   */
  static double ofStripes(Grid sample, float noise) {
    float[][] columns = new float[sample.width()][sample.height()];
    for (int y = 0; y < sample.height(); y++) {
      scatter(sample.row(y), columns, y);
    }
    return Math.max(repeats(sample.rows(), LIMIT * noise), repeats(columns, LIMIT * noise));
  }

  private static double[] compare(float[] above, float[] row, float[] below, float limit) {
    float lean = 0;
    float excess = 0;
    for (int x = 2; x < row.length - 2; x++) {
      float slope =
          above[x + 1]
              + above[x + 2]
              + below[x + 1]
              + below[x + 2]
              - (above[x - 1] + above[x - 2] + below[x - 1] + below[x - 2]);
      lean += held(row[x] - (above[x] + below[x]) / 2, limit) * held(slope, 4 * limit);
      excess += held(Math.abs(row[x] - above[x]) - Math.abs(below[x] - above[x]), limit);
    }
    return new double[] {lean, excess};
  }

  private static double repeats(float[][] lines, float limit) {
    float[][] details = new float[lines.length][];
    for (int y = 0; y < lines.length; y++) {
      details[y] = detail(lines[y], limit);
    }
    double most = 0;
    for (int shift = -APART; shift <= APART; shift++) {
      double sum = 0;
      double squares = 0;
      for (int y = APART; y < details.length; y++) {
        float product = product(details[y - APART], details[y], shift);
        sum += product;
        squares += product * product;
      }
      if (squares > 0) {
        most = Math.max(most, sum / Math.sqrt(squares * (details.length - APART)));
      }
    }
    return most;
  }

  private static float[] detail(float[] line, float limit) {
    float[] detail = new float[line.length];
    for (int x = FAR; x < line.length - FAR; x++) {
      float sides = line[x - FAR] + line[x - NEAR] + line[x + NEAR] + line[x + FAR];
      detail[x] = held(line[x] - sides / 4, limit);
    }
    return detail;
  }

  private static float product(float[] first, float[] second, int shift) {
    float sum = 0;
    for (int x = Math.max(0, -shift), end = first.length - Math.max(0, shift); x < end; x++) {
      sum += first[x] * second[x + shift];
    }
    return sum;
  }

  private static void scatter(float[] row, float[][] columns, int y) {
    for (int x = 0; x < row.length; x++) {
      columns[x][y] = row[x];
    }
  }

  /** A value within limits; 0 for a missing one. */
  private static float held(float value, float limit) {
    return value > limit ? limit : value >= -limit ? value : value < -limit ? -limit : 0;
  }
}
