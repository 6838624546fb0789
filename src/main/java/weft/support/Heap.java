package weft.support;

/** Refuses work that cannot fit in memory before it starts. */
public final class Heap {
  /** A size that is said to fit must leave room for what is allocated beside it. */
  private static final double SPARING = 0.8;

  private Heap() {}

  /** The bytes that can still be allocated, counting garbage as taken. */
  public static long available() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory());
  }

  /** Whether so many bytes are free, after collecting garbage if that could make a difference. */
  public static boolean fits(double bytes) {
    if (bytes > available() && bytes < Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    return bytes <= available();
  }

  /** Throws unless {@code bytes} are free; {@code what} starts the message. */
  public static void require(double bytes, String what) {
    if (!fits(bytes)) {
      throw new WeftException(
          what
              + " needs "
              + Text.bytes(bytes)
              + " of memory, and "
              + Text.bytes((double) available())
              + " is free."
              + advice());
    }
  }

  /** The same for work on a whole plane or volume of so many pixels. It says what would fit. */
  public static void requireWhole(double bytes, double pixels, String what) {
    if (!fits(bytes)) {
      double each = bytes / pixels;
      long fitting = (long) (SPARING * available() / each);
      long side = (long) Math.sqrt((double) fitting);
      throw new WeftException(
          what
              + ", at "
              + Math.round(each)
              + " bytes a pixel. That needs "
              + Text.bytes(bytes)
              + " of memory, and "
              + Text.bytes((double) available())
              + " is free: enough for about "
              + side
              + " x "
              + side
              + " pixels."
              + advice());
    }
  }

  /** The error for memory that ran out all the same. */
  public static WeftException exhausted(Throwable cause) {
    return new WeftException("Java ran out of memory." + advice(), cause);
  }

  private static String advice() {
    return " The limit is "
        + Text.bytes((double) Runtime.getRuntime().maxMemory())
        + ". Crop the image, or give Java more: Edit > Options > Memory & Threads in ImageJ,"
        + " JAVA_OPTS=-Xmx16g on the command line.";
  }
}
