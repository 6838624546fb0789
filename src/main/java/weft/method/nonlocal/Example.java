package weft.method.nonlocal;

import java.util.function.IntUnaryOperator;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Holes;
import weft.kernel.patch.Radii;
import weft.kernel.patch.Search;
import weft.kernel.patch.Shift;
import weft.method.Scene;
import weft.method.Tile;
import weft.support.WeftException;

/** An image that patches are taken from, reduced by a whole factor along x and y. */
final class Example {
  private final Image source;
  private final int scale;
  private final Scene scene;
  private final Box extent;

  Example(Image source, int scale, Scene scene) {
    Shape shape = source.shape();
    if (shape.width() < scale || shape.height() < scale) {
      throw new WeftException(
          "scale: an image of "
              + shape
              + " cannot be reduced by "
              + scale
              + ". Use a scale of at most "
              + Math.min(shape.width(), shape.height())
              + ".");
    }
    this.source = source;
    this.scale = scale;
    this.scene = scene;
    this.extent =
        new Box(
            0,
            0,
            0,
            shape.width() / scale,
            shape.height() / scale,
            scene.volume() ? shape.slices() : 1);
  }

  /** The memory that the example takes for each pixel of a tile. */
  int floatsPerPixel() {
    Shape image = scene.image().shape();
    double pixels = (double) image.width() * image.height() * (scene.volume() ? image.slices() : 1);
    return (int) Math.min(1e9, 3 + 3.0 * (double) extent.volume() / pixels);
  }

  /** For each pixel of a tile, a window about the same relative position in the example. */
  Search search(Tile tile, Radii window, Radii patch) {
    Shape image = scene.image().shape();
    Box box = tile.box();
    IntUnaryOperator centreX = x -> (int) ((long) (box.x() + x) * extent.width() / image.width());
    IntUnaryOperator centreY = y -> (int) ((long) (box.y() + y) * extent.height() / image.height());
    IntUnaryOperator centreZ = z -> (int) ((long) (box.z() + z) * extent.depth() / image.slices());
    int left = centreX.applyAsInt(0);
    int top = centreY.applyAsInt(0);
    int front = centreZ.applyAsInt(0);
    Box part =
        new Box(
                left,
                top,
                front,
                centreX.applyAsInt(box.width() - 1) - left + 1,
                centreY.applyAsInt(box.height() - 1) - top + 1,
                centreZ.applyAsInt(box.depth() - 1) - front + 1)
            .grown(window.x() + 2 * patch.x(), window.y() + 2 * patch.y(), window.z() + patch.z())
            .intersect(extent);
    return new Search(
        read(part, tile),
        Shift.search(box.width(), x -> centreX.applyAsInt(x) - part.x(), window.x(), part.width()),
        Shift.search(
            box.height(), y -> centreY.applyAsInt(y) - part.y(), window.y(), part.height()),
        Shift.search(box.depth(), z -> centreZ.applyAsInt(z) - part.z(), window.z(), part.depth()));
  }

  private Grid read(Box part, Tile tile) {
    Grid grid = new Grid(part.width(), part.height(), part.depth());
    double[][] rows = new double[scale][part.width() * scale];
    for (int z = 0; z < part.depth(); z++) {
      int slice = scene.volume() ? part.z() + z : tile.plane().slice();
      Plane plane =
          source.shape().matching(new Plane(tile.plane().channel(), slice, tile.plane().frame()));
      for (int y = 0; y < part.height(); y++) {
        source.pixels().read(plane, part.x() * scale, (part.y() + y) * scale, rows);
        for (int x = 0; x < part.width(); x++) {
          grid.row(y, z)[x] = tile.units().toGrid(blockMean(rows, x * scale));
        }
      }
    }
    Holes.fill(grid);
    return grid;
  }

  private double blockMean(double[][] rows, int left) {
    double sum = 0;
    for (double[] row : rows) {
      for (int x = left; x < left + scale; x++) {
        sum += row[x];
      }
    }
    return sum / (scale * scale);
  }
}
