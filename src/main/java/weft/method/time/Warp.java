package weft.method.time;

import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Resampling;
import weft.kernel.Rows;

/** Where each pixel of a target lies in a source. */
final class Warp {
  private final Grid shiftX;
  private final Grid shiftY;
  private final int offset;
  private final boolean[] moves;

  /**
   * @param start where the target begins in the field, in its own pixels
   * @param offset where an unshifted target begins in the source
   */
  Warp(Displacement field, int factor, int width, int height, int start, int offset) {
    this.offset = offset;
    moves = new boolean[height];
    boolean still =
        Rows.dot(field.alongX(), field.alongX()) + Rows.dot(field.alongY(), field.alongY()) == 0;
    shiftX =
        still
            ? new Grid(width, 1)
            : dense(field.alongX(), factor, new Box(start, start, width, height));
    shiftY = still ? shiftX : dense(field.alongY(), factor, new Box(start, start, width, height));
    float[] zeros = new float[width];
    for (int y = 0; !still && y < height; y++) {
      moves[y] = !Arrays.equals(shiftX.row(y), zeros) || !Arrays.equals(shiftY.row(y), zeros);
    }
  }

  private static Grid dense(Grid cells, int factor, Box part) {
    Grid all =
        new Grid(
            cells.width() * Displacement.CELL / factor,
            cells.height() * Displacement.CELL / factor);
    Resampling.addEnlarged(all, Rows.scale(cells.copy(), 1f / factor), Displacement.CELL / factor);
    return part.x() == 0 ? all : all.crop(part);
  }

  /** By bilinear interpolation, which is enough for what is smooth. */
  Grid linear(Grid source) {
    return resample(source, Interpolator.LINEAR_TAPS);
  }

  Grid cubic(Grid source) {
    return resample(source, Interpolator.CUBIC_TAPS);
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

  private Grid resample(Grid source, int taps) {
    Grid target = new Grid(shiftX.width(), moves.length);
    Interpolator interpolator = new Interpolator(source, taps, target.width());
    for (int y = 0; y < moves.length; y++) {
      if (moves[y]) {
        interpolator.read(target.row(y), offset, y + offset, shiftX.row(y), shiftY.row(y));
      } else {
        Grid.copyMirrored(
            source.row(Grid.mirror(y + offset, source.height())), offset, target.row(y));
      }
    }
    return target;
  }
}
