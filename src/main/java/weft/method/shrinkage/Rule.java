package weft.method.shrinkage;

import weft.image.Grid;

/** How a coefficient c is shrunk against a threshold T: it is multiplied by a gain from 0 to 1. */
public enum Rule {
  /** 1 if |c| reaches T, else 0. Keeps contrast, and leaves some ringing. */
  HARD,
  /** 1 - T / |c|. Smooth, but it lowers the contrast of all detail. */
  SOFT,
  /** 1 - T² / |c|². Between hard and soft. */
  GARROTE,
  /** The garrote, with |c|² averaged over 3 x 3 coefficients. Keeps faint, extended detail. */
  NEIGHBOURHOOD;

  /** The share of each coefficient that the rule removes, 1 - gain, given T² at each. */
  Grid removedShares(float[][] coefficients, float factor, Grid variance) {
    Grid shares = energies(coefficients);
    if (this == NEIGHBOURHOOD) {
      averageNeighbours(shares);
    }
    for (int y = 0; y < shares.height(); y++) {
      float[] row = shares.row(y);
      if (this == HARD) {
        markBelow(row, factor, variance.row(y));
      } else {
        toRatios(row, factor, variance.row(y));
      }
      if (this == SOFT) {
        takeRoots(row);
      }
    }
    return shares;
  }

  /** |c|² of each coefficient. */
  static Grid energies(float[][] coefficients) {
    Grid energies = new Grid(coefficients[0].length / 2, coefficients.length);
    for (int y = 0; y < coefficients.length; y++) {
      squareModuli(coefficients[y], energies.row(y));
    }
    return energies;
  }

  private static void squareModuli(float[] complex, float[] energies) {
    for (int x = 0; x < energies.length; x++) {
      energies[x] = complex[2 * x] * complex[2 * x] + complex[2 * x + 1] * complex[2 * x + 1];
    }
  }

  /** The periodic 3 x 3 mean, in place. */
  private static void averageNeighbours(Grid grid) {
    float[] first = grid.row(0).clone();
    float[] above = grid.row(grid.height() - 1).clone();
    float[] columns = new float[grid.width()];
    for (int y = 0; y < grid.height(); y++) {
      float[] row = grid.row(y);
      addThree(above, row, y + 1 < grid.height() ? grid.row(y + 1) : first, columns);
      System.arraycopy(row, 0, above, 0, row.length);
      averageColumns(columns, row);
    }
  }

  private static void addThree(float[] above, float[] row, float[] below, float[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] = above[x] + row[x] + below[x];
    }
  }

  private static void averageColumns(float[] columns, float[] means) {
    int last = columns.length - 1;
    float left = columns[last];
    for (int x = 0; x < last; x++) {
      means[x] = (left + columns[x] + columns[x + 1]) * (1f / 9);
      left = columns[x];
    }
    means[last] = (left + columns[last] + columns[0]) * (1f / 9);
  }

  private static void markBelow(float[] energies, float factor, float[] variance) {
    for (int x = 0; x < energies.length; x++) {
      energies[x] = energies[x] < factor * variance[x] ? 1 : 0;
    }
  }

  /** min(1, T² / energy), which is finite even where both are zero or both overflow. */
  private static void toRatios(float[] energies, float factor, float[] variance) {
    for (int x = 0; x < energies.length; x++) {
      float level = Math.min(factor * variance[x], Float.MAX_VALUE);
      energies[x] = Math.min(1, level / (energies[x] + Float.MIN_NORMAL));
    }
  }

  private static void takeRoots(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = (float) Math.sqrt(row[x]);
    }
  }
}
