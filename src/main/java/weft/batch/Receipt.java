package weft.batch;

import java.io.Serializable;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.batch.report.Evidence;
import weft.batch.report.Status;
import weft.kernel.Monitor;
import weft.support.Heap;
import weft.support.WeftException;

/**
 * What became of one input.
 *
 * @param index the input's place in its batch
 * @param remark what there is to say about a result that was kept
 * @param failure why it failed, if it did
 */
public record Receipt(
    int index,
    Status status,
    Evidence evidence,
    String remark,
    @Nullable Throwable failure,
    double seconds)
    implements Serializable {
  /** Of an input that did not fail, before its time is known. */
  public static Receipt of(int index, Status status, Evidence evidence, String remark) {
    return new Receipt(index, status, evidence, remark, null, 0);
  }

  /**
   * Does an input's work, and notes its time and its warnings. A failure becomes a receipt, so that
   * the others go on.
   */
  public static Receipt attempt(int index, Monitor monitor, Function<Monitor, Receipt> work) {
    long start = System.nanoTime();
    Queue<String> warnings = new ConcurrentLinkedQueue<>();
    Monitor listening =
        new Monitor.Forwarding(monitor) {
          @Override
          public void warn(String message) {
            warnings.add(message);
            super.warn(message);
          }
        };
    Receipt ended;
    try {
      ended = work.apply(listening);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      ended = new Receipt(index, Status.FAILED, Evidence.NONE, "", e, 0);
    }
    return new Receipt(
        index,
        ended.status,
        ended.evidence.with(warnings),
        ended.remark,
        ended.failure,
        1e-9 * (double) (System.nanoTime() - start));
  }

  /** A failure in words. */
  public static String explain(Throwable failure) {
    Throwable cause = failure instanceof OutOfMemoryError ? Heap.exhausted(failure) : failure;
    return cause instanceof WeftException || cause instanceof CancellationException
        ? String.valueOf(cause.getMessage())
        : "unexpected " + cause + ". Run again with --debug, and report what it prints.";
  }
}
