package weft.noise;

import java.io.Serializable;

/**
 * A smooth factor over a line or a rectangle. Its logarithm is bilinear between even nodes, of
 * which the first and the last lie on the first and the last pixel, slice or frame.
 *
 * @param logs by row and column
 */
record Mesh(double[][] logs) implements Serializable {
  static final Mesh EVEN = new Mesh(new double[][] {{0}});

  int columns() {
    return logs[0].length;
  }

  int rows() {
    return logs.length;
  }

  boolean isEven() {
    return rows() * columns() == 1;
  }

  /** The factor at a position from (0, 0) to (1, 1). */
  double at(double across, double down) {
    if (isEven()) {
      return 1;
    }
    double position = Math.max(0, Math.min(1, down)) * (rows() - 1);
    int row = (int) position;
    double upper = along(logs[row], across);
    double lower = along(logs[Math.min(row + 1, rows() - 1)], across);
    return Math.exp(upper + (position - row) * (lower - upper));
  }

  Mesh times(double factor) {
    double[][] scaled = new double[rows()][columns()];
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < columns(); column++) {
        scaled[row][column] = logs[row][column] + Math.log(factor);
      }
    }
    return new Mesh(scaled);
  }

  /** The largest factor over the least. */
  double contrast() {
    double least = logs[0][0];
    double most = least;
    for (double[] row : logs) {
      for (double log : row) {
        least = Math.min(least, log);
        most = Math.max(most, log);
      }
    }
    return Math.exp(most - least);
  }

  /** Where an index lies along an axis, from 0 to 1. */
  static double position(double index, int size) {
    return size > 1 ? index / (size - 1) : 0;
  }

  private static double along(double[] nodes, double across) {
    double position = Math.max(0, Math.min(1, across)) * (nodes.length - 1);
    int node = (int) position;
    return nodes[node]
        + (position - node) * (nodes[Math.min(node + 1, nodes.length - 1)] - nodes[node]);
  }
}
