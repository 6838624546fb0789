package weft.image;

import weft.support.WeftException;

/** The size of an image along each axis. */
public record Shape(int width, int height, int channels, int slices, int frames) {
  /** Refuses an empty image. */
  public Shape {
    if (width < 1 || height < 1 || channels < 1 || slices < 1 || frames < 1) {
      throw new WeftException("The image is empty. Give one with at least one pixel.");
    }
  }

  /** One plane. */
  public Shape(int width, int height) {
    this(width, height, 1, 1, 1);
  }

  public int size(Axis axis) {
    return switch (axis) {
      case X -> width;
      case Y -> height;
      case CHANNEL -> channels;
      case Z -> slices;
      case TIME -> frames;
    };
  }

  public int planeCount() {
    return Math.multiplyExact(Math.multiplyExact(channels, slices), frames);
  }

  /** The number of values, as a double because a file's header may announce any size. */
  public double valueCount() {
    return (double) width * height * channels * slices * frames;
  }

  /** The place of a plane in ImageJ's order: channels change fastest, then slices, then frames. */
  public int indexOf(Plane plane) {
    return (plane.frame() * slices + plane.slice()) * channels + plane.channel();
  }

  /** The inverse of {@link #indexOf}. */
  public Plane plane(int index) {
    return new Plane(index % channels, index / channels % slices, index / channels / slices);
  }

  /**
   * The plane of this shape that goes with another image's: the same, or the first on an axis that
   * ends sooner.
   */
  public Plane matching(Plane plane) {
    return new Plane(
        plane.channel() < channels ? plane.channel() : 0,
        plane.slice() < slices ? plane.slice() : 0,
        plane.frame() < frames ? plane.frame() : 0);
  }

  /** All of one channel at one time point. */
  public Box box() {
    return new Box(0, 0, 0, width, height, slices);
  }

  @Override
  public String toString() {
    return width
        + " x "
        + height
        + (channels > 1 ? ", " + channels + " channels" : "")
        + (slices > 1 ? ", " + slices + " slices" : "")
        + (frames > 1 ? ", " + frames + " frames" : "");
  }
}
