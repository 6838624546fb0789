package weft.batch;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import weft.command.WeftCommand;
import weft.io.Charts;
import weft.io.JobState;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.pipeline.FileSink;
import weft.pipeline.MemorySink;
import weft.pipeline.Outcome;
import weft.pipeline.Runner;
import weft.pipeline.Sink;
import weft.pipeline.Spreader;
import weft.pipeline.Targets;

/** What is to be done with each input of a batch. It can travel to a cluster. */
public record Order(
    Recipe recipe, Sources sources, OmeZarr version, boolean compress, Targets.Existing existing)
    implements Serializable {
  /** Runs the recipe on one input with so many threads, and writes its outputs. */
  public Receipt carryOut(int index, Item item, int threads, Monitor monitor) {
    return carryOut(
        index, item, FileSink.Role.ALONE, Spreader.onThreads(threads), threads, monitor);
  }

  /** The same, with the parts shared out in another way. */
  public Receipt carryOut(
      int index, Item item, FileSink.Role role, Spreader spreader, int threads, Monitor monitor) {
    try {
      return attempt(index, item, role, spreader, threads, monitor);
    } finally {
      sources.release(item);
    }
  }

  private Receipt attempt(
      int index, Item item, FileSink.Role role, Spreader spreader, int threads, Monitor monitor) {
    Path plot = item.plot();
    if (plot != null) {
      Targets.requireLeave(Target.at(plot), existing);
    }
    boolean plotted = plot == null || (existing == Targets.Existing.RESUME && Files.exists(plot));
    if (plotted && (item.output() == null ? plot != null : targets(item).areDone())) {
      return new Receipt(index, Receipt.Status.KEPT, null, null);
    }
    Outcome outcome;
    try (Sink sink =
        item.output() == null ? new MemorySink() : new FileSink(targets(item), role, monitor)) {
      outcome = runner(item, sink, threads, monitor).run(spreader);
    }
    if (plot != null && outcome.chart() != null) {
      Charts.writePng(outcome.chart(), plot);
    } else if (plot != null) {
      monitor.warn("these options make no plot. A filter needs --trace for one.");
    }
    return new Receipt(index, Receipt.Status.DONE, outcome.table(), null);
  }

  /** The run as a cluster's worker sees it, once the driver has begun it. */
  public Runner join(Item item) {
    return runner(
        item, new FileSink(targets(item), FileSink.Role.WORKER, Monitor.NONE), 1, Monitor.NONE);
  }

  /** Every file that is written for an input. */
  List<Path> filesOf(Item item) {
    List<Path> files = new ArrayList<>();
    Stream.of(item.output(), item.plot()).filter(Objects::nonNull).forEach(files::add);
    recipe.sideImages().forEach(name -> files.add(item.beside(name)));
    return files;
  }

  private Runner runner(Item item, Sink sink, int threads, Monitor monitor) {
    return new Runner(
        listener -> {
          recipe.optionWarnings().forEach(listener::warn);
          return sources.open(item, filesOf(item), listener);
        },
        recipe.links(threads),
        sink,
        monitor);
  }

  private Targets targets(Item item) {
    Target main = new Target(Objects.requireNonNull(item.output()), version, compress);
    Map<String, Target> images = new LinkedHashMap<>();
    images.put(Outcome.RESULT, main);
    recipe
        .sideImages()
        .forEach(name -> images.put(name, new Target(item.beside(name), version, compress)));
    return new Targets(
        images,
        existing,
        () ->
            new JobState(
                Stream.concat(
                        sources.asCall(item), recipe.commands().stream().map(WeftCommand::asCall))
                    .toList(),
                Stream.concat(Stream.of(item.input()), recipe.optionFiles().stream()).toList(),
                main));
  }
}
