package weft.surface;

import java.util.Arrays;
import weft.kernel.Monitor;

/**
 * Gaussian regression: at each point, the height of the polynomial that fits the points around it
 * best, under a Gaussian window and the points' own weights.
 *
 * <p>Of degree 1 on a whole window it is the Gaussian convolution. At borders and holes it still
 * passes a plane unchanged, which a mirrored or a renormalised convolution does not.
 */
final class Regression {
  /** Holds a slope or a bend at 0 where the points leave it open, as along a single row. */
  private static final double RIDGE = 1e-10;

  /** Nodes are solved in runs of this many, which stay in the cache. */
  private static final int RUN = 512;

  private final int degree;
  private final Nodes alongX;
  private final Nodes alongY;
  private final int[][] terms;

  /** For windows of those standard deviations, in points. */
  Regression(int width, int height, double deviationX, double deviationY, int degree) {
    this.degree = degree;
    this.alongX = new Nodes(width, deviationX, degree);
    this.alongY = new Nodes(height, deviationY, degree);
    this.terms = Polynomial.terms(degree);
  }

  /** The fit to the measured points. At the others its value means nothing. */
  double[][] fit(double[][] heights, Monitor monitor) {
    double[] ones = new double[alongX.length];
    Arrays.fill(ones, 1);
    double[][] weights = new double[heights.length][];
    for (int y = 0; y < heights.length; y++) {
      weights[y] = ones;
      for (int x = 0; x < ones.length; x++) {
        if (Double.isNaN(heights[y][x])) {
          weights[y] = weights[y] == ones ? ones.clone() : weights[y];
          weights[y][x] = 0;
        }
      }
    }
    return fit(heights, weights, monitor);
  }

  /** The fit to weighted points. An unmeasured point must have the weight 0. */
  double[][] fit(double[][] heights, double[][] weights, Monitor monitor) {
    Pass pass = new Pass(heights, weights);
    double[][] atNodes = new double[alongY.count][];
    for (int node = 0; node < atNodes.length; node++) {
      monitor.progress(node / (double) atNodes.length);
      atNodes[node] = alongX.interpolate(pass.row(node));
    }
    if (alongY.stride == 1) {
      return atNodes;
    }
    double[][] fit = new double[alongY.length][alongX.length];
    for (int y = 0; y < fit.length; y++) {
      for (int node = 0; node < alongY.shares[y].length; node++) {
        Sums.addScaled(
            fit[y], alongY.shares[y][node], atNodes[alongY.first[y] + node], 0, alongX.length);
      }
    }
    return fit;
  }

  /** The window is separable, so its moments are sums down the columns and then along the row. */
  private final class Pass {
    private final double[][] weights;
    private final double[][] weighted;

    /** Whether a row has a point whose weight is not 1. */
    private final boolean[] uneven;

    /** For each column, how many such points the rows of the present window hold. */
    private final int[] unevenInColumn = new int[alongX.length];

    private int unevenRows;
    private int windowFrom;
    private int windowTo;
    private final double[][] weightColumns = new double[2 * degree + 1][alongX.length];
    private final double[][] heightColumns = new double[degree + 1][alongX.length];
    private final double[][][] weightMoments = new double[2 * degree + 1][2 * degree + 1][RUN];
    private final double[][][] heightMoments = new double[degree + 1][degree + 1][RUN];
    private final double[][][] normal = new double[terms.length][terms.length][RUN];
    private final double[] scratch = new double[RUN];
    private final double wholeWindow =
        Arrays.stream(alongX.taps[0]).sum() * Arrays.stream(alongY.taps[0]).sum();

    Pass(double[][] heights, double[][] weights) {
      this.weights = weights;
      this.weighted = heights.clone();
      this.uneven = new boolean[heights.length];
      for (int y = 0; y < heights.length; y++) {
        for (int x = 0; x < alongX.length; x++) {
          if (weights[y][x] != 1) {
            weighted[y] = uneven[y] ? weighted[y] : heights[y].clone();
            weighted[y][x] = weights[y][x] > 0 ? weights[y][x] * heights[y][x] : 0;
            uneven[y] = true;
          }
        }
      }
    }

    /** The fit at one row of nodes. Rows must be asked for in order. */
    double[] row(int nodeY) {
      slideWindow(nodeY);
      double[] fit = new double[alongX.count];
      int summed = 0;
      sumHeights(0, 1, nodeY, 0, alongX.length);
      for (int start = 0, count; start < fit.length; start += count) {
        count = Math.min(RUN, alongX.endOfStretch(start) - start);
        int last = start + count - 1;
        if (degree <= 1 && alongY.isInside(nodeY) && isEven(start, last)) {
          sumAlong(heightColumns[0], heightMoments[0], 1, start, count);
          for (int node = 0; node < count; node++) {
            fit[start + node] = heightMoments[0][0][node] / wholeWindow;
          }
          continue;
        }
        int from = Math.max(summed, alongX.from(start));
        summed = alongX.to(last);
        sumHeights(1, degree + 1, nodeY, from, summed);
        sumWeights(nodeY, from, summed);
        for (int j = 0; j <= 2 * degree; j++) {
          sumAlong(weightColumns[j], weightMoments[j], 2 * degree + 1 - j, start, count);
          if (j <= degree) {
            sumAlong(heightColumns[j], heightMoments[j], degree + 1 - j, start, count);
          }
        }
        System.arraycopy(solve(count), 0, fit, start, count);
      }
      return fit;
    }

    private void slideWindow(int nodeY) {
      while (windowTo < alongY.to(nodeY)) {
        countUneven(windowTo++, 1);
      }
      while (windowFrom < alongY.from(nodeY)) {
        countUneven(windowFrom++, -1);
      }
    }

    private void countUneven(int y, int sign) {
      unevenRows += uneven[y] ? sign : 0;
      for (int x = 0; uneven[y] && x < unevenInColumn.length; x++) {
        unevenInColumn[x] += weights[y][x] != 1 ? sign : 0;
      }
    }

    private boolean isEven(int firstNode, int lastNode) {
      for (int x = alongX.from(firstNode); unevenRows > 0 && x < alongX.to(lastNode); x++) {
        if (unevenInColumn[x] != 0) {
          return false;
        }
      }
      return alongX.isInside(firstNode) && alongX.isInside(lastNode);
    }

    private void sumHeights(int lowest, int powers, int nodeY, int from, int to) {
      for (int power = lowest; power < powers; power++) {
        Arrays.fill(heightColumns[power], from, to, 0);
      }
      for (int y = windowFrom; y < windowTo; y++) {
        int tap = y - nodeY * alongY.stride + alongY.radius;
        for (int power = lowest; power < powers; power++) {
          Sums.addScaled(heightColumns[power], alongY.taps[power][tap], weighted[y], from, to);
        }
      }
    }

    /** A row whose weights are all 1 adds the same to every column. */
    private void sumWeights(int nodeY, int from, int to) {
      int first = alongY.radius - nodeY * alongY.stride;
      for (int power = 0; power < weightColumns.length; power++) {
        double even = 0;
        for (int y = windowFrom; y < windowTo; y++) {
          even += uneven[y] ? 0 : alongY.taps[power][first + y];
        }
        Arrays.fill(weightColumns[power], from, to, even);
      }
      for (int y = windowFrom; y < windowTo; y++) {
        for (int power = 0; uneven[y] && power < weightColumns.length; power++) {
          Sums.addScaled(weightColumns[power], alongY.taps[power][first + y], weights[y], from, to);
        }
      }
    }

    private void sumAlong(double[] columns, double[][] moments, int powers, int start, int count) {
      for (int power = 0; power < powers; power++) {
        Arrays.fill(moments[power], 0, count, 0);
      }
      for (int tap = 0; tap <= 2 * alongX.radius; tap++) {
        gather(columns, start * alongX.stride + tap - alongX.radius, count);
        for (int power = 0; power < powers; power++) {
          Sums.addScaled(moments[power], alongX.taps[power][tap], scratch, 0, count);
        }
      }
    }

    private void gather(double[] columns, int from, int count) {
      if (alongX.stride == 1 && from >= 0 && from + count <= columns.length) {
        System.arraycopy(columns, from, scratch, 0, count);
        return;
      }
      for (int node = 0, x = from; node < count; node++, x += alongX.stride) {
        scratch[node] = x >= 0 && x < columns.length ? columns[x] : 0;
      }
    }

    /** Eliminates every term but the constant from the normal equations of a run of nodes. */
    private double[] solve(int count) {
      double[][] right = new double[terms.length][];
      for (int row = 0; row < terms.length; row++) {
        right[row] = heightMoments[terms[row][1]][terms[row][0]];
        for (int column = 0; column <= row; column++) {
          double[] moment =
              weightMoments[terms[row][1] + terms[column][1]][terms[row][0] + terms[column][0]];
          System.arraycopy(moment, 0, normal[row][column], 0, count);
        }
        double ridge = row == 0 ? 0 : RIDGE;
        for (int node = 0; node < count; node++) {
          normal[row][row][node] += ridge * weightMoments[0][0][node] + Double.MIN_NORMAL;
        }
      }
      for (int pivot = terms.length - 1; pivot > 0; pivot--) {
        for (int row = 0; row < pivot; row++) {
          Sums.setQuotient(scratch, normal[pivot][row], normal[pivot][pivot], count);
          Sums.subtractProduct(right[row], scratch, right[pivot], count);
          for (int column = 0; column <= row; column++) {
            Sums.subtractProduct(normal[row][column], scratch, normal[pivot][column], count);
          }
        }
      }
      Sums.setQuotient(scratch, right[0], normal[0][0], count);
      return scratch;
    }
  }
}
