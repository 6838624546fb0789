package weft.spark;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.batch.Batch;
import weft.batch.Crew;
import weft.batch.Item;
import weft.batch.Order;
import weft.batch.Receipt;
import weft.batch.report.Evidence;
import weft.batch.report.Status;
import weft.command.FilterCommand;
import weft.io.Target;
import weft.kernel.Monitor;
import weft.kernel.Workers;
import weft.pipeline.FileSink;
import weft.pipeline.Runner;
import weft.pipeline.Spreader;
import weft.pipeline.Transfer;

/**
 * Spreads a store's parts, or many files, over a Spark cluster whose machines share a file system.
 */
public final class SparkCrew implements Crew {
  private final SparkCluster cluster;

  /** Connects to a master. The command line finds this constructor by name. */
  public SparkCrew(String master, boolean debug) {
    cluster = new SparkCluster(master, debug);
  }

  @Override
  public void work(Batch batch, Consumer<Receipt> receipts, Monitor monitor) {
    Order order = batch.order();
    List<Item> items = batch.items();
    boolean lazy = order.recipe().commands().stream().allMatch(FilterCommand.class::isInstance);
    List<Location> files = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      Item item = items.get(index);
      Location location = Location.of(index, item);
      Receipt check =
          Receipt.attempt(
              index,
              Monitor.NONE,
              unheard -> {
                batch.protectInputs(item);
                return Receipt.of(location.index(), Status.DONE, Evidence.NONE, "");
              });
      if (check.status() == Status.FAILED) {
        receipts.accept(check);
      } else if (lazy
          && item.output() != null
          && Target.at(item.output()).isStore()
          && (items.size() == 1 || Files.isDirectory(item.input()))) {
        receipts.accept(
            Receipt.attempt(
                index,
                Crew.naming(item, monitor),
                listener -> spreadParts(order, location, listener)));
      } else {
        files.add(location);
      }
    }
    if (files.size() == 1 && items.size() == 1) {
      monitor.warn(
          "one worker does the whole file. With filters alone and a .zarr output, they would share"
              + " its blocks.");
    }
    cluster.run(
        files.size(),
        new WholeFiles(order, files),
        receipt -> {
          if (receipt.status() != Status.KEPT) {
            receipt
                .evidence()
                .warnings()
                .forEach(Crew.naming(items.get(receipt.index()), monitor)::warn);
          }
          receipts.accept(receipt);
        },
        monitor);
  }

  @Override
  public void close() {
    cluster.close();
  }

  /** The driver plans and keeps the books. Plans and warnings travel through the job's journal. */
  private Receipt spreadParts(Order order, Location location, Monitor monitor) {
    String run = UUID.randomUUID().toString();
    Spreader overWorkers =
        (transfer, number, stage, shown) ->
            cluster.run(
                transfer.stages().get(stage),
                new Parts(run, order, location, number, stage),
                nothing -> {},
                shown);
    return order.carryOut(
        location.index(), location.item(), FileSink.Role.DRIVER, overWorkers, 1, monitor);
  }

  /** An item, as absolute paths that can travel; empty where it has none. */
  private record Location(int index, String input, int series, String output, String plot)
      implements Serializable {
    static Location of(int index, Item item) {
      return new Location(
          index, text(item.input()), item.series(), text(item.output()), text(item.plot()));
    }

    Item item() {
      return new Item(
          Path.of(input),
          series,
          output.isEmpty() ? null : Path.of(output),
          plot.isEmpty() ? null : Path.of(plot));
    }

    private static String text(@Nullable Path path) {
      return path == null ? "" : path.toAbsolutePath().toString();
    }
  }

  private record Joined(Transfer transfer, Monitor monitor) {}

  /** The parts of one stage of one of a run's transfers. */
  private record Parts(String run, Order order, Location location, int number, int stage)
      implements SparkCluster.Task<String> {
    /** A worker's threads share the transfer in hand, and with it the input's cache. */
    private static final Map<String, Joined> CURRENT = new HashMap<>();

    @Override
    public List<String> run(long index) {
      Joined joined;
      synchronized (CURRENT) {
        String key = run + " " + number;
        CURRENT.keySet().retainAll(Set.of(key));
        joined = CURRENT.computeIfAbsent(key, unknown -> join());
      }
      Workers.run(
          1, 1, joined.monitor(), (only, monitor) -> joined.transfer().fill(stage, index, monitor));
      return List.of();
    }

    private Joined join() {
      Runner runner = order.join(location.item());
      return new Joined(runner.transfer(number), runner.monitor());
    }
  }

  private record WholeFiles(Order order, List<Location> files)
      implements SparkCluster.Task<Receipt> {
    @Override
    public List<Receipt> run(long number) {
      Location file = files.get((int) number);
      return List.of(
          Receipt.attempt(
              file.index(),
              Monitor.NONE,
              listener -> order.carryOut(file.index(), file.item(), 1, listener)));
    }
  }
}
