package weft.image;

/**
 * Cuts an image into equal, numbered blocks.
 *
 * @param size the size of every block but the last along each axis
 * @param channels how many channels a block covers
 */
public record Lattice(Shape shape, Box size, int channels) {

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
    return new Block(box.intersect(shape.box()), place[2] * channels, channels, place[4]);
  }

  private int[] counts() {
    return new int[] {
      pieces(shape.width(), size.width()),
      pieces(shape.height(), size.height()),
      shape.channels() / channels,
      pieces(shape.slices(), size.depth()),
      shape.frames()
    };
  }
}
