package weft.surface;

/** Arithmetic on a run of a row, in loops that vectorise. The first argument is changed. */
final class Sums {
  private Sums() {}

  /** target += factor * source. */
  static void addScaled(double[] target, double factor, double[] source, int from, int to) {
    for (int x = from; x < to; x++) {
      target[x] += factor * source[x];
    }
  }

  /** target -= first * second. */
  static void subtractProduct(double[] target, double[] first, double[] second, int count) {
    for (int x = 0; x < count; x++) {
      target[x] -= first[x] * second[x];
    }
  }

  /** target = first / second. */
  static void setQuotient(double[] target, double[] first, double[] second, int count) {
    for (int x = 0; x < count; x++) {
      target[x] = first[x] / second[x];
    }
  }
}
