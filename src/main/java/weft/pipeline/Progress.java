package weft.pipeline;

import java.util.concurrent.CancellationException;
import weft.kernel.Monitor;

/** The user's side of a run. Only the thread that started the run calls it. */
public interface Progress {
  /** Shows nothing. An interrupt of the calling thread still cancels. */
  Progress NONE = new Progress() {};

  /** Whether the user has given up. Polled many times a second. */
  default boolean cancelled() {
    return false;
  }

  /** Shows how much is done, from 0 to 1. */
  default void show(double fraction) {}

  /** Tells the user something about a result. */
  default void warn(String message) {}

  /** A monitor for work on the calling thread, which stops when the user gives up or interrupts. */
  default Monitor monitor() {
    return () -> {
      if (cancelled() || Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Cancelled.");
      }
    };
  }
}
