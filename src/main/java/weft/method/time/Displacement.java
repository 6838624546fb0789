package weft.method.time;

import weft.image.Grid;
import weft.image.Lattice;
import weft.kernel.Rows;

/**
 * A smooth field of shifts in pixels, held at the centres of cells.
 *
 * <p>It leads from a canvas, which is a frame with a border all round, to a frame; or back.
 */
record Displacement(Grid alongX, Grid alongY) {
  static final int CELL = 8;

  /** The canvas's border, in which it keeps what drifts into view. */
  static final int BORDER = 2 * CELL;

  /** No shift, on the canvas of frames of this size. */
  static Displacement none(int width, int height) {
    Grid zeros =
        new Grid(
            Lattice.pieces(width + 2 * BORDER, CELL), Lattice.pieces(height + 2 * BORDER, CELL));
    return new Displacement(zeros, zeros.blank());
  }

  Displacement copy() {
    return new Displacement(alongX.copy(), alongY.copy());
  }

  Displacement blank() {
    return new Displacement(alongX.blank(), alongY.blank());
  }

  /** Adds a multiple of another field, and returns this one. */
  Displacement add(float factor, Displacement other) {
    Rows.addScaled(alongX, factor, other.alongX);
    Rows.addScaled(alongY, factor, other.alongY);
    return this;
  }

  /** The field that leads back, found by iterating back(p) = -forth(p + back(p)). */
  Displacement inverse() {
    Displacement back = blank();
    for (int row = 0; row < alongX.height(); row++) {
      for (int column = 0; column < alongX.width(); column++) {
        float dx = 0;
        float dy = 0;
        for (int round = 0; round < 4; round++) {
          float x = column + dx / CELL;
          float y = row + dy / CELL;
          dx = -linear(alongX, x, y);
          dy = -linear(alongY, x, y);
        }
        back.alongX.row(row)[column] = dx;
        back.alongY.row(row)[column] = dy;
      }
    }
    return back;
  }

  /** A frame that is smaller by a factor, as it lies on the canvas. */
  Warp ontoCanvas(int factor) {
    return new Warp(
        this,
        factor,
        alongX.width() * CELL / factor,
        alongX.height() * CELL / factor,
        0,
        -BORDER / factor);
  }

  /** With the {@link #inverse}: the canvas as it lies on a frame of this size. */
  Warp ontoFrame(int width, int height) {
    return new Warp(this, 1, width, height, BORDER, BORDER);
  }

  /** Bilinear interpolation; beyond the border, the nearest value. */
  static float linear(Grid plane, float x, float y) {
    float column = x < 0 ? 0 : x > plane.width() - 1 ? plane.width() - 1 : x;
    float row = y < 0 ? 0 : y > plane.height() - 1 ? plane.height() - 1 : y;
    int left = (int) column;
    int top = (int) row;
    int right = Math.min(left + 1, plane.width() - 1);
    float[] upper = plane.row(top);
    float[] lower = plane.row(Math.min(top + 1, plane.height() - 1));
    float above = upper[left] + (column - left) * (upper[right] - upper[left]);
    float below = lower[left] + (column - left) * (lower[right] - lower[left]);
    return above + (row - top) * (below - above);
  }
}
