package weft.kernel.blur;

import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.RowFilter;

/** Convolution by sums of shifted rows. The result is the part that the whole kernel covers. */
record DirectBlur(Grid kernel, Monitor monitor) implements Blur {
  @Override
  public Grid apply(Grid sharp) {
    return correlate(sharp, true);
  }

  @Override
  public Grid transpose(Grid blurred) {
    Box box = blurred.box().grown(kernel.width() - 1, kernel.height() - 1, kernel.depth() - 1);
    Grid padded = new Grid(box.width(), box.height(), box.depth());
    for (int z = 0; z < blurred.depth(); z++) {
      for (int y = 0; y < blurred.height(); y++) {
        System.arraycopy(
            blurred.row(y, z), 0, padded.row(y - box.y(), z - box.z()), -box.x(), blurred.width());
      }
    }
    return correlate(padded, false);
  }

  /**
   * Sums down each of the kernel's columns, and then adds those sums, each shifted by its column.
   */
  private Grid correlate(Grid source, boolean flipped) {
    Grid result =
        new Grid(
            source.width() - kernel.width() + 1,
            source.height() - kernel.height() + 1,
            source.depth() - kernel.depth() + 1);
    float[][] columns = columns(flipped);
    float[][] rows = new float[kernel.rows().length][];
    float[][] shifted = new float[kernel.width()][result.width()];
    float[] sum = new float[source.width()];
    float[] factors = new float[kernel.width()];
    for (int i = 0; i < factors.length; i++) {
      // A kernel of one row has nothing to sum down its columns.
      factors[i] = rows.length == 1 ? columns[i][0] : 1;
    }
    for (int row = 0; row < result.rows().length; row++) {
      monitor.checkCancelled();
      for (int j = 0; j < rows.length; j++) {
        rows[j] =
            source.row(
                row % result.height() + j % kernel.height(),
                row / result.height() + j / kernel.height());
      }
      for (int i = 0; i < factors.length; i++) {
        if (rows.length > 1) {
          RowFilter.combine(sum, rows, columns[i], rows.length, sum.length);
        }
        System.arraycopy(rows.length > 1 ? sum : rows[0], i, shifted[i], 0, result.width());
      }
      RowFilter.combine(result.row(row), shifted, factors, factors.length, result.width());
    }
    return result;
  }

  private float[][] columns(boolean flipped) {
    int count = kernel.rows().length;
    float[][] columns = new float[kernel.width()][count];
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < count; j++) {
        columns[i][j] =
            flipped ? kernel.row(count - 1 - j)[columns.length - 1 - i] : kernel.row(j)[i];
      }
    }
    return columns;
  }
}
