package weft.method.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Grid;
import weft.kernel.Dct;
import weft.kernel.Monitor;
import weft.kernel.RowFilter;
import weft.kernel.Rows;
import weft.noise.Correlation;

/**
 * Replaces each frame of a block by a {@link Mixture} of its frames along the motion. No pixels are
 * mixed, so the noise keeps its spectrum.
 */
final class TrackFilter {
  static final int SIDE = 16;

  private static final int STEP = SIDE / 2;

  /** A block keeps its frame if what would be removed has so many times the noise's variance. */
  private static final float MISFIT = 1.6f;

  private final List<Exposure> planes;

  private final int first;
  private final int width;
  private final int height;
  private final Changes changes;
  private final float[] window;
  private final float[][] blocks;
  private final float[][] terms;
  private final float[] scratch;
  private final Grid[] sums;

  /** For each wanted frame, a row for each block: its corner, its weight and the variance left. */
  private final List<float[]> shares = new ArrayList<>();

  /** Filters {@code count} of the planes, from {@code first} on. */
  TrackFilter(
      List<Exposure> planes,
      List<Displacement> motion,
      int first,
      int count,
      Correlation noise,
      Monitor monitor) {
    this.planes = planes;
    this.first = first;
    Grid like = planes.get(0).values();
    width = Math.min(SIDE, like.width());
    height = Math.min(SIDE, like.height());
    changes = new Changes(planes, noise, monitor);
    window = new float[width * height];
    float[] across = Dct.taper(width);
    float[] down = Dct.taper(height);
    for (int pixel = 0; pixel < window.length; pixel++) {
      window[pixel] = across[pixel % width] * down[pixel / width];
    }
    blocks = new Grid(window.length, planes.size()).rows();
    terms = new Grid(window.length, planes.size()).rows();
    scratch = new float[window.length];
    sums = new Grid[count];
    Arrays.setAll(sums, frame -> like.blank());
    Displacement field = motion.get(0);
    int[] lefts = new int[planes.size()];
    int[] tops = new int[planes.size()];
    for (int row = 0; row + 1 < field.alongX().height(); row++) {
      monitor.progress((double) row / field.alongX().height());
      for (int column = 0; column + 1 < field.alongX().width(); column++) {
        if (track(motion, column, row, lefts, tops)) {
          filter(lefts, tops);
        }
      }
    }
  }

  /**
   * The corners of the block that covers four cells, and whether a wanted frame shows enough of it.
   */
  private boolean track(List<Displacement> motion, int column, int row, int[] lefts, int[] tops) {
    Grid like = planes.get(0).values();
    boolean shown = false;
    for (int frame = 0; frame < lefts.length; frame++) {
      Displacement field = motion.get(frame);
      int left =
          column * STEP
              - Displacement.BORDER
              + Math.round(Displacement.linear(field.alongX(), column + 0.5f, row + 0.5f));
      int top =
          row * STEP
              - Displacement.BORDER
              + Math.round(Displacement.linear(field.alongY(), column + 0.5f, row + 0.5f));
      lefts[frame] = Math.max(0, Math.min(like.width() - width, left));
      tops[frame] = Math.max(0, Math.min(like.height() - height, top));
      shown |=
          frame >= first
              && frame < first + sums.length
              && Math.abs(lefts[frame] - left) < STEP
              && Math.abs(tops[frame] - top) < STEP;
    }
    return shown;
  }

  /**
   * A term's result, which serves all its frames, and the share of the noise that is left in it.
   */
  private record Mixed(float[] values, float left) {}

  private void filter(int[] lefts, int[] tops) {
    Mixture mixture = new Mixture(changes.along(lefts, tops));
    for (int term = 0; term < mixture.terms(); term++) {
      Arrays.fill(terms[term], 0);
    }
    for (int frame = 0; frame < planes.size(); frame++) {
      gather(blocks[frame], planes.get(frame).values(), lefts[frame], tops[frame]);
      Rows.addScaled(terms[mixture.termOf(frame)], mixture.share(frame), blocks[frame]);
    }
    Mixed[] results = new Mixed[mixture.terms()];
    float[] share = new float[4 * sums.length];
    for (int wanted = 0; wanted < sums.length; wanted++) {
      int frame = first + wanted;
      int term = mixture.termOf(frame);
      if (results[term] == null) {
        results[term] = mix(mixture.weights(frame));
      }
      Mixed result =
          misfits(results[term].values, frame, lefts[frame], tops[frame])
              ? new Mixed(blocks[frame], 1)
              : results[term];
      float weight = 1 / (float) Math.sqrt(result.left);
      Rows.setScaled(scratch, weight, result.values);
      Rows.multiply(scratch, window);
      scatter(sums[wanted], scratch, lefts[frame], tops[frame]);
      share[4 * wanted] = lefts[frame];
      share[4 * wanted + 1] = tops[frame];
      share[4 * wanted + 2] = weight;
      share[4 * wanted + 3] = weight * result.left;
    }
    shares.add(share);
  }

  private Mixed mix(float[] weights) {
    float[] values = new float[window.length];
    RowFilter.combine(values, terms, weights, weights.length, values.length);
    return new Mixed(values, Mixture.squares(weights));
  }

  private void gather(float[] block, Grid values, int left, int top) {
    for (int y = 0; y < height; y++) {
      System.arraycopy(values.row(top + y), left, block, y * width, width);
    }
  }

  /** Fine detail can change without showing in the features. */
  private boolean misfits(float[] result, int frame, int left, int top) {
    float squares = 0;
    float[] block = blocks[frame];
    for (int pixel = 0; pixel < result.length; pixel++) {
      squares += (block[pixel] - result[pixel]) * (block[pixel] - result[pixel]);
    }
    Grid variance = planes.get(frame).variance();
    float expected = 0;
    for (int y = 0; y < 4; y++) {
      float[] row = variance.row((top + (2 * y + 1) * height / 8) / 2);
      for (int x = 0; x < 4; x++) {
        expected += row[(left + (2 * x + 1) * width / 8) / 2] / 16;
      }
    }
    return squares > MISFIT * expected * result.length;
  }

  private void scatter(Grid sum, float[] block, int left, int top) {
    for (int y = 0; y < height; y++) {
      float[] row = sum.row(top + y);
      for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
        row[left + x] += block[pixel];
      }
    }
  }

  /** A wanted frame and its variance. Where no block came by, the frame stands as it was. */
  Grid[] take(int wanted) {
    Exposure plane = planes.get(first + wanted);
    Grid like = plane.values();
    Grid weights = new Grid(like.width() + width - 1, like.height() + height - 1);
    Grid lefts = weights.blank();
    for (float[] share : shares) {
      int x = (int) share[4 * wanted] + width - 1;
      int y = (int) share[4 * wanted + 1] + height - 1;
      weights.row(y)[x] += share[4 * wanted + 2];
      lefts.row(y)[x] += share[4 * wanted + 3];
    }
    Grid totals = spread(weights, like);
    float least = 1e-3f;
    Grid values = Scales.ratio(Rows.addScaled(sums[wanted], least, like), totals, least);
    Grid left =
        Scales.ratio(
            Rows.addScaled(spread(lefts, like), least, like.blank().fill(1)), totals, least);
    return new Grid[] {values, Rows.multiply(left, Scales.enlarged(plane.variance(), 2, like))};
  }

  /** Spreads what was entered at the blocks' corners over the blocks, by the window. */
  private Grid spread(Grid corners, Grid like) {
    Grid spread = like.blank();
    RowFilter alongRow = new RowFilter(Dct.taper(width), like.width());
    float[] down = Dct.taper(height);
    float[] columns = new float[corners.width()];
    for (int y = 0; y < like.height(); y++) {
      RowFilter.combine(
          columns, Arrays.copyOfRange(corners.rows(), y, y + height), down, height, columns.length);
      alongRow.apply(spread.row(y), columns, like.width());
    }
    return spread;
  }
}
