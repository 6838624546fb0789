package weft.kernel;

import java.util.Arrays;
import weft.image.Grid;

/**
 * The orthonormal DCT of overlapping windows of rows, for all columns at once. Used on a plane and
 * then on the transposed coefficients, it is the DCT of square windows. The windows are fixed in
 * the image, so all tiles share them. An instance holds one thread's scratch.
 *
 * <p>Lee, "A New Algorithm to Compute the Discrete Cosine Transform": the even frequencies are the
 * DCT of a folded window's sums, and the odd ones follow from that of its scaled differences.
 */
public final class SlidingDct {
  private final int side;
  private final int step;
  private final int top;
  private final int windows;
  private final int height;
  private final float[] taper;
  private final float[] totals;

  /** 1 / 2cos(π (i + ½) / n) at n / 2 + i, for each length n of the recursion. */
  private final float[] secants;

  private final float[][] rows;
  private final float[][] reordered;

  /**
   * Windows of {@code side} rows, a power of two, every {@code step} rows of planes of one size.
   *
   * @param firstRow the image row of a plane's first row
   */
  public SlidingDct(int side, int step, int width, int height, int firstRow) {
    this.side = side;
    this.step = step;
    this.height = height;
    top = -(side - step) / 2 - firstRow % step;
    windows = (firstRow % step + height + step - 1) / step;
    taper = Dct.taper(side);
    totals = new float[height];
    for (int window = 0; window < windows; window++) {
      for (int y = Math.max(0, start(window)); y < Math.min(height, start(window) + side); y++) {
        totals[y] += taper[y - start(window)];
      }
    }
    secants = new float[side];
    for (int i = 1; i < side; i++) {
      int half = Integer.highestOneBit(i);
      secants[i] = (float) (0.5 / Math.cos(Math.PI * (i - half + 0.5) / (2 * half)));
    }
    rows = new Grid(width, side).rows();
    reordered = new float[side][];
  }

  public int windows() {
    return windows;
  }

  /** Fills {@code coefficients[frequency][x]}. The plane is mirrored at its borders. */
  public void analyse(Grid plane, int window, float[][] coefficients) {
    for (int y = 0; y < side; y++) {
      System.arraycopy(
          plane.row(Grid.mirror(start(window) + y, height)), 0, rows[y], 0, plane.width());
    }
    forward(0, side);
    for (int frequency = 0; frequency < side; frequency++) {
      Rows.setScaled(coefficients[frequency], norm(frequency), rows[frequency]);
    }
  }

  /** The mean of each column in a window. */
  public void average(Grid plane, int window, float[] means) {
    Arrays.fill(means, 0);
    for (int y = 0; y < side; y++) {
      Rows.addScaled(means, 1f / side, plane.row(Grid.mirror(start(window) + y, height)));
    }
  }

  /** Adds a window's share of the tapered mean of all windows. */
  public void addSynthesis(Grid plane, int window, float[][] coefficients) {
    for (int frequency = 0; frequency < side; frequency++) {
      Rows.setScaled(rows[frequency], norm(frequency), coefficients[frequency]);
    }
    inverse(0, side);
    int start = start(window);
    for (int y = Math.max(0, start); y < Math.min(height, start + side); y++) {
      Rows.addScaled(plane.row(y), taper[y - start] / totals[y], rows[y - start]);
    }
  }

  private int start(int window) {
    return top + window * step;
  }

  private float norm(int frequency) {
    return (float) Math.sqrt((frequency == 0 ? 1.0 : 2.0) / side);
  }

  private void forward(int first, int length) {
    int half = length / 2;
    for (int i = 0; i < half; i++) {
      reordered[i] = rows[first + i];
      reordered[half + i] = rows[first + length - 1 - i];
      fold(reordered[i], reordered[half + i], 1, secants[half + i]);
    }
    System.arraycopy(reordered, 0, rows, first, length);
    if (half > 1) {
      forward(first, half);
      forward(first + half, half);
    }
    for (int i = 0; i < half; i++) {
      reordered[2 * i] = rows[first + i];
      reordered[2 * i + 1] = rows[first + half + i];
      if (i + 1 < half) {
        Rows.addScaled(rows[first + half + i], 1, rows[first + half + i + 1]);
      }
    }
    System.arraycopy(reordered, 0, rows, first, length);
  }

  /** The transpose of {@link #forward}. */
  private void inverse(int first, int length) {
    int half = length / 2;
    for (int i = half - 1; i >= 0; i--) {
      reordered[i] = rows[first + 2 * i];
      reordered[half + i] = rows[first + 2 * i + 1];
      if (i > 0) {
        Rows.addScaled(rows[first + 2 * i + 1], 1, rows[first + 2 * i - 1]);
      }
    }
    System.arraycopy(reordered, 0, rows, first, length);
    if (half > 1) {
      inverse(first, half);
      inverse(first + half, half);
    }
    for (int i = 0; i < half; i++) {
      reordered[i] = rows[first + i];
      reordered[length - 1 - i] = rows[first + half + i];
      fold(reordered[i], reordered[length - 1 - i], secants[half + i], 1);
    }
    System.arraycopy(reordered, 0, rows, first, length);
  }

  /** (first, second) = (first + before * second, after * (first - before * second)). */
  private static void fold(float[] first, float[] second, float before, float after) {
    for (int x = 0; x < first.length; x++) {
      float one = first[x];
      float other = before * second[x];
      first[x] = one + other;
      second[x] = after * (one - other);
    }
  }
}
