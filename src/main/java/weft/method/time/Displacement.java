package weft.method.time;

import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Lattice;
import weft.kernel.Resampling;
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

  /** Keys's parameter. At -0.75 the interpolation loses less fine detail than at the usual -0.5. */
  private static final float SHARPNESS = -0.75f;

  private static final int PHASES = 64;
  private static final float[] CUBIC = cubicWeights();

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

  private static float[] cubicWeights() {
    float[] weights = new float[4 * PHASES];
    for (int index = 0; index < weights.length; index++) {
      float distance = Math.abs(index % 4 - 1 - (float) (index / 4) / PHASES);
      weights[index] =
          distance <= 1
              ? ((SHARPNESS + 2) * distance - (SHARPNESS + 3)) * distance * distance + 1
              : SHARPNESS * (((distance - 5) * distance + 8) * distance - 4);
    }
    return weights;
  }

  /** Where each pixel of a target lies in a source. */
  static final class Warp {
    private final Grid shiftX;
    private final Grid shiftY;
    private final int offset;
    private final boolean[] moves;

    /**
     * @param start where the target begins in the field, in its own pixels
     * @param offset where an unshifted target begins in the source
     */
    private Warp(Displacement field, int factor, int width, int height, int start, int offset) {
      this.offset = offset;
      moves = new boolean[height];
      boolean still =
          Rows.dot(field.alongX, field.alongX) + Rows.dot(field.alongY, field.alongY) == 0;
      shiftX =
          still
              ? new Grid(width, 1)
              : dense(field.alongX, factor, new Box(start, start, width, height));
      shiftY = still ? shiftX : dense(field.alongY, factor, new Box(start, start, width, height));
      float[] zeros = new float[width];
      for (int y = 0; !still && y < height; y++) {
        moves[y] = !Arrays.equals(shiftX.row(y), zeros) || !Arrays.equals(shiftY.row(y), zeros);
      }
    }

    private static Grid dense(Grid cells, int factor, Box part) {
      Grid all = new Grid(cells.width() * CELL / factor, cells.height() * CELL / factor);
      Resampling.addEnlarged(all, Rows.scale(cells.copy(), 1f / factor), CELL / factor);
      return part.x() == 0 ? all : all.crop(part);
    }

    /** By bilinear interpolation, which is enough for what is smooth. */
    Grid linear(Grid source) {
      return resample(source, false);
    }

    Grid cubic(Grid source) {
      return resample(source, true);
    }

    /** 1 where the target lies within a source of this size, and else 0. */
    Grid cover(Grid source) {
      Grid cover = new Grid(shiftX.width(), moves.length);
      for (int y = 0; y < moves.length; y++) {
        float[] row = cover.row(y);
        if (moves[y]) {
          coverRow(row, shiftX.row(y), shiftY.row(y), y, source);
        } else if (y + offset >= 0 && y + offset < source.height()) {
          Arrays.fill(row, Math.max(0, -offset), Math.min(row.length, source.width() - offset), 1);
        }
      }
      return cover;
    }

    private void coverRow(float[] row, float[] alongX, float[] alongY, int y, Grid source) {
      float right = source.width() - 0.5f;
      float bottom = source.height() - 0.5f;
      for (int x = 0; x < row.length; x++) {
        float column = x + offset + alongX[x];
        float line = y + offset + alongY[x];
        row[x] = column >= -0.5f && column <= right && line >= -0.5f && line <= bottom ? 1 : 0;
      }
    }

    private Grid resample(Grid source, boolean cubic) {
      Grid target = new Grid(shiftX.width(), moves.length);
      for (int y = 0; y < moves.length; y++) {
        if (!moves[y]) {
          Grid.copyMirrored(
              source.row(Grid.mirror(y + offset, source.height())), offset, target.row(y));
        } else if (cubic) {
          cubicRow(target.row(y), source, shiftX.row(y), shiftY.row(y), y + offset);
        } else {
          linearRow(target.row(y), source, shiftX.row(y), shiftY.row(y), y + offset);
        }
      }
      return target;
    }

    private void linearRow(float[] row, Grid source, float[] alongX, float[] alongY, int y) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Displacement.linear(source, x + offset + alongX[x], y + alongY[x]);
      }
    }

    private void cubicRow(float[] row, Grid source, float[] alongX, float[] alongY, int y) {
      float[][] lines = source.rows();
      int lastColumn = (source.width() - 2) * PHASES;
      int lastLine = (source.height() - 2) * PHASES;
      for (int x = 0; x < row.length; x++) {
        int column = (int) ((x + offset + alongX[x]) * PHASES + 0.5f);
        int line = (int) ((y + alongY[x]) * PHASES + 0.5f);
        if (column < PHASES || column >= lastColumn || line < PHASES || line >= lastLine) {
          row[x] = Displacement.linear(source, (float) column / PHASES, (float) line / PHASES);
          continue;
        }
        int left = column / PHASES - 1;
        int top = line / PHASES - 1;
        int across = 4 * (column % PHASES);
        int down = 4 * (line % PHASES);
        row[x] =
            CUBIC[down] * tap(lines[top], left, across)
                + CUBIC[down + 1] * tap(lines[top + 1], left, across)
                + CUBIC[down + 2] * tap(lines[top + 2], left, across)
                + CUBIC[down + 3] * tap(lines[top + 3], left, across);
      }
    }

    private static float tap(float[] line, int left, int weights) {
      return CUBIC[weights] * line[left]
          + CUBIC[weights + 1] * line[left + 1]
          + CUBIC[weights + 2] * line[left + 2]
          + CUBIC[weights + 3] * line[left + 3];
    }
  }
}
