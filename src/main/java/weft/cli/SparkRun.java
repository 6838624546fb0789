package weft.cli;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine.ParseResult;
import weft.command.FilterCommand;
import weft.io.Formats;
import weft.pipeline.Job;
import weft.pipeline.Pipeline;
import weft.pipeline.Progress;
import weft.pipeline.Streaming;
import weft.pipeline.Survey;
import weft.pipeline.Workers;
import weft.support.OptionException;
import weft.support.WeftException;

/** {@code weft spark}: spreads a store's parts, or many files, over a cluster. */
final class SparkRun {
  static final String DESCRIPTION =
      "Runs a filter on Apache Spark, over one store's blocks or over many files.";

  /** Loaded by name, so that no other run needs Spark. */
  private static final String IMPLEMENTATION = "weft.spark.SparkCluster";

  private final Request request;
  private final Console console;
  private final Cluster cluster;
  private final Progress bar;
  private int failures;

  private SparkRun(Request request, Console console, Cluster cluster, Progress bar) {
    this.request = request;
    this.console = console;
    this.cluster = cluster;
    this.bar = bar;
  }

  /** Answers a command line that names no filter. */
  static int explain(List<String> arguments, Console console) {
    String usage = "weft spark FILTER INPUT... -o OUTPUT [--master URL] [--option value]";
    if (!arguments.contains("--help") && !arguments.contains("-h")) {
      throw new OptionException("spark", "the filter is missing: " + usage);
    }
    console
        .out()
        .println("Usage: " + usage + "\n" + DESCRIPTION + "\nSee weft spark FILTER --help.");
    return Main.DONE;
  }

  static int run(Request request, Batch batch, ParseResult given, Console console) {
    if (!(request.command() instanceof FilterCommand filter) || !filter.canStream()) {
      throw new OptionException(
          "spark",
          "it runs only filters, and those without --trace. Run this one without 'spark'.");
    }
    String local = "local[" + given.matchedOptionValue("--threads", "*") + "]";
    // spark-submit passes its own --master as this property.
    try (Cluster cluster =
            connect(
                given.matchedOptionValue("--master", System.getProperty("spark.master", local)),
                console.debug());
        TerminalProgress bar = new TerminalProgress("spark", console)) {
      SparkRun run = new SparkRun(request, console, cluster, bar);
      run.spread(batch);
      return console.conclude(run.failures, batch.items().size());
    }
  }

  private static Cluster connect(String master, boolean debug) {
    try {
      return Class.forName(IMPLEMENTATION)
          .asSubclass(Cluster.class)
          .getConstructor(String.class, boolean.class)
          .newInstance(master, debug);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      if (e.getCause() instanceof RuntimeException own) {
        throw own;
      }
      throw new WeftException(
          "Spark is not on the class path. Start this with the weft launcher, which fetches it, or with spark-submit.",
          e);
    }
  }

  private void spread(Batch batch) {
    List<Location> files = new ArrayList<>();
    for (Batch.Item item : batch.items()) {
      try {
        if (!batch.begin(item)) {
          continue;
        }
        Location location =
            new Location(
                item.input().toAbsolutePath().toString(),
                Objects.requireNonNull(item.output()).toAbsolutePath().toString());
        if (request.target(item.output()).isStore()
            && (batch.items().size() == 1 || Files.isDirectory(item.input()))) {
          spreadParts(location);
        } else {
          files.add(location);
        }
      } catch (WeftException e) {
        if (e instanceof OptionException && batch.items().size() == 1) {
          throw e;
        }
        failures++;
        console.fail(item.input().toString(), e);
      }
    }
    if (files.size() == 1 && batch.items().size() == 1) {
      console.say(
          "one worker does the whole file. With a .zarr output, they would share its blocks.");
    }
    for (Report report : cluster.run(files.size(), new WholeFiles(request, files), bar)) {
      failures += report.failed() ? 1 : 0;
      console.fail(report.input(), new WeftException(report.message()));
    }
  }

  private void spreadParts(Location location) {
    FilterCommand filter = location.open(request);
    Survey survey = Job.of(filter.method(), filter.image(), filter.options(), bar).survey();
    for (boolean residual : filter.wantsResidual() ? List.of(false, true) : List.of(false)) {
      Plan plan =
          new Plan(java.util.UUID.randomUUID().toString(), request, location, survey, residual);
      request.spread(
          plan.streaming(),
          location.item(),
          bar,
          (stage, parts, progress) -> {
            cluster
                .run(parts, new Parts(plan, stage), progress)
                .forEach(warning -> console.say(location.input() + ": " + warning));
            return List.of();
          });
    }
  }

  /** An input and its output, as absolute paths. */
  private record Location(String input, String output) implements Serializable {
    Batch.Item item() {
      return new Batch.Item(Path.of(input), Path.of(output), null);
    }

    FilterCommand open(Request request) {
      FilterCommand filter = (FilterCommand) request.command();
      filter.setImage(Formats.open(Path.of(input)));
      return filter;
    }
  }

  /** All that a worker needs to make the driver's {@link Streaming} again. */
  private record Plan(
      String id, Request request, Location location, Survey survey, boolean residual)
      implements Serializable {
    /** A worker's threads share the one in hand, and with it the input's cache. */
    private static final Map<String, Streaming> CURRENT = new HashMap<>();

    Streaming streaming() {
      synchronized (CURRENT) {
        CURRENT.keySet().retainAll(Set.of(id));
        return CURRENT.computeIfAbsent(id, key -> build());
      }
    }

    private Streaming build() {
      FilterCommand filter = location.open(request);
      Path output = Path.of(location.output());
      return residual
          ? Streaming.copy(
              Pipeline.residual(filter.image(), Formats.open(output)),
              request.target(location.item().beside("removed")),
              1)
          : filter.streaming(
              Job.of(filter.method(), filter.image(), filter.options(), survey),
              request.target(output));
    }
  }

  private record Parts(Plan plan, int stage) implements Cluster.Task<String> {
    @Override
    public List<String> run(long index) {
      return Workers.run(
          1, 1, Progress.NONE, (only, monitor) -> plan.streaming().fill(stage, index, monitor));
    }
  }

  private record Report(String input, String message, boolean failed) implements Serializable {}

  private record WholeFiles(Request request, List<Location> files) implements Cluster.Task<Report> {
    @Override
    public List<Report> run(long index) {
      Location file = files.get((int) index);
      List<Report> reports = new ArrayList<>();
      try {
        request.run(
            file.item(),
            1,
            new Progress() {
              @Override
              public void warn(String message) {
                reports.add(new Report(file.input(), message, false));
              }
            });
      } catch (WeftException e) {
        reports.add(new Report(file.input(), String.valueOf(e.getMessage()), true));
      }
      return reports;
    }
  }
}
