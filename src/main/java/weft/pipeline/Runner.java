package weft.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.support.OptionException;

/**
 * Runs a chain of steps, for every host. A host gives it a source, a sink and a monitor.
 *
 * <p>Each step plans from its whole input, so the result of the step before is computed once and
 * kept: in memory, or on disk if it is large. The outputs appear at the end, the result last.
 */
public final class Runner {
  /** A bound lets a run find the files that any earlier one kept, without listing their folder. */
  static final int MOST_STEPS = 100;

  private final List<Link> links;
  private final Sink sink;
  private final Monitor monitor;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final Map<String, Transfer> outputs = new LinkedHashMap<>();
  private final Deque<Map.Entry<String, Image>> sideImages = new ArrayDeque<>();
  private @Nullable Image current;
  private @Nullable Transfer pending;
  private int step = -1;
  private Outcome last = new Outcome(Map.of(), null, null);

  /** Opens the source and checks every step, before any pixel is filtered. */
  public Runner(Function<Monitor, Image> source, List<Link> links, Sink sink, Monitor host) {
    if (links.size() > MOST_STEPS) {
      throw new OptionException("run", "a chain has at most " + MOST_STEPS + " steps. Split it.");
    }
    this.links = links;
    this.sink = sink;
    this.monitor = new Recording(host);
    Image model = source.apply(monitor);
    current = model;
    for (Link link : links) {
      Image input = model;
      model = Link.labelled(link.label(), () -> link.step().foresee(input));
    }
    if (links.get(links.size() - 1).step().isFilter()) {
      sink.requireRoom(model);
    }
  }

  /** Computes everything, and makes the outputs appear. */
  public Outcome run(Spreader spreader) {
    int number = 0;
    for (Transfer transfer = next(); transfer != null; transfer = next()) {
      fill(transfer, number++, spreader);
    }
    monitor.checkCancelled();
    Set<String> warnings = new TreeSet<>(sink.warnings());
    warnings.forEach(monitor::warn);
    List<String> names = new ArrayList<>(outputs.keySet());
    Collections.reverse(names);
    Map<String, Image> images = new HashMap<>();
    names.forEach(
        name -> images.put(name, Objects.requireNonNull(outputs.get(name)).finish(warnings)));
    sink.conclude();
    return new Outcome(images, last.table(), last.chart());
  }

  /** For a cluster's worker: one of the run's transfers, when all before it have been filled. */
  public Transfer transfer(int number) {
    for (int skipped = 0; skipped < number; skipped++) {
      next();
    }
    return Objects.requireNonNull(next());
  }

  /** The monitor of the step in hand, which keeps its warnings for the result's info. */
  public Monitor monitor() {
    return context();
  }

  private void fill(Transfer transfer, int number, Spreader spreader) {
    StepContext run = context();
    for (int stage = 0; stage < transfer.stages().size(); stage++) {
      int now = stage;
      // A pyramid and a residual take a moment, and show no progress of their own.
      Monitor shown = stage == 0 && pending != null ? run : run.part(1, 0);
      Link.labelled(
          link().label(),
          () -> {
            spreader.fill(transfer, number, now, shown);
            return transfer;
          });
    }
  }

  /** The next image that has to be computed and stored, or null at the end. */
  private @Nullable Transfer next() {
    if (pending != null) {
      conclude(pending.stored());
    }
    while (step + 1 < links.size()) {
      step++;
      Image input = Objects.requireNonNull(current);
      Image result = Link.labelled(link().label(), () -> link().step().apply(input, context()));
      if (result != null) {
        pending =
            step + 1 < links.size() ? sink.keep(step, result) : deliver(Outcome.RESULT, result);
        return pending;
      }
      conclude(null);
    }
    Map.Entry<String, Image> side = sideImages.poll();
    return side == null ? null : deliver(side.getKey(), side.getValue());
  }

  private void conclude(@Nullable Image result) {
    pending = null;
    current = result;
    last = Link.labelled(link().label(), () -> link().step().conclude(result, context()));
    sideImages.addAll(last.images().entrySet());
  }

  private Transfer deliver(String name, Image image) {
    Transfer transfer = sink.deliver(name, image);
    outputs.put(name, transfer);
    return transfer;
  }

  private Link link() {
    return links.get(step);
  }

  private StepContext context() {
    return new StepContext(
        monitor.part((double) step / links.size(), 1.0 / links.size()),
        step,
        step == links.size() - 1,
        link().label(),
        sink);
  }

  /** Says each warning once, and has the sink keep it. An interrupt cancels, whatever the host. */
  private final class Recording extends Monitor.Forwarding {
    Recording(Monitor host) {
      super(host);
    }

    @Override
    public void checkCancelled() {
      Monitor.NONE.checkCancelled();
      super.checkCancelled();
    }

    @Override
    public void warn(String message) {
      String line = message.replaceAll("\\R", " ");
      sink.record(line);
      if (said.add(line)) {
        super.warn(line);
      }
    }
  }
}
