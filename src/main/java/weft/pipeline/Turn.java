package weft.pipeline;

import weft.image.Block;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Plane;
import weft.image.Shape;
import weft.method.Method;

/** Exchanges slices and frames, so that a stack with no time axis can be taken for a movie. */
enum Turn {
  NONE,
  SLICES_AS_FRAMES;

  static Turn of(Method method, Shape shape) {
    return method.usesTime() && shape.frames() == 1 && shape.slices() > 1 ? SLICES_AS_FRAMES : NONE;
  }

  Image apply(Image image) {
    return this == NONE
        ? image
        : Image.of(
            apply(image.shape()),
            image.pixelType(),
            (plane, x, y, rows) -> image.pixels().read(apply(plane), x, y, rows),
            image.metadata());
  }

  @SuppressWarnings("ArgumentSelectionDefectChecker")
  Plane apply(Plane plane) {
    return this == NONE ? plane : new Plane(plane.channel(), plane.frame(), plane.slice());
  }

  Block apply(Block block) {
    Box core = block.core();
    return this == NONE
        ? block
        : new Block(
            new Box(core.x(), core.y(), block.frame(), core.width(), core.height(), block.frames()),
            block.firstChannel(),
            block.channels(),
            core.z(),
            core.depth());
  }

  Lattice apply(Lattice lattice) {
    Block size = apply(new Block(lattice.size(), 0, lattice.channels(), 0, lattice.frames()));
    return new Lattice(apply(lattice.shape()), size.core(), size.channels(), size.frames());
  }

  @SuppressWarnings("ArgumentSelectionDefectChecker")
  private Shape apply(Shape shape) {
    return this == NONE
        ? shape
        : new Shape(
            shape.width(), shape.height(), shape.channels(), shape.frames(), shape.slices());
  }
}
