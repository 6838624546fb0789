package weft.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.batch.report.Status;
import weft.command.ImageCommand;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.io.Charts;
import weft.io.JobState;
import weft.io.OutputLock;
import weft.io.Target;
import weft.io.common.BadFile;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.pipeline.FileSink;
import weft.pipeline.Link;
import weft.pipeline.MemorySink;
import weft.pipeline.Outcome;
import weft.pipeline.Runner;
import weft.pipeline.Sink;
import weft.pipeline.Spreader;
import weft.pipeline.Targets;

/**
 * What is to be done with each input of a batch. It can travel to a cluster.
 *
 * @param cropSide the size of the pictures that a receipt holds; 0 for none
 */
public record Order(
    Recipe recipe,
    Sources sources,
    OmeZarr version,
    boolean compress,
    Targets.Existing existing,
    int cropSide)
    implements Serializable {
  public Order(
      Recipe recipe,
      Sources sources,
      OmeZarr version,
      boolean compress,
      Targets.Existing existing) {
    this(recipe, sources, version, compress, existing, 0);
  }

  Order withCrops(int side) {
    return new Order(recipe, sources, version, compress, existing, side);
  }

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
    if (existing == Targets.Existing.RESUME && item.output() != null) {
      Receipt kept = keep(index, item);
      if (kept != null) {
        return kept;
      }
    }
    List<Link> links = recipe.links(threads);
    Link last = links.remove(links.size() - 1);
    Witness witness = new Witness(last.step(), cropSide, links.isEmpty());
    links.add(new Link(last.label(), witness));
    Outcome outcome;
    try (Sink sink =
        item.output() == null ? new MemorySink() : new FileSink(targets(item), role, monitor)) {
      outcome =
          new Runner(listener -> witness.begin(signed(item, listener)), links, sink, monitor)
              .run(spreader);
    }
    if (plot != null && outcome.chart() != null) {
      writePlot(outcome.chart(), plot, monitor);
    } else if (plot != null) {
      monitor.warn("these options make no plot. A filter needs --trace for one.");
    }
    return Receipt.of(index, Status.DONE, witness.evidence(), "");
  }

  /** The receipt of an input that is done already, or null. Another job's output is refused. */
  private @Nullable Receipt keep(int index, Item item) {
    Targets targets = targets(item);
    List<Path> present =
        targets.images().values().stream()
            .filter(target -> target.exists() && !target.isUnfinished())
            .map(Target::path)
            .toList();
    if (present.isEmpty() || targets.main().isUnfinished()) {
      return null;
    }
    Origin origin = origin(item);
    Image result =
        present.stream().map(file -> Earlier.require(file, origin, recipe)).toList().get(0);
    if (!present.get(0).equals(item.output())) {
      return null;
    }
    Supplier<Image> input = () -> open(item, Monitor.NONE);
    boolean nameless = Origin.in(result.info()).isEmpty();
    if (nameless) {
      Earlier.requireLike(item, result, input.get(), recipe);
    }
    return targets.areDone() && (item.plot() == null || Files.exists(item.plot()))
        ? Receipt.of(
            index,
            Status.KEPT,
            Witness.ofKept(result, input, cropSide),
            nameless ? Earlier.NAMELESS : "")
        : null;
  }

  /** The run as a cluster's worker sees it, once the driver has begun it. */
  public Runner join(Item item) {
    return new Runner(
        listener -> open(item, listener),
        recipe.links(1),
        new FileSink(targets(item), FileSink.Role.WORKER, Monitor.NONE),
        Monitor.NONE);
  }

  /** Every file that is written for an input. */
  List<Path> filesOf(Item item) {
    List<Path> files = new ArrayList<>();
    Stream.of(item.output(), item.plot()).filter(Objects::nonNull).forEach(files::add);
    recipe.sideImages().forEach(name -> files.add(item.beside(name)));
    return files;
  }

  private Image open(Item item, Monitor monitor) {
    recipe.optionWarnings().forEach(monitor::warn);
    return sources.open(item, filesOf(item), monitor);
  }

  /** The input, with the lines in its info that every result inherits. */
  private Image signed(Item item, Monitor monitor) {
    Image image = open(item, monitor);
    String note =
        item.output() == null
            ? ImageCommand.SOURCE + Origin.nameOf(item.input())
            : origin(item).note();
    return image.with(image.metadata().withNote(note));
  }

  private Origin origin(Item item) {
    return new Origin(
        Origin.nameOf(item.input()),
        Origin.stampOf(item.input()),
        Stream.concat(sources.asCall(item).map(Recipe::changes), recipe.record().stream())
            .toList());
  }

  /** Under a lock, so that no other run takes its draft for a dead one's. */
  private static void writePlot(Chart chart, Path plot, Monitor monitor) {
    try {
      OutputLock lock = OutputLock.on(plot, monitor);
      try (lock) {
        Charts.writePng(chart, plot);
      }
    } catch (IOException e) {
      throw BadFile.named(plot, e);
    }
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
