package weft.image;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts an image into equal, numbered cells.
 *
 * @param size the size of every cell but the last along each axis
 * @param channels how many channels a cell covers
 */
public record Lattice(Shape shape, Box size, int channels) {
  /** A box of some neighbouring channels at one time point. */
  public record Cell(Box box, int firstChannel, int channels, int frame) {
    /** Its planes, slice after slice for each channel. */
    public List<Plane> planes() {
      List<Plane> planes = new ArrayList<>();
      for (int index = 0; index < channels * box.depth(); index++) {
        planes.add(
            new Plane(firstChannel + index / box.depth(), box.z() + index % box.depth(), frame));
      }
      return planes;
    }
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

  /** A cell by its number: x changes fastest, then y, channel, z and time. */
  public Cell cell(long index) {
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
    return new Cell(box.intersect(shape.box()), place[2] * channels, channels, place[4]);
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
