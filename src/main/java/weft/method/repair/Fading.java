package weft.method.repair;

import weft.image.Grid;

/**
 * The most likely streaks that fade smoothly along their length: a Matérn process of order 3/2,
 * which is s[i] = 2ρ s[i-1] - ρ² s[i-2] + white noise from cell to cell. Its precision matrix has
 * five diagonals, so each position across the streaks is one banded system, solved by LDLᵀ.
 */
final class Fading implements Profiles.Fit {
  /** The precision at unit variance: {@code bands[distance][i]} joins cells i and i - distance. */
  private final double[][] bands;

  /** For so many cells, and a correlation that falls to two thirds in {@code length} of them. */
  Fading(int cells, double length) {
    double rho = Math.exp(-1.2 / length);
    double square = rho * rho;
    double neighbours = 2 * rho / (1 + square);
    bands = new double[3][cells];
    for (int cell = 0; cell < cells; cell++) {
      switch (cell) {
        case 0 -> addInnovation(cell, 1, 1);
        case 1 -> addInnovation(cell, 1 - neighbours * neighbours, 1, -neighbours);
        default -> addInnovation(cell, Math.pow(1 - square, 3) / (1 + square), 1, -2 * rho, square);
      }
    }
  }

  /** Adds (Σ terms[k] s[cell - k])² / variance to the energy. */
  private void addInnovation(int cell, double variance, double... terms) {
    for (int near = 0; near < terms.length; near++) {
      for (int far = near; far < terms.length; far++) {
        bands[far - near][cell - near] += terms[near] * terms[far] / variance;
      }
    }
  }

  @Override
  public Grid of(Grid values, Grid weights, double variance) {
    int cells = values.height();
    int width = values.width();
    // Two rows of zeros at either end spare the loops their special cases.
    double[][] pivots = new double[cells + 4][width];
    double[][] first = new double[cells + 4][width];
    double[][] second = new double[cells + 4][width];
    double[][] solution = new double[cells + 4][width];
    for (int cell = 0; cell < cells; cell++) {
      int at = cell + 2;
      float[] weight = weights.row(cell);
      float[] value = values.row(cell);
      for (int x = 0; x < width; x++) {
        double far = bands[2][cell];
        double near = bands[1][cell] - far * first[at - 1][x];
        double trust = weight[x] * variance;
        second[at][x] = far * pivots[at - 2][x];
        first[at][x] = near * pivots[at - 1][x];
        pivots[at][x] = 1 / (bands[0][cell] + trust - near * first[at][x] - far * second[at][x]);
        solution[at][x] =
            trust * value[x]
                - first[at][x] * solution[at - 1][x]
                - second[at][x] * solution[at - 2][x];
      }
    }
    Grid streaks = values.blank();
    for (int at = cells + 1; at >= 2; at--) {
      for (int x = 0; x < width; x++) {
        solution[at][x] =
            solution[at][x] * pivots[at][x]
                - first[at + 1][x] * solution[at + 1][x]
                - second[at + 2][x] * solution[at + 2][x];
        streaks.row(at - 2)[x] = (float) solution[at][x];
      }
    }
    return streaks;
  }
}
