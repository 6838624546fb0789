package weft.kernel;

/** A small weighted linear least-squares problem, solved by its normal equations. */
public final class LeastSquares {
  /** Relative to the diagonal; it settles unknowns that the data leave open at zero. */
  private static final double RIDGE = 1e-12;

  private final double[][] normal;
  private final double[] right;

  public LeastSquares(int unknowns) {
    normal = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  /** Adds the equation {@code terms · solution = value}. */
  public void add(double[] terms, double value, double weight) {
    for (int i = 0; i < right.length; i++) {
      double weighted = weight * terms[i];
      right[i] += weighted * value;
      double[] row = normal[i];
      for (int j = 0; j < row.length; j++) {
        row[j] += weighted * terms[j];
      }
    }
  }

  /** Adds an equation for each index of the arrays; {@code terms} has one array an unknown. */
  public void addAll(double[][] terms, double[] values, double[] weights) {
    double[] weighted = new double[weights.length];
    for (int i = 0; i < right.length; i++) {
      for (int at = 0; at < weighted.length; at++) {
        weighted[at] = weights[at] * terms[i][at];
      }
      right[i] += dot(weighted, values);
      for (int j = 0; j <= i; j++) {
        normal[i][j] += dot(weighted, terms[j]);
        normal[j][i] = normal[i][j];
      }
    }
  }

  /** The solution. Call it once. */
  public double[] solve() {
    return solve(normal, right);
  }

  /**
   * Solves normal equations, and uses them up. With the ridge they are positive definite, so
   * Gaussian elimination is stable without pivoting.
   */
  public static double[] solve(double[][] normal, double[] right) {
    int size = right.length;
    for (int i = 0; i < size; i++) {
      normal[i][i] += RIDGE * normal[i][i] + Double.MIN_NORMAL;
    }
    for (int pivot = 0; pivot < size; pivot++) {
      for (int i = pivot + 1; i < size; i++) {
        double factor = normal[i][pivot] / normal[pivot][pivot];
        right[i] -= factor * right[pivot];
        for (int j = pivot; j < size; j++) {
          normal[i][j] -= factor * normal[pivot][j];
        }
      }
    }
    double[] solution = new double[size];
    for (int i = size - 1; i >= 0; i--) {
      solution[i] = (right[i] - dot(normal[i], solution)) / normal[i][i];
    }
    return solution;
  }

  /** The inner product. */
  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
