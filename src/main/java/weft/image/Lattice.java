package weft.image;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts an image into equal, numbered blocks.
 *
 * @param size the size of every block but the last along each axis
 * @param channels how many channels a block covers
 * @param frames how many time points a block covers
 */
public record Lattice(Shape shape, Box size, int channels, int frames) {
  private static final int COPIED_SIDE = 512;

  /** The pieces in which an image is copied. */
  public static Lattice forCopying(Shape shape) {
    return new Lattice(
        shape,
        new Box(0, 0, Math.min(COPIED_SIDE, shape.width()), Math.min(COPIED_SIDE, shape.height())),
        1,
        1);
  }

  /** How many pieces of length {@code side} cover {@code length}. */
  public static int pieces(int length, int side) {
    return (length - 1) / side + 1;
  }

  public long count() {
    long count = 1;
    for (int along : counts()) {
      count *= along;
    }
    return count;
  }

  /** A block by its number: x changes fastest, then y, channel, z and time. */
  public Block block(long index) {
    int[] counts = counts();
    int[] place = new int[counts.length];
    long rest = index;
    for (int axis = 0; axis < counts.length; axis++) {
      place[axis] = (int) (rest % counts[axis]);
      rest /= counts[axis];
    }
    Box box =
        new Box(
            place[0] * size.width(),
            place[1] * size.height(),
            place[3] * size.depth(),
            size.width(),
            size.height(),
            size.depth());
    int frame = place[4] * frames;
    return new Block(
        box.intersect(shape.box()),
        place[2] * channels,
        channels,
        frame,
        Math.min(frames, shape.frames() - frame));
  }

  /** The numbers of the blocks that hold a rectangle of a plane. */
  public List<Long> covering(Plane plane, Box rectangle) {
    int[] counts = counts();
    long layer =
        ((long) (plane.frame() / frames) * counts[3] + plane.slice() / size.depth()) * counts[2]
            + plane.channel() / channels;
    List<Long> numbers = new ArrayList<>();
    for (int row = rectangle.y() / size.height();
        row < pieces(rectangle.y() + rectangle.height(), size.height());
        row++) {
      for (int column = rectangle.x() / size.width();
          column < pieces(rectangle.x() + rectangle.width(), size.width());
          column++) {
        numbers.add((layer * counts[1] + row) * counts[0] + column);
      }
    }
    return numbers;
  }

  private int[] counts() {
    return new int[] {
      pieces(shape.width(), size.width()),
      pieces(shape.height(), size.height()),
      shape.channels() / channels,
      pieces(shape.slices(), size.depth()),
      pieces(shape.frames(), frames)
    };
  }
}
