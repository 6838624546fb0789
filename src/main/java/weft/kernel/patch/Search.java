package weft.kernel.patch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;

/**
 * Where each pixel of a grid looks for similar patches.
 *
 * @param example the grid that is searched; null for the grid itself, where one distance then
 *     serves both pixels of a pair
 */
public record Search(
    @Nullable Grid example, List<Shift> alongX, List<Shift> alongY, List<Shift> alongZ) {
  /** A window around each pixel of the grid itself. */
  public static Search within(Grid grid, Radii radii) {
    return new Search(
        null,
        Shift.within(grid.width(), radii.x()),
        Shift.within(grid.height(), radii.y()),
        Shift.within(grid.depth(), radii.z()));
  }
}
