package weft.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import weft.support.Heap;
import weft.support.WeftException;

/** Where a run prints: tables to {@code out}, and everything else to {@code err}. */
record Console(PrintStream out, PrintStream err, boolean debug) {
  void say(String message) {
    err.println("weft: " + message);
  }

  /** Sums up a batch, and returns the exit status. */
  int conclude(int failures, int inputs) {
    if (inputs > 1 && failures > 0) {
      say(failures + " of " + inputs + " inputs failed; the others are done.");
    }
    return failures == 0 ? Main.DONE : Main.FAILED;
  }

  /** Reports a failure in one line that names the file, if there is one. */
  void fail(String file, Throwable failure) {
    Throwable cause = failure instanceof OutOfMemoryError ? Heap.exhausted(failure) : failure;
    String message =
        cause instanceof WeftException || cause instanceof CancellationException
            ? String.valueOf(cause.getMessage())
            : "unexpected " + cause + ". Run again with --debug, and report what it prints.";
    boolean named = file.isEmpty() || message.contains(String.valueOf(Path.of(file).getFileName()));
    say(named ? message : file + ": " + message);
    if (debug) {
      failure.printStackTrace(err);
    }
  }
}
