package weft.kernel;

import weft.image.Block;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.PixelSink;
import weft.image.Pixels;
import weft.image.Plane;

/**
 * Pixels that are computed by the block, on demand. A sink pulls each block once, on threads of its
 * own. Reading works too, and computes the blocks that it meets.
 */
public interface Blocks extends Pixels {
  /** The blocks, whose values depend neither on the order nor on the machine that computes them. */
  Lattice lattice();

  /** The working memory that one block takes. */
  double bytesPerBlock();

  /** Writes each plane of a block once. The block may be a part of one of the lattice's. */
  void compute(Block block, PixelSink sink, Monitor monitor);

  /** An image's own blocks, or else blocks that copy it. */
  static Blocks of(Image image) {
    return image.pixels() instanceof Blocks own ? own : new Copy(image);
  }

  /** Blocks that are only read. */
  record Copy(Image image) implements Blocks {
    @Override
    public Lattice lattice() {
      return Lattice.forCopying(image.shape());
    }

    @Override
    public double bytesPerBlock() {
      return 2.0 * Double.BYTES * (double) lattice().size().volume();
    }

    @Override
    public void compute(Block block, PixelSink sink, Monitor monitor) {
      for (Plane plane : block.planes()) {
        sink.write(plane, block.core().x(), block.core().y(), image.read(plane, block.core()));
      }
    }

    @Override
    public void read(Plane plane, int x, int y, double[][] rows) {
      image.pixels().read(plane, x, y, rows);
    }
  }
}
