package weft.kernel.patch;

/** A filter on groups of similar patches. An instance holds one thread's scratch. */
public abstract class GroupFilter {
  GroupFilter() {}

  /** Prepares one member's patch, just after it is read, while it is still in the cache. */
  void analyse(float[][] patch) {}

  /** Replaces the noisy patches by the noise that is found in them, and sets their weights. */
  abstract void findNoise(Batch batch);

  /** The inverse of {@link #analyse}. */
  void synthesise(float[][] patch) {}
}
