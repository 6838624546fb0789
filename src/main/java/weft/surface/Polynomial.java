package weft.surface;

import weft.kernel.LeastSquares;

/**
 * The sum of {@code coefficients[j][i]} u^i v^j up to a total degree, where u and v run from -1 to
 * 1 across the measured points.
 */
record Polynomial(double[][] coefficients, Span alongX, Span alongY) implements Form {
  /** The middle of the measured points along an axis and their half-extent, as distances. */
  record Span(double middle, double half) {
    private static Span of(int first, int last, double step) {
      return new Span((first + last) * step / 2, Math.max(1, last - first) * step / 2);
    }

    double scaled(double position) {
      return (position - middle) / half;
    }
  }

  /** The polynomial that is 0 everywhere. */
  static Polynomial flat(HeightMap map, int degree) {
    int left = map.width() - 1;
    int right = 0;
    int top = map.height() - 1;
    int bottom = 0;
    for (int y = 0; y < map.height(); y++) {
      double[] row = map.rows()[y];
      int first = 0;
      int last = row.length - 1;
      while (first <= last && Double.isNaN(row[first])) {
        first++;
      }
      while (first <= last && Double.isNaN(row[last])) {
        last--;
      }
      if (first <= last) {
        left = Math.min(left, first);
        right = Math.max(right, last);
        top = Math.min(top, y);
        bottom = y;
      }
    }
    return new Polynomial(
        new double[degree + 1][degree + 1],
        Span.of(left, right, map.dx()),
        Span.of(top, bottom, map.dy()));
  }

  @Override
  public void misfits(HeightMap map, int y, double[] misfits) {
    double v = alongY.scaled(y * map.dy());
    double[] ofU = new double[coefficients.length];
    for (int j = degree(); j >= 0; j--) {
      for (int i = 0; i < ofU.length; i++) {
        ofU[i] = ofU[i] * v + coefficients[j][i];
      }
    }
    double[] row = map.rows()[y];
    double start = alongX.scaled(0);
    double step = map.dx() / alongX.half;
    for (int x = 0; x < row.length; x++) {
      double u = start + x * step;
      double height = 0;
      for (int i = ofU.length - 1; i >= 0; i--) {
        height = height * u + ofU[i];
      }
      misfits[x] = row[x] - height;
    }
  }

  /**
   * The normal equations hold only the moments Σ w u^i v^j, and v is constant along a row. So a
   * point costs a few operations for each degree, not for each pair of terms.
   */
  @Override
  public Form improved(HeightMap map, Biweight weights) {
    int powers = 2 * degree() + 1;
    // Sums down each column first, which vectorise.
    double[][] ofWeights = new double[powers][map.width()];
    double[][] ofMisfits = new double[degree() + 1][map.width()];
    double[] misfits = new double[map.width()];
    double[] weight = new double[map.width()];
    for (int y = 0; y < map.height(); y++) {
      misfits(map, y, misfits);
      weigh(misfits, weight, weights);
      double power = 1;
      for (int j = 0; j < powers; j++, power *= alongY.scaled(y * map.dy())) {
        Sums.addScaled(ofWeights[j], power, weight, 0, weight.length);
        if (j <= degree()) {
          Sums.addScaled(ofMisfits[j], power, misfits, 0, weight.length);
        }
      }
    }
    return plus(moments(ofWeights, map.dx()), moments(ofMisfits, map.dx()));
  }

  private static void weigh(double[] misfits, double[] weight, Biweight weights) {
    for (int x = 0; x < misfits.length; x++) {
      weight[x] = weights.weight(misfits[x]);
      misfits[x] = weight[x] > 0 ? weight[x] * misfits[x] : 0;
    }
  }

  private double[][] moments(double[][] columns, double dx) {
    double[][] moments = new double[columns.length][columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int x = 0; x < columns[j].length; x++) {
        double term = columns[j][x];
        for (int i = 0; i + j < columns.length; i++, term *= alongX.scaled(x * dx)) {
          moments[j][i] += term;
        }
      }
    }
    return moments;
  }

  private Polynomial plus(double[][] ofWeights, double[][] ofMisfits) {
    int[][] terms = terms(degree());
    double[][] normal = new double[terms.length][terms.length];
    double[] right = new double[terms.length];
    for (int row = 0; row < terms.length; row++) {
      right[row] = ofMisfits[terms[row][1]][terms[row][0]];
      for (int column = 0; column < terms.length; column++) {
        normal[row][column] =
            ofWeights[terms[row][1] + terms[column][1]][terms[row][0] + terms[column][0]];
      }
    }
    double[] change = LeastSquares.solve(normal, right);
    double[][] sum = new double[coefficients.length][coefficients.length];
    for (int term = 0; term < terms.length; term++) {
      int i = terms[term][0];
      int j = terms[term][1];
      sum[j][i] = coefficients[j][i] + change[term];
    }
    return new Polynomial(sum, alongX, alongY);
  }

  /** The powers {i, j} of each term x^i y^j up to a total degree, the constant first. */
  static int[][] terms(int degree) {
    int[][] terms = new int[(degree + 1) * (degree + 2) / 2][];
    for (int total = 0, term = 0; total <= degree; total++) {
      for (int j = 0; j <= total; j++) {
        terms[term++] = new int[] {total - j, j};
      }
    }
    return terms;
  }

  private int degree() {
    return coefficients.length - 1;
  }
}
