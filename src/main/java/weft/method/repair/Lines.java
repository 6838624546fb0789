package weft.method.repair;

import java.util.Arrays;
import java.util.List;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.LeastSquares;
import weft.kernel.Rows;

/** An offset for each row, or for each column, of a whole plane. */
final class Lines implements Remedy {
  private static final long serialVersionUID = 1;
  private static final int SHORTEST_CELL = 8;
  private static final int MOST_CELLS = 128;
  private static final int LEAST_SIDE = 24;

  /** A step this many deviations out of the others, in nearly every cell, is a jump. */
  private static final float JUMP = 6;

  private static final double NEARLY_ALL = 0.1;

  /** More lone lines than this share are a pattern in the picture. */
  private static final double MOST_LONE = 0.015;

  private final boolean rows;
  private final float[] offsets;

  private Lines(boolean rows, float[] offsets) {
    this.rows = rows;
    this.offsets = offsets;
  }

  /** Looks at every row and column of a plane. */
  static void examine(Exam exam) {
    Sheet sheet = exam.sheet();
    if (Math.min(sheet.width(), sheet.height()) < LEAST_SIDE) {
      return;
    }
    int cellX = cell(sheet.width());
    int cellY = cell(sheet.height());
    Profiles ofRows = new Profiles(sheet.height(), (sheet.width() - 1) / cellX + 1, cellX);
    Profiles ofColumns = new Profiles(sheet.width(), (sheet.height() - 1) / cellY + 1, cellY);
    for (Box part : sheet.parts()) {
      exam.monitor().checkCancelled();
      // With the row above and the column to the left, for the steps into this part.
      int left = Math.max(0, part.x() - 1);
      int top = Math.max(0, part.y() - 1);
      int right = part.x() + part.width();
      int bottom = part.y() + part.height();
      Grid tile = sheet.read(new Box(left, top, right - left, bottom - top));
      Grid turned = Shifts.transposed(tile);
      for (int x = part.x(); x < right; x++) {
        ofRows.add(x / cellX, top, turned.row(x - left));
      }
      for (int y = part.y(); y < bottom; y++) {
        ofColumns.add(y / cellY, left, tile.row(y - top));
      }
    }
    examine(exam, ofRows, true);
    examine(exam, ofColumns, false);
  }

  private static int cell(int length) {
    return Math.max(SHORTEST_CELL, (length - 1) / MOST_CELLS + 1);
  }

  private static void examine(Exam exam, Profiles profiles, boolean rows) {
    Grid steps = profiles.steps();
    float noise = exam.grain().typical();
    boolean named = exam.isNamed(Defect.LINES);
    float[] common = LineSpectrum.common(steps, 0, steps.height());
    float[] trend = trend(common);
    Rows.addScaled(common, -1, trend);
    float[] jumps = jumps(steps, common, trend, noise);
    for (float[] row : steps.rows()) {
      Rows.addScaled(row, -1, trend);
      Rows.addScaled(row, -1, jumps);
    }
    LineSpectrum spectrum = LineSpectrum.of(steps, exam.isHeightMap());
    boolean rough = spectrum.isRough(noise, named) && (named || isEverywhere(steps, common));
    boolean smooth = spectrum.isSmooth(noise);
    // A surface is scanned along its rows: what runs down its columns is its lay.
    if (!named && (smooth || (exam.isHeightMap() && !rows))) {
      if (rough || smooth) {
        exam.doubt(Defect.LINES);
      }
      return;
    }
    boolean drifts = rough && spectrum.drift() > 0 && (named || exam.isHeightMap());
    boolean tipChanges = exam.isHeightMap() && (named || areErratic(jumps));
    float[] offsets = drifts || tipChanges ? sums(jumps) : lone(jumps, named || rough);
    if (rough || smooth) {
      Rows.addScaled(common, -1, jumps);
      for (float[] row : steps.rows()) {
        Profiles.level(row, common);
      }
      float least = exam.grain().least();
      untilt(steps, offsets(profiles, steps, spectrum, smooth, least));
      Rows.addScaled(offsets, 1, offsets(profiles, steps, spectrum, smooth, least));
    }
    if (rough || smooth || tipChanges) {
      float mean = (float) (Rows.sum(offsets) / offsets.length);
      for (int at = 0; at < offsets.length; at++) {
        offsets[at] -= mean;
      }
    }
    if (!Arrays.equals(offsets, new float[offsets.length])) {
      exam.prescribe(new Lines(rows, offsets));
    }
  }

  /** Whether the common steps are in nearly every cell, and not only where the objects are. */
  private static boolean isEverywhere(Grid steps, float[] common) {
    Ranks shares = new Ranks();
    for (float[] row : steps.rows()) {
      double agreement = 0;
      double size = 0;
      for (int at = 0; at < row.length; at++) {
        if (!Float.isNaN(row[at])) {
          agreement += row[at] * Math.signum(common[at]);
          size += Math.abs(common[at]);
        }
      }
      shares.add(agreement / size);
    }
    return shares.quantile(2 * NEARLY_ALL) > 0.3f;
  }

  /** The straight line through the steps: the plane's tilt and curvature, which stay. */
  private static float[] trend(float[] common) {
    Ranks ranks = new Ranks();
    for (float step : common) {
      ranks.add(step);
    }
    float median = ranks.median();
    float limit = JUMP * ranks.deviation(median);
    LeastSquares fit = new LeastSquares(2);
    for (int at = 1; at < common.length; at++) {
      double place = (double) at / common.length;
      double held = Math.max(median - limit, Math.min(median + limit, common[at]));
      // Tapered, since the first and last lines' own offsets would tilt it.
      fit.add(new double[] {1, place}, held, place * (1 - place));
    }
    double[] line = fit.solve();
    float[] trend = new float[common.length];
    for (int at = 0; at < trend.length; at++) {
      trend[at] = (float) (line[0] + line[1] * at / trend.length);
    }
    return trend;
  }

  /** Takes out what is left of the trend, which shows clearly beside a first guess at offsets. */
  private static void untilt(Grid steps, float[] guess) {
    float[] usual = new float[guess.length];
    for (int at = 1; at < guess.length; at++) {
      usual[at] = guess[at] - guess[at - 1];
    }
    float[] rest = LineSpectrum.common(steps, 0, steps.height());
    Rows.addScaled(rest, -1, usual);
    float[] trend = trend(rest);
    for (float[] row : steps.rows()) {
      Rows.addScaled(row, -1, trend);
      Profiles.level(row, usual);
    }
  }

  /** The steps that are far larger than the rest, sharp, and the same from end to end. */
  private static float[] jumps(Grid steps, float[] common, float[] trend, float noise) {
    Ranks ranks = new Ranks();
    for (float step : common) {
      ranks.add(step);
    }
    float least = Math.max(JUMP * ranks.deviation(0), noise);
    float[] jumps = new float[common.length];
    for (int at = 1; at < common.length; at++) {
      float step = common[at];
      float beside = Math.max(common[at - 1] / step, common[(at + 1) % common.length] / step);
      if (Math.abs(step) > least && beside < 0.3f) {
        ranks.clear();
        for (float[] row : steps.rows()) {
          ranks.add((row[at] - trend[at]) / step);
        }
        jumps[at] = ranks.quantile(NEARLY_ALL) > 0.5f ? step : 0;
      }
    }
    return jumps;
  }

  /** Whether there are several jumps, up and down and of all sizes, unlike a grating's steps. */
  private static boolean areErratic(float[] jumps) {
    Ranks sizes = new Ranks();
    int upward = 0;
    for (float jump : jumps) {
      sizes.add(jump == 0 ? Double.NaN : Math.abs(jump));
      upward += jump > 0 ? 1 : 0;
    }
    return sizes.count() > 2
        && upward % sizes.count() > 0
        && sizes.quantile(0.9) > 2 * sizes.quantile(0.1);
  }

  private static float[] sums(float[] jumps) {
    float[] sums = jumps.clone();
    for (int at = 1; at < sums.length; at++) {
      sums[at] += sums[at - 1];
    }
    return sums;
  }

  /** The offsets of single lines that jump out and back. A jump that stays is an edge. */
  private static float[] lone(float[] jumps, boolean anyNumber) {
    float[] offsets = new float[jumps.length];
    int count = 0;
    for (int at = 2; at < jumps.length - 2; at++) {
      if (Math.abs(jumps[at] + jumps[at + 1]) < 0.3f * Math.abs(jumps[at])) {
        offsets[at] = (jumps[at] - jumps[at + 1]) / 2;
        count++;
      }
    }
    return anyNumber || count <= MOST_LONE * jumps.length ? offsets : new float[jumps.length];
  }

  private static float[] offsets(
      Profiles profiles, Grid steps, LineSpectrum spectrum, boolean all, float noise) {
    int count = 31 - Integer.numberOfLeadingZeros(steps.width()) - 2;
    List<Grid> octaves = Profiles.octaves(steps, count);
    float[] offsets = new float[steps.width()];
    Profiles.Descent descent = profiles.descent(noise, Lines::weightedMeans);
    for (int octave = count - 1; octave >= 0; octave--) {
      Grid values = octaves.get(octave);
      double variance =
          all
              ? Rows.dot(values, values) / values.width() / values.height() + Float.MIN_NORMAL
              : Profiles.variance(octave, spectrum.white(), spectrum.drift());
      Grid found = Grid.wrap(new float[][] {descent.stripes(values, octave, variance).row(0)});
      // Far more than the finest octave foretells is something in the picture that spans it.
      double excess = Rows.dot(found, found) / found.width() / (2 * variance);
      Rows.addScaled(offsets, (float) (1 / Math.max(1, excess * excess)), found.row(0));
    }
    return offsets;
  }

  /** One value for all cells: Σ w v / (Σ w + 1 / variance). */
  private static Grid weightedMeans(Grid values, Grid weights, double variance) {
    float[] means = new float[values.width()];
    float[] totals = new float[values.width()];
    Arrays.fill(totals, (float) (1 / variance));
    for (int index = 0; index < values.height(); index++) {
      Rows.addProduct(means, values.row(index), weights.row(index));
      Rows.addScaled(totals, 1, weights.row(index));
    }
    Rows.divide(means, totals);
    float[][] all = new float[values.height()][];
    Arrays.fill(all, means);
    return Grid.wrap(all);
  }

  @Override
  public Defect defect() {
    return Defect.LINES;
  }

  @Override
  public String detail() {
    return rows ? "rows" : "columns";
  }

  @Override
  public void mend(Grid tile, Box place) {
    float[] line = new float[tile.width()];
    if (!rows) {
      System.arraycopy(offsets, place.x(), line, 0, line.length);
    }
    for (int y = 0; y < tile.height(); y++) {
      if (rows) {
        Arrays.fill(line, offsets[place.y() + y]);
      }
      Rows.addScaled(tile.row(y), -1, line);
    }
  }
}
