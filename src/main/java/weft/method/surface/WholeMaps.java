package weft.method.surface;

import java.util.function.BiConsumer;
import weft.image.Box;
import weft.image.Image;
import weft.image.Plane;
import weft.method.Needs;
import weft.method.Region;
import weft.method.Scene;
import weft.support.WeftException;
import weft.surface.HeightMap;

/** The way from a region to height maps, and back. */
final class WholeMaps {
  private WholeMaps() {}

  /** Whole planes, with so much memory for each point beside the plane itself. */
  static Needs needs(Scene scene, int bytesPerPoint) {
    if (scene.image().metadata().isRgb()) {
      throw new WeftException(
          "The image is in colour, and colours are no heights. Open the instrument's own file, or"
              + " convert the image to grey.");
    }
    return Needs.margin(0)
        .withFloatsPerPixel(bytesPerPoint / Float.BYTES)
        .with(true, Needs.Trait.WHOLE);
  }

  /** Has each plane's map changed in place. What is unmeasured or not selected stays as it is. */
  static void change(Region region, BiConsumer<Plane, HeightMap> change) {
    Image image = region.scene().image();
    Box extent = HeightMap.extent(image);
    // A preview asks for less than the plane.
    Box core = region.core().core();
    Box part = extent.intersect(new Box(core.x(), core.y(), core.width(), core.height()));
    for (Plane plane : region.core().planes()) {
      HeightMap map = HeightMap.of(image, plane);
      change.accept(plane, map);
      double[][] rows = region.read(plane, core);
      for (int y = part.y(); y < part.y() + part.height(); y++) {
        double[] heights = map.rows()[y - extent.y()];
        for (int x = part.x(); x < part.x() + part.width(); x++) {
          if (!Double.isNaN(heights[x - extent.x()])) {
            rows[y - core.y()][x - core.x()] = heights[x - extent.x()];
          }
        }
      }
      region.write(plane, rows);
    }
  }
}
