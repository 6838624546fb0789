package weft.support;

/**
 * How the heap is shared out. All caches together take one share, an image that is held whole may
 * take another, and the tiles in work get what is left.
 */
public final class Budget {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** The bytes that all caches together may hold. */
  public static final long CACHED = Math.min(1L << 30, HEAP / 6);

  /** The bytes of an image that is held whole by choice. A larger one stays on disk. */
  public static final long HELD = Math.min(1L << 28, HEAP / 8);

  /** What the collector needs free to go on working. */
  private static final long SLACK = HEAP / 10;

  private Budget() {}

  /**
   * How many of the wanted threads have room for their work, beside caches that are yet to fill.
   */
  public static int threads(int wanted, double bytesEach) {
    return wanted == 1 || Heap.fits(wanted * bytesEach + CACHED + SLACK)
        ? wanted
        : (int) Math.max(1, (double) (Heap.available() - CACHED - SLACK) / bytesEach);
  }
}
