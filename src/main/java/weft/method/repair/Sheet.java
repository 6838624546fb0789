package weft.method.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import weft.image.Box;
import weft.image.Grid;

/**
 * One plane of any size, read by the box: floats near 1, with NaN where nothing was measured.
 *
 * @param reader gives a new grid for a box that lies within the plane
 */
record Sheet(int width, int height, Function<Box, Grid> reader) {
  private static final int PART = 1024;

  static Sheet of(Grid plane) {
    return new Sheet(plane.width(), plane.height(), plane::crop);
  }

  Grid read(Box box) {
    return reader.apply(box);
  }

  /** The middle of the plane, up to a side. It starts at an even line. */
  Box middle(int side) {
    int across = Math.min(width, side);
    int down = Math.min(height, side);
    return new Box((width - across) / 2, (height - down) / 4 * 2, across, down);
  }

  /** A box with margins, cut off at the plane's borders. */
  Box around(Box box, int marginX, int marginY) {
    return box.grown(marginX, marginY, 0).intersect(new Box(0, 0, width, height));
  }

  /** Boxes of a bounded size that cover the plane once. */
  List<Box> parts() {
    List<Box> parts = new ArrayList<>();
    for (int y = 0; y < height; y += PART) {
      for (int x = 0; x < width; x += PART) {
        parts.add(new Box(x, y, Math.min(PART, width - x), Math.min(PART, height - y)));
      }
    }
    return parts;
  }

  /** This plane as a remedy leaves it. */
  Sheet after(Remedy remedy) {
    return new Sheet(
        width,
        height,
        box -> {
          Box wider = around(box, remedy.reachX(), remedy.reachY());
          Grid tile = read(wider);
          remedy.mend(tile, wider);
          return cut(tile, wider, box);
        });
  }

  /** The part {@code inner} of a tile that lies at {@code outer}. It may be the tile itself. */
  static Grid cut(Grid tile, Box outer, Box inner) {
    return outer.equals(inner) ? tile : tile.crop(inner.relativeTo(outer));
  }
}
