package weft.kernel;

import java.util.List;
import java.util.concurrent.CancellationException;
import weft.image.Grid;

/**
 * What any work reports to, and is stopped by: a method, a reader or a whole run. A host's monitor
 * hears of progress on the thread that started the run, and of warnings on any thread.
 */
public interface Monitor {
  /** Hears nothing, and cancels only if the calling thread is interrupted. */
  Monitor NONE =
      () -> {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("Interrupted.");
        }
      };

  /**
   * Throws {@link java.util.concurrent.CancellationException} once the user has given up. Call it
   * every 0.1 s or so.
   */
  void checkCancelled();

  /** Reports how much is done, from 0 to 1, and checks for cancellation. */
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
    return new Forwarding(this) {
      @Override
      public void progress(double fraction) {
        super.progress(start + share * fraction);
      }
    };
  }

  /**
   * Tells the user something about a result, such as that it did not converge. A run says it once,
   * and records it in the result's info.
   */
  default void warn(String message) {}

  /**
   * Points to an option that would help, where nothing is wrong. A host says it once, if at all.
   */
  default void advise(String message) {}

  /** Passes on all but the steps, which belong to one method. Override what is to differ. */
  class Forwarding implements Monitor {
    private final Monitor outer;

    public Forwarding(Monitor outer) {
      this.outer = outer;
    }

    @Override
    public void checkCancelled() {
      outer.checkCancelled();
    }

    @Override
    public void progress(double fraction) {
      outer.progress(fraction);
    }

    @Override
    public void warn(String message) {
      outer.warn(message);
    }

    @Override
    public void advise(String message) {
      outer.advise(message);
    }
  }
}
