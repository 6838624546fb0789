package weft.batch;

import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.measure.Table;

/**
 * What became of one input.
 *
 * @param index the input's place in its batch
 * @param failure why it failed, if it did
 */
public record Receipt(int index, Status status, @Nullable Table table, @Nullable Throwable failure)
    implements Serializable {
  /** The ways in which an input can end. */
  public enum Status {
    DONE,
    /** An earlier run's result is there. */
    KEPT,
    FAILED
  }

  /** Does an input's work, and turns a failure into a receipt, so that the others go on. */
  public static Receipt attempt(int index, Supplier<Receipt> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Receipt(index, Status.FAILED, null, e);
    }
  }
}
