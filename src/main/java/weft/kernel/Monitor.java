package weft.kernel;

import java.util.List;
import weft.image.Grid;

/** What a running method reports to, and is stopped by. */
public interface Monitor {
  /** Hears nothing and never cancels. */
  Monitor NONE = () -> {};

  /**
   * Throws {@link java.util.concurrent.CancellationException} once the user has given up. Call it
   * every 0.1 s or so.
   */
  void checkCancelled();

  /** Reports how much of this tile is done, from 0 to 1, and checks for cancellation. */
  default void progress(double fraction) {
    checkCancelled();
  }

  /** Whether {@link #step} is recorded, so that an energy is worth computing. */
  default boolean tracing() {
    return false;
  }

  /**
   * Reports the state after a step of an iterative method, and checks for cancellation.
   *
   * @param step 0 for the start, then 1, 2, ...
   * @param state the estimate, with the size and the units of the tile: one grid a channel
   * @param energy what the method lowers, in image units, or NaN
   */
  default void step(int step, List<Grid> state, double energy) {
    checkCancelled();
  }

  /** A monitor for a part of the work, which takes {@code share} of it from {@code start} on. */
  default Monitor part(double start, double share) {
    Monitor whole = this;
    return new Monitor() {
      @Override
      public void checkCancelled() {
        whole.checkCancelled();
      }

      @Override
      public void progress(double fraction) {
        whole.progress(start + share * fraction);
      }
    };
  }

  /** Tells the user something about a result, such as that it did not converge. Said once a run. */
  default void warn(String message) {}
}
