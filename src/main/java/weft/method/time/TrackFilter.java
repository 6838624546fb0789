package weft.method.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Grid;
import weft.kernel.Dct;
import weft.kernel.Monitor;
import weft.kernel.RowFilter;
import weft.kernel.Rows;
import weft.method.Scales;
import weft.noise.Correlation;

/**
 * Replaces each frame of a block by a combination of its frames along the motion, found by ridge
 * regression on the {@link Changes} (Herbreteau and Kervrann, "Towards a Unified View of
 * Unsupervised Non-Local Methods for Image Denoising: the NL-Ridge Approach", with time for the
 * group).
 *
 * <p>With X the changes less their mean, one frame a row, the weights are {@code Θ = I - (X Xᵀ / r
 * + I)⁻¹ + 1 / frames}. Where nothing changes that is the mean; frames that change alike are
 * averaged, and an event of one frame is left as it is. No pixels are mixed, so the noise keeps its
 * spectrum, and a frame is left with |Θᵢ|² of its variance.
 */
final class TrackFilter {
  static final int SIDE = 16;

  private static final int STEP = SIDE / 2;

  /** r above. It is low, since what noise is left can still be removed, and what is lost cannot. */
  private static final float RIDGE = 32;

  /** Floats cannot invert a matrix whose trace exceeds its ridge by much more than this. */
  private static final float PRECISION = 2e-6f;

  /** A block keeps its frame if what would be removed has so many times the noise's variance. */
  private static final float MISFIT = 1.6f;

  private final List<Exposure> planes;

  private final int first;
  private final int width;
  private final int height;
  private final Changes changes;
  private final float[] window;
  private final float[][] blocks;
  private final float[][] matrix;
  private final float[] result;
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
    matrix = new Grid(planes.size(), planes.size()).rows();
    result = new float[window.length];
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

  private void filter(int[] lefts, int[] tops) {
    int frames = planes.size();
    weigh(changes.along(lefts, tops));
    for (int frame = 0; frame < frames; frame++) {
      Grid values = planes.get(frame).values();
      for (int y = 0; y < height; y++) {
        System.arraycopy(
            values.row(tops[frame] + y), lefts[frame], blocks[frame], y * width, width);
      }
    }
    float[] share = new float[4 * sums.length];
    for (int wanted = 0; wanted < sums.length; wanted++) {
      int frame = first + wanted;
      float[] weights = sharpened(frame);
      float left = 0;
      for (int other = 0; other < frames; other++) {
        weights[other] = (other == frame ? 1 : 0) - weights[other] + 1f / frames;
        left += weights[other] * weights[other];
      }
      RowFilter.combine(result, blocks, weights, frames, result.length);
      if (misfits(frame, lefts[frame], tops[frame])) {
        System.arraycopy(blocks[frame], 0, result, 0, result.length);
        left = 1;
      }
      float weight = 1 / (float) Math.sqrt(left);
      scatter(sums[wanted], lefts[frame], tops[frame], weight);
      share[4 * wanted] = lefts[frame];
      share[4 * wanted + 1] = tops[frame];
      share[4 * wanted + 2] = weight;
      share[4 * wanted + 3] = weight * left;
    }
    shares.add(share);
  }

  /**
   * A row of 3A² - 2A³, for the inverse A. It moves each eigenvalue away from a half, so that what
   * is noise in the changes is averaged and what is not is left.
   */
  private float[] sharpened(int frame) {
    float[] square = new float[matrix.length];
    float[] cube = new float[matrix.length];
    RowFilter.combine(square, matrix, matrix[frame], matrix.length, matrix.length);
    RowFilter.combine(cube, matrix, square, matrix.length, matrix.length);
    Rows.setScaled(cube, -2, cube);
    Rows.addScaled(cube, 3, square);
    return cube;
  }

  /** Fine detail can change without showing in the features. */
  private boolean misfits(int frame, int left, int top) {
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

  private void scatter(Grid sum, int left, int top, float weight) {
    for (int y = 0; y < height; y++) {
      float[] row = sum.row(top + y);
      for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
        row[left + x] += weight * window[pixel] * result[pixel];
      }
    }
  }

  /** matrix = (X Xᵀ / r + I)⁻¹. */
  private void weigh(float[][] features) {
    int frames = features.length;
    float[][] byFeature = new float[features[0].length][frames];
    float[] mean = new float[byFeature.length];
    for (float[] frame : features) {
      Rows.addScaled(mean, 1f / frames, frame);
    }
    for (int frame = 0; frame < frames; frame++) {
      Rows.addScaled(features[frame], -1, mean);
      for (int feature = 0; feature < mean.length; feature++) {
        byFeature[feature][frame] = features[frame][feature] / RIDGE;
      }
    }
    float trace = 0;
    for (int frame = 0; frame < frames; frame++) {
      RowFilter.combine(matrix[frame], byFeature, features[frame], mean.length, frames);
      trace += matrix[frame][frame];
    }
    for (int frame = 0; frame < frames; frame++) {
      matrix[frame][frame] += 1 + PRECISION * trace;
    }
    invert(matrix);
  }

  /** Gauss and Jordan's elimination in place. A positive definite matrix needs no pivoting. */
  private static void invert(float[][] matrix) {
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      float[] source = matrix[pivot];
      float scale = 1 / source[pivot];
      source[pivot] = 1;
      Rows.setScaled(source, scale, source);
      for (float[] row : matrix) {
        if (row != source) {
          float factor = row[pivot];
          row[pivot] = 0;
          Rows.addScaled(row, -factor, source);
        }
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
