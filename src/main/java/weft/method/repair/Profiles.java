package weft.method.repair;

import java.util.ArrayList;
import java.util.List;
import weft.image.Grid;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * A plane averaged along its stripes, in cells: row i is the profile across the stripes in cell i.
 * It is gathered as steps from each position to the next, so that holes leave no mark.
 *
 * <p>Stripes are told from the picture octave by octave. Each place counts by the inverse of what
 * the picture does around it at that scale, so flat places decide and a particle casts no shadow.
 */
final class Profiles {
  private static final float[] SPLINE = {1 / 16f, 4 / 16f, 6 / 16f, 4 / 16f, 1 / 16f};
  private static final int ROUNDS = 4;

  /** In octave j, the picture is alike over about this times 2^j pixels along the stripes. */
  private static final float ALIKE = 4;

  /** No place counts as flatter than this share of the noise alone would leave it. */
  private static final float FLOOR = 0.5f;

  /** An edge shows in every octave, so the coarser one's activity leads the first round. */
  private static final float INHERITED = 4;

  private final Grid sums;
  private final Grid counts;
  private final int cell;

  /** The best stripes of a variance for one octave's values and their weights. */
  interface Fit {
    Grid of(Grid values, Grid weights, double variance);
  }

  /** Empty profiles, of cells that are {@code cell} pixels long. */
  Profiles(int positions, int cells, int cell) {
    sums = new Grid(positions, cells);
    counts = sums.blank();
    this.cell = cell;
  }

  /** Adds a line across the stripes, whose first value is at position {@code from}. */
  void add(int index, int from, float[] line) {
    float[] sum = sums.row(index);
    float[] count = counts.row(index);
    for (int x = 1; x < line.length; x++) {
      float step = line[x] - line[x - 1];
      if (!Float.isNaN(step)) {
        sum[from + x] += step;
        count[from + x]++;
      }
    }
  }

  /** The mean step to each position from the one before, or NaN. */
  Grid steps() {
    Grid steps = sums.copy();
    for (int index = 0; index < steps.height(); index++) {
      Rows.divide(steps.row(index), counts.row(index));
    }
    return steps;
  }

  /** The share of each cell that was measured. */
  Grid known() {
    Grid known = Rows.scale(counts.copy(), 1f / cell);
    for (float[] row : known.rows()) {
      row[0] = row[Math.min(1, row.length - 1)];
    }
    return known;
  }

  /** Takes a cell's own tilt out of its steps, and fills their gaps with the usual ones. */
  static void level(float[] steps, float[] usual) {
    Ranks tilts = new Ranks();
    for (int x = 0; x < steps.length; x++) {
      tilts.add(steps[x] - usual[x]);
    }
    float tilt = tilts.median();
    for (int x = 0; x < steps.length; x++) {
      steps[x] = Float.isNaN(steps[x]) ? usual[x] : steps[x] - tilt;
    }
  }

  /** The profiles that steps add up to, split into octaves from the finest. */
  static List<Grid> octaves(Grid steps, int count) {
    Grid rest = steps.copy();
    for (float[] row : rest.rows()) {

      for (int x = 1; x < row.length; x++) {
        row[x] += row[x - 1];
      }
    }
    List<Grid> octaves = new ArrayList<>();
    for (int octave = 0; octave < count; octave++) {
      Grid smooth = smooth(rest, 1 << octave);
      octaves.add(Rows.addScaled(rest, -1, smooth));
      rest = smooth;
    }
    return octaves;
  }

  /** The variance in an octave of values with the spectrum white + drift / (2 sin πf)². */
  static double variance(int octave, double white, double drift) {
    int samples = 64;
    double top = Math.min(0.5, 1.0 / (1 << octave));
    double sum = 0;
    for (int i = 0; i < samples; i++) {
      double phase = Math.PI * top * (i + 0.5) / samples;
      double sine = Math.sin(phase);
      double gain = 1;
      for (int finer = 0; finer <= octave; finer++) {
        double square = Math.cos(phase * (1 << finer)) * Math.cos(phase * (1 << finer));
        gain *= finer < octave ? square * square : 1 - square * square;
      }
      sum += gain * gain * (white + drift / (4 * sine * sine));
    }
    return 2 * top * sum / samples;
  }

  Descent descent(float noise, Fit fit) {
    return new Descent(noise, fit);
  }

  /** Finds the stripes from the coarsest octave to the finest. */
  final class Descent {
    private final float noise;
    private final Fit fit;
    private Grid coarser = sums.blank();

    private Descent(float noise, Fit fit) {
      this.noise = noise;
      this.fit = fit;
    }

    /** The stripes in the next octave, given their variance. */
    Grid stripes(Grid values, int octave, double variance) {
      Grid activity = coarser;
      float floor = (float) (FLOOR * variance(octave, noise * noise / cell, 0));
      Grid worth = Rows.scale(known(), 1 / Math.max(1, ALIKE * (1 << octave) / cell));
      Grid stripes = values.blank();
      for (int round = 0; round < ROUNDS; round++) {
        Grid picture = Rows.addScaled(values.copy(), -1, stripes);
        activity = smooth(Rows.multiply(picture, picture), 1 << octave);
        Rows.addScaled(activity, round == 0 ? INHERITED : 0, coarser);
        Grid weights = worth.copy();
        for (int index = 0; index < weights.height(); index++) {
          float[] before = activity.row(Math.max(0, index - 1));
          float[] after = activity.row(Math.min(weights.height() - 1, index + 1));
          weigh(weights.row(index), before, activity.row(index), after, floor);
        }
        stripes = fit.of(values, weights, variance);
      }
      coarser = activity;
      return stripes;
    }
  }

  private static void weigh(
      float[] weights, float[] before, float[] here, float[] after, float floor) {
    for (int x = 0; x < weights.length; x++) {
      weights[x] /= floor + 0.5f * here[x] + 0.25f * (before[x] + after[x]);
    }
  }

  /** Each row smoothed with a cubic spline whose taps are {@code spacing} apart. */
  private static Grid smooth(Grid grid, int spacing) {
    Grid smooth = grid.blank();
    float[][] shifted = new float[SPLINE.length][grid.width()];
    for (int index = 0; index < grid.height(); index++) {
      for (int tap = 0; tap < SPLINE.length; tap++) {
        Grid.copyMirrored(grid.row(index), (tap - 2) * spacing, shifted[tap]);
      }
      RowFilter.combine(smooth.row(index), shifted, SPLINE, SPLINE.length, grid.width());
    }
    return smooth;
  }
}
