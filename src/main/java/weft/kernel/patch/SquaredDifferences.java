package weft.kernel.patch;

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
      setTwo(target, first, second, weights, length);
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

  private static void setTwo(
      float[] target, float[][] first, float[][] second, float[] weights, int length) {
    float[] first0 = first[0];
    float[] first1 = first[1];
    float[] second0 = second[0];
    float[] second1 = second[1];
    float weight0 = weights[0];
    float weight1 = weights[1];
    for (int x = 0; x < length; x++) {
      float difference0 = first0[x] - second0[x];
      float difference1 = first1[x] - second1[x];
      target[x] = weight0 * difference0 * difference0 + weight1 * difference1 * difference1;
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
