package weft.method.repair;

import java.io.Serializable;
import java.util.function.Function;
import weft.image.Box;
import weft.image.Grid;

/** What takes one defect out of a plane, tile by tile and with no seam. */
interface Remedy extends Serializable {
  Defect defect();

  /** Mends a tile that lies at {@code place} in its plane. NaN stays NaN, and does not spread. */
  void mend(Grid tile, Box place);

  /** The same, where the stack's other planes can be read. */
  default void mendAmong(Grid tile, Box place, Function<Box, Others> others) {
    mend(tile, place);
  }

  /** What the table tells of it beside the amount. */
  default String detail() {
    return "";
  }

  /** How far to the left and right a pixel's result depends on others. */
  default int reachX() {
    return 0;
  }

  /** The same upward and downward. */
  default int reachY() {
    return 0;
  }
}
