package weft.surface;

/**
 * Along one axis: a Gaussian window, and the evenly spaced nodes at which a regression is solved.
 * Its result is smooth on the window's scale, so two nodes for each standard deviation suffice and
 * the cost of a point does not grow with the window.
 */
final class Nodes {
  /** A window ends after so many standard deviations. */
  static final double REACH = 4;

  private static final double NODES_PER_DEVIATION = 2;

  /** Lagrange's polynomial through six nodes is right to 0.1 % of a wave's height. */
  private static final int STENCIL = 6;

  private static final int LEAST_INTERVALS = 8;

  final int length;
  final int radius;
  final int stride;
  final int count;

  /** {@code taps[k][radius + i]} is the weight at the distance i, times that distance to the k. */
  final double[][] taps;

  /** For each point, the first node of its stencil, and the weights of the stencil's nodes. */
  final int[] first;

  final double[][] shares;

  /** For a window of that standard deviation in points, and a polynomial of that degree. */
  Nodes(int length, double deviation, int degree) {
    this.length = length;
    this.stride =
        (int)
            Math.max(
                1, Math.min(deviation / NODES_PER_DEVIATION, length / (double) LEAST_INTERVALS));
    this.count = (length + stride - 2) / stride + 1;
    this.radius = (int) Math.min(Math.ceil(REACH * deviation), length + stride - 2);
    this.taps = new double[2 * degree + 1][2 * radius + 1];
    double unit = Math.max(1, Math.min(deviation, length));
    for (int i = -radius; i <= radius; i++) {
      double tap = i == 0 ? 1 : Math.exp(-0.5 * (i / deviation) * (i / deviation));
      for (int power = 0; power < taps.length; power++, tap *= i / unit) {
        taps[power][radius + i] = tap;
      }
    }
    int stencil = stride == 1 ? 1 : STENCIL;
    this.first = new int[length];
    this.shares = new double[length][stencil];
    for (int point = 0; point < length; point++) {
      first[point] = Math.max(0, Math.min(count - stencil, point / stride - (stencil - 1) / 2));
      double at = point / (double) stride - first[point];
      for (int node = 0; node < stencil; node++) {
        shares[point][node] = 1;
        for (int other = 0; other < stencil; other++) {
          shares[point][node] *= other == node ? 1 : (at - other) / (node - other);
        }
      }
    }
  }

  /** The first point in a node's window that lies on the map. */
  int from(int node) {
    return Math.max(0, node * stride - radius);
  }

  /** The end of the points in a node's window that lie on the map. */
  int to(int node) {
    return Math.min(length, node * stride + radius + 1);
  }

  /** Whether all of a node's window lies on the map. */
  boolean isInside(int node) {
    return to(node) - from(node) == 2 * radius + 1;
  }

  /** The end of the nodes from this one on that are all inside, or all at one border. */
  int endOfStretch(int node) {
    int end = node + 1;
    while (end < count && isInside(end) == isInside(node)) {
      end++;
    }
    return end;
  }

  /** The value at every point, from those at the nodes. */
  double[] interpolate(double[] atNodes) {
    if (stride == 1) {
      return atNodes;
    }
    double[] row = new double[length];
    for (int point = 0; point < length; point++) {
      double sum = 0;
      for (int node = 0; node < STENCIL; node++) {
        sum += shares[point][node] * atNodes[first[point] + node];
      }
      row[point] = sum;
    }
    return row;
  }
}
