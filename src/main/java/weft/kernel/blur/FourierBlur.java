package weft.kernel.blur;

import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.transform.CyclicConvolution;

/**
 * The same as {@link DirectBlur}, by the FFT. A volume's slices are laid one below the other: no
 * sum that is kept reaches from one slice's rows into the next one's, so a 2-D transform serves.
 */
final class FourierBlur implements Blur {
  private final Box sharp;
  private final Box blurred;
  private final CyclicConvolution convolution;
  private final Monitor monitor;

  /** The blur of grids of a size. */
  FourierBlur(Grid kernel, Box size, Monitor monitor) {
    this.sharp = new Box(0, 0, 0, size.width(), size.height(), size.depth());
    this.blurred =
        new Box(
            kernel.width() - 1,
            kernel.height() - 1,
            kernel.depth() - 1,
            size.width() - kernel.width() + 1,
            size.height() - kernel.height() + 1,
            size.depth() - kernel.depth() + 1);
    this.convolution =
        new CyclicConvolution(
            layOut(kernel, kernel.box()), size.width(), size.height() * size.depth());
    this.monitor = monitor;
  }

  @Override
  public Grid apply(Grid grid) {
    return cut(convolution.apply(layOut(grid, sharp), false), blurred);
  }

  @Override
  public Grid transpose(Grid grid) {
    return cut(convolution.apply(layOut(grid, blurred), true), sharp);
  }

  private Grid layOut(Grid grid, Box at) {
    Grid plane = new Grid(sharp.width(), sharp.height() * sharp.depth());
    for (int row = 0; row < grid.rows().length; row++) {
      System.arraycopy(grid.row(row), 0, plane.row(rowOf(row, at)), at.x(), at.width());
    }
    return plane;
  }

  private Grid cut(Grid plane, Box at) {
    monitor.checkCancelled();
    Grid grid = new Grid(at.width(), at.height(), at.depth());
    for (int row = 0; row < grid.rows().length; row++) {
      System.arraycopy(plane.row(rowOf(row, at)), at.x(), grid.row(row), 0, at.width());
    }
    return grid;
  }

  private int rowOf(int row, Box at) {
    return (at.z() + row / at.height()) * sharp.height() + at.y() + row % at.height();
  }
}
