package weft.method.repair;

import weft.image.Box;
import weft.image.Grid;

/**
 * Runs of a scan line that jump away from the line above, with an abrupt end, and from which the
 * scan is back within a few lines. Lines are mended from the top down, each against the mended one
 * above, which also undoes scars that touch.
 *
 * @param threshold the least jump, in standard deviations of the noise
 * @param strict whether to take only thin, even runs that are abrupt at both ends
 */
record Scars(Grain grain, float threshold, boolean strict) implements Remedy {
  private static final int SHORTEST = 8;
  private static final int LONGEST = 240;

  /** Where scars overlap, a piece as short as this may be left of one. */
  private static final int STUB = 4;

  private static final int THICKEST = 4;

  /** An abrupt end is judged by so many pixels to either side. */
  private static final int END = 3;

  /** The threshold for a scar or two in an otherwise sound plane. */
  private static final float LONE = 9;

  /** Where a few runs pass this threshold, the scanner makes scars, and all are taken. */
  private static final float CLEAR = 5;

  private static final float FAINT = 2.8f;
  private static final int MANY = 3;

  /** A pixel speaks for a run by how far it jumps beyond this many deviations, up to a limit. */
  private static final float DOUBT = 2;

  private static final float MOST_SAY = 2.5f;
  private static final float LEAST_EVIDENCE = 9;

  /** A run is cut where the means to either side differ by this many errors of a pixel's noise. */
  private static final float CHANGE = 7;

  /** The lines beside a scar may share this much of its jump; beside a fibre they share more. */
  private static final float BLUR = 0.3f;

  /** Prescribes the thresholds that suit a plane, unless all of it is seen to have no scar. */
  static void examine(Exam exam) {
    int clear = exam.isNamed(Defect.SCARS) ? MANY : clear(exam);
    if (clear >= MANY) {
      exam.prescribe(new Scars(exam.grain(), FAINT, false));
    } else if (clear > 0) {
      exam.prescribe(new Scars(exam.grain(), LONE, true));
    } else if (!exam.isWhole()) {
      exam.prescribeBeyondSample(new Scars(exam.grain(), LONE, true));
    }
  }

  static boolean areMany(Exam exam) {
    return clear(exam) >= MANY;
  }

  private static int clear(Exam exam) {
    return new Scars(exam.grain(), CLEAR, true).mendAll(exam.sample().copy());
  }

  @Override
  public Defect defect() {
    return Defect.SCARS;
  }

  @Override
  public int reachX() {
    return LONGEST + 2 * SHORTEST;
  }

  @Override
  public int reachY() {
    return 6 * THICKEST;
  }

  @Override
  public void mend(Grid tile, Box place) {
    mendAll(tile);
  }

  /** Mends a tile, and returns in how many separate places. */
  private int mendAll(Grid tile) {
    int places = 0;
    boolean mendedAbove = false;
    for (int y = 1; y < tile.height() - 1; y++) {
      boolean mended = false;
      // Scars that overlap in one line come off one after another.
      for (int layer = 0; layer < 3 && new Line(tile, y).mend(); layer++) {
        mended = true;
      }
      places += mended && !mendedAbove ? 1 : 0;
      mendedAbove = mended;
    }
    return places;
  }

  /** One line of a tile, and how far each pixel jumps from where the lines above lead. */
  private final class Line {
    private final Grid tile;
    private final int y;
    private final float[] row;
    private final float[] above;
    private final float[] jumps;
    private final Ranks ranks = new Ranks();

    /** How many lines share the last {@link #jump} that was measured. */
    private int thickness;

    Line(Grid tile, int y) {
      this.tile = tile;
      this.y = y;
      row = tile.row(y);
      above = tile.row(y - 1);
      jumps = new float[row.length];
      int last = Math.min(tile.height() - 1, y < 6 ? y + THICKEST + 4 : y - 2);
      int first = Math.max(0, last - 4);
      setJumps(jumps, row, above, tile.row(last), tile.row(first), 1f / (last - first));
    }

    private static void setJumps(
        float[] jumps, float[] row, float[] above, float[] last, float[] first, float perLine) {
      for (int x = 0; x < jumps.length; x++) {
        jumps[x] = row[x] - above[x] - perLine * (last[x] - first[x]);
      }
    }

    /** Tries each run with the most evidence that its stretch of the line has. */
    boolean mend() {
      boolean mended = false;
      float least = DOUBT * grain.least();
      for (int x = 0; x + SHORTEST <= row.length; x++) {
        float first = jumps[x];
        if (Math.abs(first) > least && Math.abs(first + jumps[x + 1] + jumps[x + 2]) > 3 * least) {
          float noise = grain.at(above[x]);
          int end = extent(x, Math.signum(first) / noise);
          if (end > x) {
            mended |= end - x >= (strict ? SHORTEST - 2 : STUB) && mendRun(x, end);
            x = end - 1;
          }
        }
      }
      return mended;
    }

    /** Where the evidence for a run from {@code start} is highest, if it is enough. */
    private int extent(int start, float scale) {
      float sum = 0;
      float best = LEAST_EVIDENCE;
      int end = start;
      for (int x = start; x < row.length && sum >= 0 && (end == start || sum > best - 12); x++) {
        float say = jumps[x] * scale - DOUBT;
        sum += say > MOST_SAY ? MOST_SAY : say > -2 * MOST_SAY ? say : -MOST_SAY;
        if (sum > best) {
          best = sum;
          end = x + 1;
        }
      }
      return end;
    }

    private boolean mendRun(int roughStart, int roughEnd) {
      float rough = median(jumps, roughStart, roughEnd);
      int middle = (roughStart + roughEnd) / 2;
      int start = edge(middle, roughStart - SHORTEST, -1, rough);
      int end = edge(middle, roughEnd + SHORTEST, 1, rough) + 1;
      float noise = grain.at(median(above, start, end));
      boolean tall = !strict && Math.abs(rough) > LONE * noise;
      if (end - start < (tall ? STUB : SHORTEST) || end - start > LONGEST) {
        return false;
      }
      int abrupt = (drops(start, -1, rough) ? 1 : 0) + (drops(end - 1, 1, rough) ? 1 : 0);
      if (abrupt < (strict ? 2 : tall ? 0 : 1)) {
        return false;
      }
      return strict ? lower(start, end, noise) : lowerInPieces(start, end, noise);
    }

    /** Cuts a run wherever its jump changes, as it does where scars overlap. */
    private boolean lowerInPieces(int start, int end, float noise) {
      double total = 0;
      for (int x = start; x < end; x++) {
        total += Float.isNaN(jumps[x]) ? 0 : jumps[x];
      }
      double sum = 0;
      double best = CHANGE * noise;
      int cut = start;
      for (int x = start + 1; x < end - 1; x++) {
        sum += Float.isNaN(jumps[x - 1]) ? 0 : jumps[x - 1];
        double share = (double) (x - start) / (end - start);
        double change = Math.abs(sum - share * total) / Math.sqrt(share * (end - x));
        if (change > best && x > start + 1) {
          best = change;
          cut = x;
        }
      }
      if (cut == start) {
        return lower(start, end, noise);
      }
      boolean first = lowerInPieces(start, cut, noise);
      return lowerInPieces(cut, end, noise) || first;
    }

    private boolean lower(int start, int end, float noise) {
      float jump = jump(start, end, noise);
      float rough = median(jumps, start, end);
      if (!(jump / rough > 0.5f && Math.abs(jump) > threshold * noise + 2 * grain.event())) {
        return false;
      }
      float uneven = ranks.deviation(rough);
      if (strict && uneven > Math.abs(jump) / 3) {
        return false;
      }
      for (int x = start; x < end; x++) {
        // A run that merely jumped keeps its detail; what strays from it follows the line above.
        boolean strays = Math.abs(jumps[x] - jump) > 5 * noise;
        row[x] -= strays ? jumps[x] : jump;
        // The lines below go with it: alone, a faint one may not pass the threshold.
        for (int line = 1; line < thickness && !strays; line++) {
          tile.row(y + line)[x] -= jump;
        }
      }
      return true;
    }

    /** The last pixel toward {@code limit} up to which the line is nearer the jump than 0. */
    private int edge(int from, int limit, int step, float jump) {
      float sum = 0;
      float best = 0;
      int edge = from;
      for (int x = from + step; x != limit && x >= 0 && x < row.length; x += step) {
        float share = jumps[x] / jump;
        sum += Float.isNaN(share) ? 0 : Math.max(-0.5f, Math.min(0.5f, share - 0.5f));
        if (sum > best) {
          best = sum;
          edge = x;
        }
      }
      return edge;
    }

    /** Whether the line itself, and not the one above, falls back just beyond a pixel. */
    private boolean drops(int last, int outward, float jump) {
      int beyond = last + END * outward;
      if (beyond < 0 || beyond >= row.length) {
        return false;
      }
      float own = 0;
      float apart = 0;
      for (int i = 0; i < END; i++) {
        own += row[last - i * outward] - row[last + (i + 1) * outward];
        apart += jumps[last - i * outward] - jumps[last + (i + 1) * outward];
      }
      return own / (END * jump) > 0.5f && apart / (END * jump) > (strict ? 0.75f : 0.55f);
    }

    /** The jump of a run, if it is sharp above and the scan comes back below; or else NaN. */
    private float jump(int start, int end, float noise) {
      float[] steps = new float[THICKEST + 6];
      for (int line = 0; line < steps.length; line++) {
        steps[line] = step(y + line - 3, start, end);
      }
      float trend = median(steps, 0, steps.length);
      float jump = steps[3] - trend;
      if ((steps[2] - trend) / jump > BLUR) {
        return Float.NaN;
      }
      float left = 1;
      boolean level = true;
      for (int lines = 1; lines <= (strict ? 2 : THICKEST); lines++) {
        float back = (trend - steps[3 + lines]) / jump;
        left -= back;
        boolean matches = Math.abs(back - 1) < BLUR;
        if (strict
            ? matches && Math.abs((steps[4 + lines] - trend) / jump) < BLUR
            : back > BLUR && left < 0.5f) {
          boolean same = Math.abs(jump * (back - 1)) < 5 * noise / Math.sqrt(end - start);
          thickness = level && same && Math.abs(jump) < CLEAR * noise ? lines : 1;
          return same ? jump * (1 + back) / 2 : jump;
        }
        level &= Math.abs(back) < BLUR;
      }
      return Float.NaN;
    }

    /** The typical step from the line above to a line, over a run. */
    private float step(int line, int start, int end) {
      ranks.clear();
      for (int x = start; x < end && line > 0 && line < tile.height(); x++) {
        ranks.add(tile.row(line)[x] - tile.row(line - 1)[x]);
      }
      return ranks.midmean();
    }

    private float median(float[] values, int start, int end) {
      ranks.clear();
      for (int x = start; x < end; x++) {
        ranks.add(values[x]);
      }
      return ranks.median();
    }
  }
}
