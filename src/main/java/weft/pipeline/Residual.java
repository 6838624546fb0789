package weft.pipeline;

import java.util.Arrays;
import java.util.List;
import weft.image.Block;
import weft.image.Box;
import weft.image.Display;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.kernel.Blocks;
import weft.kernel.Monitor;

/** What a filter removed. */
public final class Residual {
  private static final int BAND = 16;

  private Residual() {}

  /** Subtracts {@code other} from {@code rows}, and returns them. */
  public static double[][] difference(double[][] rows, double[][] other) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        rows[row][column] -= other[row][column];
      }
    }
    return rows;
  }

  /** {@code input - result}, as floats that are computed when read. */
  public static Image of(Image input, Image result) {
    Pixels difference =
        (plane, x, y, rows) -> {
          input.pixels().read(plane, x, y, rows);
          difference(rows, result.read(plane, x, y, rows[0].length, rows.length));
        };
    // The input's display range would hide values near zero, and RGB cannot hold negative ones.
    Display shown = result.metadata().display();
    Display display =
        new Display(
            Display.Colours.GREY, List.of(), input.metadata().isRgb() ? List.of() : shown.labels());
    Metadata metadata = result.metadata().withDisplay(display).withTitleSuffix("residual");
    return result.with(
        PixelType.FLOAT32,
        new Blocks.Copy(result.with(PixelType.FLOAT32, difference, metadata)),
        metadata);
  }

  /** Whether a result is its input, but for rounding to floats. It stops at the first change. */
  static boolean isZero(Image input, Image result, Monitor monitor) {
    Lattice lattice = Lattice.forCopying(input.shape());
    boolean floats = result.pixelType() == PixelType.FLOAT32;
    for (long index = 0; index < lattice.count(); index++) {
      monitor.checkCancelled();
      Block block = lattice.block(index);
      Plane plane = block.planes().get(0);
      Box box = block.core();
      for (int y = box.y(); y < box.y() + box.height(); y += BAND) {
        Box band = new Box(box.x(), y, box.width(), Math.min(BAND, box.y() + box.height() - y));
        double[][] before = input.read(plane, band);
        for (double[] row : floats ? before : new double[0][]) {
          Arrays.setAll(row, x -> (float) row[x]);
        }
        if (!Arrays.deepEquals(before, result.read(plane, band))) {
          return false;
        }
      }
    }
    return true;
  }
}
