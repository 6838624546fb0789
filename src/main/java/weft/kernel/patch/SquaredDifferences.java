package weft.kernel.patch;

import java.util.Arrays;

/** The inner loop of every patch distance: a weighted sum of squared differences between rows. */
final class SquaredDifferences {
  private SquaredDifferences() {}

  /** target = Σ weights[i] (first[i] - second[i])² over {@code count} pairs of rows. */
  static void sum(
      float[] target, float[][] first, float[][] second, float[] weights, int count, int length) {
    int done = 2 - count % 2;
    if (done == 1) {
      setOne(target, first[0], second[0], weights[0], length);
    } else {
      Arrays.fill(target, 0, length, 0);
      done = 0;
    }
    for (; done < count; done += 2) {
      addTwo(target, first, second, weights, done, length);
    }
  }

  private static void setOne(
      float[] target, float[] first, float[] second, float weight, int length) {
    for (int x = 0; x < length; x++) {
      float difference = first[x] - second[x];
      target[x] = weight * difference * difference;
    }
  }

  private static void addTwo(
      float[] target, float[][] first, float[][] second, float[] weights, int from, int length) {
    float[] first0 = first[from];
    float[] first1 = first[from + 1];
    float[] second0 = second[from];
    float[] second1 = second[from + 1];
    float weight0 = weights[from];
    float weight1 = weights[from + 1];
    for (int x = 0; x < length; x++) {
      float difference0 = first0[x] - second0[x];
      float difference1 = first1[x] - second1[x];
      target[x] += weight0 * difference0 * difference0 + weight1 * difference1 * difference1;
    }
  }
}
