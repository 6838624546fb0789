package weft.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;
import weft.command.Descriptor;
import weft.io.Tables;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.Setting;
import weft.pipeline.Progress;
import weft.pipeline.Workers;
import weft.support.OptionException;

/** One command on the files of one command line. A file that fails does not stop the others. */
final class Invocation {
  private static final Setting<Integer> THREADS = Setting.whole("threads", 1, 4096);

  /** Files below this size are worked on side by side; larger ones one by one, by tiles. */
  private static final long SMALL_FILE_BYTES = 4 << 20;

  private final Descriptor descriptor;
  private final Console console;
  private final boolean onSpark;
  private final Map<Integer, Table> tables = Collections.synchronizedMap(new TreeMap<>());
  private final AtomicInteger failures = new AtomicInteger();

  Invocation(Descriptor descriptor, Console console, boolean onSpark) {
    this.onSpark = onSpark;
    this.descriptor = descriptor;
    this.console = console;
  }

  int run(List<String> arguments) {
    Flags flags = new Flags(descriptor, onSpark);
    ParseResult given = flags.parse(arguments);
    if (given.hasMatchedOption("--help")) {
      console.out().print(flags.help());
      return Main.DONE;
    }
    int threads = threads(given);
    Request request = new Request(descriptor, given);
    descriptor.check(request.command());
    Batch batch = new Batch(given, flags.writesImages(), sideOutputs(given), request.optionFiles());
    if (onSpark) {
      return SparkRun.run(request, batch, given, console);
    }
    List<Batch.Item> items = batch.items();
    boolean sideBySide =
        items.size() > 1
            && threads > 1
            && items.stream()
                .allMatch(
                    item ->
                        Files.isRegularFile(item.input())
                            && item.input().toFile().length() < SMALL_FILE_BYTES);
    try (TerminalProgress bar = new TerminalProgress(descriptor.name(), console)) {
      Workers.run(
          items.size(),
          sideBySide ? threads : 1,
          bar,
          (index, monitor) ->
              attempt(
                  request,
                  batch,
                  (int) index,
                  sideBySide ? Math.max(1, threads / items.size()) : threads,
                  monitor));
    }
    printTables(items, given.hasMatchedOption("--json"));
    return console.conclude(failures.get(), items.size());
  }

  private static int threads(ParseResult given) {
    String text =
        given.matchedOptionValue("--threads", "" + Runtime.getRuntime().availableProcessors());
    if (!text.matches("-?\\d{1,9}")) {
      throw OptionException.refusing("threads", text, "a whole number from 1 up");
    }
    return THREADS.check(Integer.valueOf(text));
  }

  private static List<String> sideOutputs(ParseResult given) {
    return given.hasMatchedOption("--residual") ? List.of("removed") : List.of();
  }

  private void attempt(Request request, Batch batch, int index, int threads, Monitor monitor) {
    Batch.Item item = batch.items().get(index);
    try {
      if (batch.begin(item)) {
        request
            .run(item, threads, progress(item.input(), monitor))
            .ifPresent(table -> tables.put(index, table));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // An option that is wrong for a lone input is a wrong command line.
      if (e instanceof OptionException && batch.items().size() == 1) {
        throw e;
      }
      failures.incrementAndGet();
      console.fail(item.input().toString(), e);
    }
  }

  private Progress progress(Path input, Monitor monitor) {
    return new Progress() {
      @Override
      public void show(double fraction) {
        monitor.progress(fraction);
      }

      @Override
      public void warn(String message) {
        console.say(input + ": " + message);
      }
    };
  }

  private void printTables(List<Batch.Item> items, boolean json) {
    if (tables.isEmpty()) {
      return;
    }
    Table first = tables.values().iterator().next();
    Table all =
        new Table(
            first.title(), Stream.concat(Stream.of("file"), first.columns().stream()).toList());
    tables.forEach(
        (index, table) -> {
          for (List<Object> row : table.rows()) {
            all.add(
                Stream.concat(Stream.of(items.get(index).input().toString()), row.stream())
                    .toArray());
          }
        });
    console.out().print(json ? Tables.json(all) : Tables.csv(all));
  }
}
