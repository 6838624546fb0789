package weft.batch;

import java.util.function.Consumer;
import weft.kernel.Monitor;

/** Who does a batch's work: this machine's threads, or a cluster. */
public interface Crew extends AutoCloseable {
  /**
   * Works through the inputs. One that fails does not stop the others.
   *
   * @param receipts gets one for each input, on any thread
   * @param monitor hears warnings with their input's name in front
   */
  void work(Batch batch, Consumer<Receipt> receipts, Monitor monitor);

  @Override
  default void close() {}

  /** A monitor that says which input a warning is about. */
  static Monitor naming(Item item, Monitor monitor) {
    return new Monitor.Forwarding(monitor) {
      @Override
      public void warn(String message) {
        super.warn(item.label() + ": " + message);
      }
    };
  }
}
