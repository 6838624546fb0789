package weft.image;

/** A block of voxels. A rectangle is a box of depth 1. */
public record Box(int x, int y, int z, int width, int height, int depth) {
  public Box(int x, int y, int width, int height) {
    this(x, y, 0, width, height, 1);
  }

  public long volume() {
    return (long) width * height * depth;
  }

  /** This box with a margin on both sides of each axis. */
  public Box grown(int marginX, int marginY, int marginZ) {
    return new Box(
        x - marginX,
        y - marginY,
        z - marginZ,
        width + 2 * marginX,
        height + 2 * marginY,
        depth + 2 * marginZ);
  }

  /** The part inside {@code other}; its volume is 0 if there is none. */
  public Box intersect(Box other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    int front = Math.max(z, other.z);
    return new Box(
        left,
        top,
        front,
        Math.max(0, Math.min(x + width, other.x + other.width) - left),
        Math.max(0, Math.min(y + height, other.y + other.height) - top),
        Math.max(0, Math.min(z + depth, other.z + other.depth) - front));
  }

  /** The rectangle in the middle, of at most so many pixels each way. */
  public Box middle(int limit) {
    int across = Math.min(limit, width);
    int down = Math.min(limit, height);
    return new Box(x + (width - across) / 2, y + (height - down) / 2, across, down);
  }

  /** This box in the coordinates of a grid that holds {@code outer}. */
  public Box relativeTo(Box outer) {
    return new Box(x - outer.x, y - outer.y, z - outer.z, width, height, depth);
  }
}
