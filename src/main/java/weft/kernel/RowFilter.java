package weft.kernel;

import java.util.Arrays;

/** Weighted sums of rows, and of the shifts of one row. An instance holds one thread's scratch. */
public final class RowFilter {
  private static final int RUN = 3;
  private static final float[] ONES = {1, 1, 1};

  private final float[] taps;
  private final float[][] shifted;

  /** Equal taps are summed in runs of three first, which takes fewer passes. */
  private final int runs;

  private final float[] runSums;
  private final float[][] terms;

  /** A filter with an odd number of taps, for rows of up to {@code length} results. */
  public RowFilter(float[] taps, int length) {
    this.taps = taps;
    boolean equal = Arrays.equals(taps, 1, taps.length, taps, 0, taps.length - 1);
    runs = equal && taps.length >= 2 * RUN ? taps.length / RUN : 0;
    shifted = new float[Math.max(RUN, taps.length - (RUN - 1) * runs)][length + taps.length];
    runSums = new float[runs > 0 ? length + taps.length : 0];
    terms = new float[shifted.length][];
  }

  /** target[x] = Σ taps[i] source[x + i], for x below {@code length}. */
  public void apply(float[] target, float[] source, int length) {
    if (runs > 0) {
      int span = length + RUN * (runs - 1);
      for (int i = 0; i < RUN; i++) {
        shift(i, source, i, span);
      }
      set3(runSums, terms, ONES, span);
    }
    int count = 0;
    for (int run = 0; run < runs; run++) {
      shift(count++, runSums, RUN * run, length);
    }
    for (int i = RUN * runs; i < taps.length; i++) {
      shift(count++, source, i, length);
    }
    combine(target, terms, taps, count, length);
  }

  private void shift(int term, float[] row, int by, int length) {
    if (by > 0) {
      System.arraycopy(row, by, shifted[term], 0, length);
    }
    terms[term] = by > 0 ? shifted[term] : row;
  }

  /** target = Σ weights[i] rows[i] over the first {@code count} rows, in few passes. */
  public static void combine(
      float[] target, float[][] rows, float[] weights, int count, int length) {
    // HotSpot stops vectorising a loop at about seven arrays.
    int done = Math.min(count, 4);
    switch (done) {
      case 1 -> set2(target, rows[0], rows[0], weights[0], 0, length);
      case 2 -> set2(target, rows[0], rows[1], weights[0], weights[1], length);
      case 3 -> set3(target, rows, weights, length);
      default -> set4(target, rows, weights, length);
    }
    for (; done + 3 <= count; done += 3) {
      add3(target, rows, weights, done, length);
    }
    for (; done < count; done++) {
      set2(target, target, rows[done], 1, weights[done], length);
    }
  }

  private static void set2(
      float[] target, float[] first, float[] second, float w0, float w1, int length) {
    for (int x = 0; x < length; x++) {
      target[x] = w0 * first[x] + w1 * second[x];
    }
  }

  private static void set3(float[] target, float[][] rows, float[] weights, int length) {
    float[] row0 = rows[0];
    float[] row1 = rows[1];
    float[] row2 = rows[2];
    float w0 = weights[0];
    float w1 = weights[1];
    float w2 = weights[2];
    for (int x = 0; x < length; x++) {
      target[x] = w0 * row0[x] + w1 * row1[x] + w2 * row2[x];
    }
  }

  private static void set4(float[] target, float[][] rows, float[] weights, int length) {
    float[] row0 = rows[0];
    float[] row1 = rows[1];
    float[] row2 = rows[2];
    float[] row3 = rows[3];
    float w0 = weights[0];
    float w1 = weights[1];
    float w2 = weights[2];
    float w3 = weights[3];
    for (int x = 0; x < length; x++) {
      target[x] = w0 * row0[x] + w1 * row1[x] + w2 * row2[x] + w3 * row3[x];
    }
  }

  private static void add3(float[] target, float[][] rows, float[] weights, int from, int length) {
    float[] row0 = rows[from];
    float[] row1 = rows[from + 1];
    float[] row2 = rows[from + 2];
    float w0 = weights[from];
    float w1 = weights[from + 1];
    float w2 = weights[from + 2];
    for (int x = 0; x < length; x++) {
      target[x] += w0 * row0[x] + w1 * row1[x] + w2 * row2[x];
    }
  }
}
