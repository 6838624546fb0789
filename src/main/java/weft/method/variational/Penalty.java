package weft.method.variational;

/**
 * The parameters of the term alpha sum of t^(p/2), t = |D u|² + beta, in the grid's units.
 *
 * @param colour how several channels share it; separate for one
 */
record Penalty(double alpha, double beta, double p, TotalVariation.Colour colour) {
  /** The weight W where the image is flat, which is its largest. Its root is a reach in pixels. */
  double stiffness() {
    return alpha * p * Math.pow(beta, p / 2 - 1);
  }

  Penalty withBeta(double newBeta) {
    return new Penalty(alpha, newBeta, p, colour);
  }

  /** row = factor * row^exponent. Total variation needs only the roots, which vectorise. */
  static void raise(float[] row, double exponent, float factor) {
    if (exponent == -0.5) {
      divideByRoot(row, factor);
    } else if (exponent == 0.5) {
      multiplyByRoot(row, factor);
    } else {
      for (int x = 0; x < row.length; x++) {
        row[x] = factor * (float) Math.pow(row[x], exponent);
      }
    }
  }

  private static void divideByRoot(float[] row, float factor) {
    for (int x = 0; x < row.length; x++) {
      row[x] = factor / (float) Math.sqrt(row[x]);
    }
  }

  private static void multiplyByRoot(float[] row, float factor) {
    for (int x = 0; x < row.length; x++) {
      row[x] = factor * (float) Math.sqrt(row[x]);
    }
  }
}
