package weft.method.repair;

import java.util.EnumSet;
import java.util.Set;
import weft.kernel.Statistics;

/**
 * Plain sums that tell whether a sample may have a defect. A sound one is spared the examination,
 * whose code takes a new Java a tenth as long to load and compile as a small image takes to
 * denoise. This code runs mostly in the interpreter, so it reads few pixels and calls little.
 */
final class Hints {
  private static final int LEAST_SIDE = 24;
  private static final int NOISE_BLOCKS = 600;

  /** Spikes, scars and a comb are sought in one line of so many. It is odd, for the comb. */
  private static final int EVERY = 3;

  /** In deviations of the noise, the least jump from the line above of a scar, and of a spike. */
  private static final double SCAR = 4;

  private static final double SPIKE = 8;
  private static final int SHORTEST_SCAR = 8;

  /** Bright places are noisier: a jump must also pass this share of that, by the steps near it. */
  private static final double LOCAL = 0.8;

  /** The standard errors that hint at a comb. Chance gives them to one sample in a hundred. */
  private static final double COMB = 2.7;

  /** Values are held to so many deviations of the noise, so that no edge outvotes the rest. */
  private static final double LIMIT = 4;

  /** Stripes are sought between lines so far apart, which little of a specimen's detail spans. */
  private static final int APART = 16;

  /**
   * Detail is a pixel's height over the chord between these two. Equal ones would miss a period.
   */
  private static final int BEFORE = 3;

  private static final int AFTER = 7;

  /** The standard errors that hint at stripes, all over the sample. */
  private static final double STRIPES = 3.6;

  private final double[][] rows;
  private final int width;
  private final double noise;
  private final Set<Defect> defects = EnumSet.noneOf(Defect.class);

  Hints(double[][] rows) {
    this.rows = rows;
    width = rows[0].length;
    noise = isTiny() ? 0 : noise();
  }

  /** The kinds that are worth examining. Lines stand for bands and streaks too. */
  Set<Defect> defects() {
    for (int y = 2; y < rows.length - 2 && noise > 0; y += EVERY) {
      seekJumps(y);
    }
    if (comb() > COMB) {
      defects.add(Defect.COMB);
    }
    if (!isTiny() && stripes() > STRIPES) {
      defects.add(Defect.LINES);
    }
    return defects;
  }

  /**
   * A line that lies aside differs from its neighbours by their slope, with a sign that alternates.
   * If it lies far aside, it is less like the next line than like the one after.
   */
  private double comb() {
    double[] sums = new double[4];
    for (int y = 1; y < rows.length - 1 && noise > 0; y += EVERY) {
      compare(y, sums);
    }
    return Math.max(Math.abs(sums[0]) / Math.sqrt(sums[1]), sums[2] / Math.sqrt(sums[3]));
  }

  /** Lines, bands and streaks all repeat a line's detail far away, moved by their slant. */
  private double stripes() {
    return Math.max(repeats(true), repeats(false));
  }

  private boolean isTiny() {
    return Math.min(width, rows.length) < LEAST_SIDE;
  }

  /** As {@link Grain} measures it, but at all brightnesses together. */
  private double noise() {
    double[] sizes = new double[NOISE_BLOCKS];
    int count = 0;
    for (int block = 0; block < NOISE_BLOCKS; block++) {
      int x = block * 101 % (width - 1);
      int y = block * (rows.length - 1) / NOISE_BLOCKS;
      sizes[count] =
          Math.abs(rows[y][x] - rows[y][x + 1] - rows[y + 1][x] + rows[y + 1][x + 1]) / 2;
      count += sizes[count] > 0 ? 1 : 0;
    }
    return count == 0
        ? 0
        : Ranks.DEVIATIONS_PER_MEDIAN * Statistics.select(sizes, count, count / 2);
  }

  private void seekJumps(int y) {
    double[] row = rows[y];
    double[] above = rows[y - 1];
    double least = SCAR * noise;
    for (int x = 3; x < row.length - 3; x++) {
      double jump = row[x] - above[x];
      if (jump > least || jump < -least) {
        if (isSpike(x, y) || isSpike(x, y - 1)) {
          defects.add(Defect.SPIKES);
        } else if (startsScar(x, y, jump)) {
          defects.add(Defect.SCARS);
        }
      }
    }
  }

  private boolean isSpike(int x, int y) {
    double[] row = rows[y];
    double jump = row[x] - rows[y - 1][x];
    return Math.abs(jump) > SPIKE * noise
        && (row[x] - rows[y + 1][x]) / jump > 0.7
        && (2 * row[x] - row[x - 1] - row[x + 1]) / jump > 0.9
        && (2 * row[x] - row[x - 3] - row[x + 3]) / jump > 1.4
        && Math.abs(jump) > LOCAL * SPIKE * roughness(x, y);
  }

  /** Whether the line leaves the one above here, stays away, and the scan is back below. */
  private boolean startsScar(int x, int y, double jump) {
    double[] row = rows[y];
    double[] above = rows[y - 1];
    if (x + SHORTEST_SCAR > width || !((row[x] - row[x - 1]) / jump > 0.6)) {
      return false;
    }
    double below = 0;
    for (int at = x; at < x + SHORTEST_SCAR; at++) {
      if (!((row[at] - above[at]) / jump > 0.5)) {
        return false;
      }
      below += (rows[y + 2][at] - above[at]) / jump;
    }
    return Math.abs(below) < 0.3 * SHORTEST_SCAR && Math.abs(jump) > LOCAL * SCAR * roughness(x, y);
  }

  /** The mean step along the lines above and two below a pixel; 0 beside a hole. */
  private double roughness(int x, int y) {
    double sum = 0;
    for (int at = x - 3; at < x + 3; at++) {
      sum += Math.abs(rows[y - 1][at + 1] - rows[y - 1][at]);
      sum += Math.abs(rows[y + 2][at + 1] - rows[y + 2][at]);
    }
    return sum > 0 ? sum / 12 : 0;
  }

  /** Adds a line's lean and its excess of difference to the sums, each with its square. */
  private void compare(int y, double[] sums) {
    double[] above = rows[y - 1];
    double[] row = rows[y];
    double[] below = rows[y + 1];
    double scale = 1 / (LIMIT * noise);
    double lean = 0;
    double excess = 0;
    for (int x = 2; x < row.length - 2; x += 2) {
      double slope = above[x + 2] + below[x + 2] - above[x - 2] - below[x - 2];
      double up = (row[x] - above[x]) * scale;
      double across = (below[x] - above[x]) * scale;
      double product = (up - across / 2) * slope * scale / 2;
      double more = (up < 0 ? -up : up) - (across < 0 ? -across : across);
      lean += product > 1 ? 1 : product >= -1 ? product : product < -1 ? -1 : 0;
      excess += more > 1 ? 1 : more >= -1 ? more : more < -1 ? -1 : 0;
    }
    sums[0] += y % 2 == 0 ? lean : -lean;
    sums[1] += lean * lean;
    sums[2] += excess;
    sums[3] += excess * excess;
  }

  /** The mean evidence in the two quarters that have least, at the slant that has most. */
  private double repeats(boolean alongRows) {
    int half = (alongRows ? width : rows.length) / 2;
    int length = Math.min(Long.SIZE, half - Math.max(BEFORE, AFTER));
    long[][] quarters = new long[4][(alongRows ? rows.length : width) / 2];
    for (int quarter = 0; quarter < 4; quarter++) {
      long[] lines = quarters[quarter];
      int start = quarter % 2 == 0 ? BEFORE : 2 * half - AFTER - length;
      for (int line = 0; line < lines.length; line++) {
        int at = quarter / 2 * lines.length + line;
        lines[line] = alongRows ? signs(rows[at], start, length) : signs(at, start, length);
      }
    }
    int apart = Math.min(APART, Math.min(length, quarters[0].length) / 3);
    double most = 0;
    for (int shift = -apart; shift <= apart; shift++) {
      double least = Double.POSITIVE_INFINITY;
      double second = Double.POSITIVE_INFINITY;
      for (int quarter = 0; quarter < 4 && least + second > 2 * most; quarter++) {
        double evidence = agreement(quarters[quarter], length, apart, shift);
        second = Math.min(second, Math.max(least, evidence));
        least = Math.min(least, evidence);
      }
      most = Math.max(most, (least + second) / 2);
    }
    return most;
  }

  /** The signs of a row's detail, a bit for each pixel. */
  private static long signs(double[] row, int start, int length) {
    long bits = 0;
    for (int x = start; x < start + length; x++) {
      boolean high = (BEFORE + AFTER) * row[x] > AFTER * row[x - BEFORE] + BEFORE * row[x + AFTER];
      bits = bits << 1 | (high ? 1 : 0);
    }
    return bits;
  }

  private long signs(int x, int start, int length) {
    double[][] all = rows;
    long bits = 0;
    for (int y = start; y < start + length; y++) {
      boolean high =
          (BEFORE + AFTER) * all[y][x] > AFTER * all[y - BEFORE][x] + BEFORE * all[y + AFTER][x];
      bits = bits << 1 | (high ? 1 : 0);
    }
    return bits;
  }

  /** By how many standard errors more signs agree than by chance. */
  private static double agreement(long[] lines, int length, int apart, int shift) {
    int overlap = length - Math.abs(shift);
    long mask = -1L >>> (Long.SIZE - overlap);
    int both = 0;
    int set = 0;
    for (int line = apart; line < lines.length; line++) {
      long first = (shift > 0 ? lines[line] >>> shift : lines[line]) & mask;
      long second = (shift < 0 ? lines[line - apart] >>> -shift : lines[line - apart]) & mask;
      both += Long.bitCount(first & second);
      set += Long.bitCount(first) + Long.bitCount(second);
    }
    double count = (double) overlap * (lines.length - apart);
    double share = set / (2 * count);
    return (both / count - share * share) / (share * (1 - share) + 1e-9) * Math.sqrt(count);
  }
}
