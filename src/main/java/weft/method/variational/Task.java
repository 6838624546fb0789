package weft.method.variational;

import java.util.List;
import weft.kernel.Monitor;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Tile;

/** Denoising, deblurring or inpainting: what sets one use of the energy apart from the others. */
interface Task {
  /** The tiles that this task needs with the auto solver and channels apart. */
  Needs needs(Scene scene, Choices choices);

  /** The problem on the channels of one tile. */
  Problem pose(List<Tile> channels, Choices choices, Monitor monitor);
}
