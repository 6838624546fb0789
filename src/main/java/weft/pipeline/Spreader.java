package weft.pipeline;

import weft.kernel.Monitor;
import weft.kernel.Workers;
import weft.support.Budget;

/** Shares out the parts of a transfer. */
public interface Spreader {
  /**
   * Fills every part of one stage.
   *
   * @param number which of the run's transfers this is, as {@link Runner#transfer} counts them
   */
  void fill(Transfer transfer, int number, int stage, Monitor monitor);

  /** On this machine, with as many of so many threads as the memory allows. */
  static Spreader onThreads(int threads) {
    return (transfer, number, stage, monitor) -> {
      long parts = transfer.stages().get(stage);
      Workers.run(
          parts,
          Budget.threads((int) Math.min(threads, parts), transfer.bytesPerPart()),
          monitor,
          (part, watcher) -> transfer.fill(stage, part, watcher));
    };
  }
}
