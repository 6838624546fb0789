package weft.cli;

import java.io.PrintStream;
import weft.batch.Receipt;

/** Where a run prints: tables to {@code out}, and everything else to {@code err}. */
record Console(PrintStream out, PrintStream err, boolean debug) {
  void say(String message) {
    err.println("weft: " + message);
  }

  /** Reports the failure of a whole run in one line. */
  void fail(Throwable failure) {
    say(Receipt.explain(failure));
    trace(failure);
  }

  /** Adds a stack trace, if those are wanted. */
  void trace(Throwable failure) {
    if (debug) {
      failure.printStackTrace(err);
    }
  }
}
