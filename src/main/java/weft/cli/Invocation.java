package weft.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;
import weft.command.Descriptor;
import weft.command.ImageCommand;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.io.Charts;
import weft.io.Formats;
import weft.io.Tables;
import weft.kernel.Monitor;
import weft.measure.Chart;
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
  private final Map<String, Image> optionImages = new ConcurrentHashMap<>();
  private final Map<Integer, Table> tables = Collections.synchronizedMap(new TreeMap<>());
  private final AtomicInteger failures = new AtomicInteger();

  Invocation(Descriptor descriptor, Console console) {
    this.descriptor = descriptor;
    this.console = console;
  }

  int run(List<String> arguments) {
    Flags flags = new Flags(descriptor);
    ParseResult given = flags.parse(arguments);
    if (given.hasMatchedOption("--help")) {
      console.out().print(flags.help());
      return Main.DONE;
    }
    int threads = threads(given);
    descriptor.check(configure(given));
    Batch batch = new Batch(given, flags.writesImages(), sideOutputs(given), optionImages.keySet());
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
          (index, monitor) -> {
            WeftCommand command = configure(given);
            command.limitThreads(sideBySide ? Math.max(1, threads / items.size()) : threads);
            attempt(command, batch, (int) index, monitor);
          });
    }
    printTables(items, given.hasMatchedOption("--json"));
    if (items.size() > 1 && failures.get() > 0) {
      console.say(failures + " of " + items.size() + " inputs failed; the others are done.");
    }
    return failures.get() == 0 ? Main.DONE : Main.FAILED;
  }

  private static int threads(ParseResult given) {
    String text =
        given.matchedOptionValue("--threads", "" + Runtime.getRuntime().availableProcessors());
    if (!text.matches("-?\\d{1,9}")) {
      throw OptionException.refusing("threads", text, "a whole number from 1 up");
    }
    return THREADS.check(Integer.valueOf(text));
  }

  private WeftCommand configure(ParseResult given) {
    WeftCommand command = descriptor.create();
    for (Option option : descriptor.options()) {
      String flag = "--" + option.name();
      if (given.hasMatchedOption(flag)) {
        option.parse(
            command,
            option.kind() == Option.Kind.FLAG ? "true" : given.matchedOptionValue(flag, ""),
            path -> optionImages.computeIfAbsent(path, name -> Formats.read(Path.of(name))));
      }
    }
    return command;
  }

  private static List<String> sideOutputs(ParseResult given) {
    return given.hasMatchedOption("--residual") ? List.of("removed") : List.of();
  }

  private void attempt(WeftCommand command, Batch batch, int index, Monitor monitor) {
    Batch.Item item = batch.items().get(index);
    try {
      if (batch.begin(item)) {
        if (command instanceof ImageCommand onImage) {
          onImage.setImage(Formats.read(item.input()));
        }
        command.execute(progress(item.input(), monitor));
        save(command, item, index);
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

  /** The result is written last, so that its presence means that the input is done. */
  private void save(WeftCommand command, Batch.Item item, int index) {
    Image result = null;
    boolean plotted = false;
    for (Option output : descriptor.outputs()) {
      Object value = output.get(command);
      if (value instanceof Table table) {
        tables.put(index, table);
      } else if (value instanceof Chart chart && item.plot() != null) {
        Charts.writePng(chart, item.plot());
        plotted = true;
      } else if (value instanceof Image image && output.name().equals(Descriptor.RESULT)) {
        result = image;
      } else if (value instanceof Image image) {
        Formats.write(image, item.beside(output.name()));
      }
    }
    if (item.plot() != null && !plotted) {
      console.say("these options make no plot. A filter needs --trace for one.");
    }
    if (result != null && item.output() != null) {
      Formats.write(result, item.output());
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
