package weft.pipeline;

import java.util.Optional;
import weft.image.Block;
import weft.image.Box;
import weft.image.Lattice;
import weft.image.Shape;
import weft.method.Needs;
import weft.method.Scene;

/**
 * Cuts an image into a regular lattice of cores. It depends on the image and the method alone, so
 * the result is the same for any number of threads or machines.
 *
 * @param core the size of every core but the last along each axis
 * @param channels how many channels are filtered together
 */
public record Tiling(Shape shape, Box core, int channels, Needs needs, boolean volume) {
  private static final int VOLUME_SIDE = 256;
  private static final int VOLUME_DEPTH = 16;

  /** From this alignment up, a method has chosen its side to suit a transform. */
  private static final int RIGID_ALIGNMENT = 16;

  static Tiling of(Scene scene, Needs needs, Optional<Integer> forcedSide) {
    Shape shape = scene.image().shape();
    int channels = needs.has(Needs.Trait.JOINT_CHANNELS) ? shape.channels() : 1;
    if (needs.has(Needs.Trait.WHOLE)) {
      Box all =
          new Box(0, 0, 0, shape.width(), shape.height(), scene.volume() ? shape.slices() : 1);
      return new Tiling(shape, all, channels, needs, scene.volume());
    }
    int usual = scene.volume() ? Math.min(needs.side(), VOLUME_SIDE) : needs.side();
    int side = forcedSide.orElse(Math.max(usual, 2 * needs.margin()));
    int depth = forcedSide.orElse(Math.max(VOLUME_DEPTH, 4 * needs.marginZ()));
    Box core =
        new Box(
            0,
            0,
            0,
            cut(shape.width(), side, needs.margin(), needs.alignment()),
            cut(shape.height(), side, needs.margin(), needs.alignment()),
            scene.volume() ? cut(shape.slices(), depth, needs.marginZ(), 1) : 1);
    return new Tiling(shape, core, channels, needs, scene.volume());
  }

  /** The side of cores that are about equal, and none of them mostly margin. */
  private static int cut(int size, int side, int margin, int alignment) {
    if (size <= side + 2L * margin) {
      return size;
    }
    int even =
        alignment >= RIGID_ALIGNMENT ? side : Lattice.pieces(size, Lattice.pieces(size, side));
    return Lattice.pieces(even, alignment) * alignment;
  }

  /** The cores. */
  public Lattice lattice() {
    return new Lattice(
        shape,
        core,
        channels,
        Lattice.pieces(shape.frames(), Lattice.pieces(shape.frames(), needs.frames())));
  }

  /** The number of blocks. */
  public long count() {
    return lattice().count();
  }

  /** A block by its number. */
  public Block block(long index) {
    return lattice().block(index);
  }

  /** A block with its margins, aligned as the method asks and cut off at the image's borders. */
  Block tileAround(Block block) {
    int first = Math.max(0, block.frame() - needs.marginT());
    int end = Math.min(shape.frames(), block.frame() + block.frames() + needs.marginT());
    return new Block(
        tileAround(block.core()), block.firstChannel(), block.channels(), first, end - first);
  }

  Box tileAround(Box box) {
    if (needs.has(Needs.Trait.WHOLE)) {
      return new Box(0, 0, volume ? 0 : box.z(), core.width(), core.height(), core.depth());
    }
    Box grown =
        box.grown(needs.margin(), needs.margin(), volume ? needs.marginZ() : 0)
            .intersect(shape.box());
    int extraX = grown.x() % needs.alignment();
    int extraY = grown.y() % needs.alignment();
    return new Box(
        grown.x() - extraX,
        grown.y() - extraY,
        grown.z(),
        grown.width() + extraX,
        grown.height() + extraY,
        grown.depth());
  }

  /** The working memory of one thread. */
  public double bytesPerTile() {
    double width = Math.min(shape.width(), core.width() + 2.0 * needs.margin());
    double height = Math.min(shape.height(), core.height() + 2.0 * needs.margin());
    double depth = volume ? Math.min(shape.slices(), core.depth() + 2.0 * needs.marginZ()) : 1;
    double frames = Math.min(shape.frames(), lattice().frames() + 2.0 * needs.marginT());
    // The pipeline itself holds the tile, and a slice of it in doubles.
    return Float.BYTES
        * width
        * height
        * (depth * frames * channels * (needs.floatsPerPixel() + 1) + 2);
  }
}
