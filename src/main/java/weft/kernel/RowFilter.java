package weft.kernel;

/** Weighted sums of rows, and of the shifts of one row. An instance holds one thread's scratch. */
public final class RowFilter {
  private final float[] taps;
  private final float[][] shifted;

  /** A filter with an odd number of taps, for rows of up to {@code length} results. */
  public RowFilter(float[] taps, int length) {
    this.taps = taps;
    this.shifted = new float[taps.length][length];
  }

  /** target[x] = Σ taps[i] source[x + i], for x below {@code length}. */
  public void apply(float[] target, float[] source, int length) {
    float[] spare = shifted[0];
    shifted[0] = source;
    for (int i = 1; i < taps.length; i++) {
      System.arraycopy(source, i, shifted[i], 0, length);
    }
    combine(target, shifted, taps, taps.length, length);
    shifted[0] = spare;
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
