package weft.kernel.blur;

import java.util.Arrays;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;

/** Convolution by sums of shifted rows. The result is the part that the whole kernel covers. */
record DirectBlur(Grid kernel, Monitor monitor) implements Blur {
  @Override
  public Grid apply(Grid sharp) {
    Grid blurred = resized(sharp, -1);
    float[] shifted = new float[blurred.width()];
    for (int z = 0; z < sharp.depth(); z++) {
      for (int y = 0; y < sharp.height(); y++) {
        monitor.checkCancelled();
        for (int i = 0; i < kernel.width(); i++) {
          System.arraycopy(sharp.row(y, z), kernel.width() - 1 - i, shifted, 0, shifted.length);
          exchange(shifted, i, y, z, blurred, true);
        }
      }
    }
    return blurred;
  }

  @Override
  public Grid transpose(Grid blurred) {
    Grid sharp = resized(blurred, 1);
    float[] sum = new float[blurred.width()];
    float[] shifted = new float[sharp.width()];
    for (int z = 0; z < sharp.depth(); z++) {
      for (int y = 0; y < sharp.height(); y++) {
        monitor.checkCancelled();
        Arrays.fill(shifted, 0, kernel.width(), 0);
        for (int i = 0; i < kernel.width(); i++) {
          Arrays.fill(sum, 0);
          exchange(sum, i, y, z, blurred, false);
          int start = kernel.width() - 1 - i;
          System.arraycopy(sum, 0, shifted, start, sum.length);
          Arrays.fill(shifted, start + sum.length, shifted.length, 0);
          Rows.addScaled(sharp.row(y, z), 1, shifted);
        }
      }
    }
    return sharp;
  }

  /**
   * Adds the sharp row (y, z) to the blurred rows that it reaches by one kernel column, or back.
   */
  private void exchange(float[] row, int column, int y, int z, Grid blurred, boolean forward) {
    int top = y - kernel.height() + 1;
    int front = z - kernel.depth() + 1;
    for (int k = Math.max(0, -front); k < Math.min(kernel.depth(), blurred.depth() - front); k++) {
      for (int j = Math.max(0, -top); j < Math.min(kernel.height(), blurred.height() - top); j++) {
        float tap = kernel.row(j, k)[column];
        float[] other = blurred.row(top + j, front + k);
        if (tap != 0) {
          Rows.addScaled(forward ? other : row, tap, forward ? row : other);
        }
      }
    }
  }

  private Grid resized(Grid grid, int sign) {
    return new Grid(
        grid.width() + sign * (kernel.width() - 1),
        grid.height() + sign * (kernel.height() - 1),
        grid.depth() + sign * (kernel.depth() - 1));
  }
}
