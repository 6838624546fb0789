package weft.batch;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import weft.kernel.Monitor;
import weft.kernel.Workers;

/** So many of this machine's threads. */
public record LocalCrew(int threads) implements Crew {
  /** Files below this size are worked on side by side; larger ones one by one, by tiles. */
  private static final long SMALL_FILE_BYTES = 4 << 20;

  @Override
  public void work(Batch batch, Consumer<Receipt> receipts, Monitor monitor) {
    List<Item> items = batch.items();
    boolean sideBySide =
        items.size() > 1
            && threads > 1
            && items.stream()
                .allMatch(
                    item ->
                        Files.isRegularFile(item.input())
                            && item.input().toFile().length() < SMALL_FILE_BYTES);
    int threadsEach = sideBySide ? Math.max(1, threads / items.size()) : threads;
    Workers.run(
        items.size(),
        sideBySide ? threads : 1,
        monitor,
        (number, part) -> {
          int index = (int) number;
          Item item = items.get(index);
          receipts.accept(
              Receipt.attempt(
                  index,
                  Crew.naming(item, part),
                  listener -> {
                    batch.protectInputs(item);
                    return batch.order().carryOut(index, item, threadsEach, listener);
                  }));
        });
  }
}
