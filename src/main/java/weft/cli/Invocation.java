package weft.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;
import weft.batch.Batch;
import weft.batch.ChainText;
import weft.batch.Crew;
import weft.batch.Item;
import weft.batch.LocalCrew;
import weft.batch.Order;
import weft.batch.Receipt;
import weft.batch.Recipe;
import weft.batch.Sources;
import weft.command.Descriptor;
import weft.command.InfoCommand;
import weft.command.Option;
import weft.io.ReadOptions;
import weft.io.Tables;
import weft.io.zarr.OmeZarr;
import weft.measure.Table;
import weft.pipeline.Options;
import weft.pipeline.Targets;
import weft.support.OptionException;

/** One command or chain on the files of one command line. */
final class Invocation {
  static final String RUN = "run";
  static final String RUN_DESCRIPTION =
      "Runs commands one after another: weft run \"denoise; surface\" INPUT...";

  private final Console console;
  private final boolean onSpark;
  private final Map<Integer, Table> tables = new TreeMap<>();
  private int failures;

  Invocation(Console console, boolean onSpark) {
    this.console = console;
    this.onSpark = onSpark;
  }

  /** Runs a command's word, or "run", with the arguments after it. */
  int run(String word, List<String> arguments) {
    Descriptor descriptor = word.equals(RUN) ? null : Recipe.command(word);
    Flags flags = new Flags(descriptor, onSpark);
    ParseResult given = flags.parse(arguments);
    if (given.hasMatchedOption("--help")) {
      console.out().print(flags.help());
      return Main.DONE;
    }
    int threads = threads(given);
    List<String> named = given.matchedPositionalValue(0, List.<String>of());
    if (descriptor == null && named.isEmpty()) {
      throw new OptionException(
          RUN, "the chain is missing: weft run \"STEP; STEP\" INPUT... -o OUTPUT");
    }
    List<Recipe.Use> uses =
        descriptor == null ? ChainText.read(named.get(0)) : List.of(use(descriptor, given));
    String plot = takePlot(uses.get(uses.size() - 1), given);
    String bioformats = given.matchedOptionValue("--bioformats", "");
    ReadOptions reading =
        new ReadOptions(
            given.matchedOptionValue(
                "--series", word.equals(InfoCommand.NAME) ? ReadOptions.ALL : ""),
            given.matchedOptionValue("--pages", ""),
            // A cluster's workers have another working folder.
            bioformats.isEmpty() ? "" : Path.of(bioformats).toAbsolutePath().toString());
    Recipe recipe = new Recipe(uses, reading);
    Batch batch =
        new Batch(
            new Order(
                recipe,
                new Sources(reading),
                OmeZarr.named("ngff", given.matchedOptionValue("--ngff", "0.4")),
                given.hasMatchedOption("--compress"),
                existing(given)),
            named.stream().skip(descriptor == null ? 1 : 0).map(Path::of).toList(),
            given.matchedOptionValue("--output", ""),
            given.matchedOptionValue("--format", "tif"),
            plot);
    try (Crew crew = onSpark ? Spark.crew(recipe, given, console.debug()) : new LocalCrew(threads);
        TerminalProgress bar = new TerminalProgress(recipe.name(), console)) {
      crew.work(batch, receipt -> note(receipt, batch.items()), bar);
    }
    printTables(batch.items(), given.hasMatchedOption("--json"));
    return console.conclude(failures, batch.items().size());
  }

  private static Recipe.Use use(Descriptor descriptor, ParseResult given) {
    Map<String, String> options = new TreeMap<>();
    for (Option option : Recipe.options(descriptor)) {
      String flag = "--" + option.name();
      if (given.hasMatchedOption(flag)) {
        options.put(
            option.name(),
            option.kind() == Option.Kind.FLAG ? "true" : given.matchedOptionValue(flag, ""));
      }
    }
    return new Recipe.Use(descriptor.name(), options);
  }

  /**
   * The file of the plot, which asks the last step for one. A sheet is a plot too, and the batch
   * writes it, so that each input gets its own.
   */
  private static String takePlot(Recipe.Use last, ParseResult given) {
    String sheet = last.options().remove("sheet");
    if (sheet != null && given.hasMatchedOption("--plot")) {
      throw new OptionException("sheet", "it is the same picture as --plot. Give one of them.");
    }
    String file = sheet != null ? sheet : given.matchedOptionValue("--plot", "");
    if (!file.isEmpty()
        && Recipe.command(last.command()).options().stream()
            .anyMatch(option -> option.name().equals("plot"))) {
      last.options().put("plot", "true");
    }
    return file;
  }

  private static Targets.Existing existing(ParseResult given) {
    boolean overwrite = given.hasMatchedOption("--overwrite");
    boolean resume = given.hasMatchedOption("--resume");
    if (overwrite && resume) {
      throw new OptionException("resume", "it keeps what --overwrite replaces. Give one of them.");
    }
    return overwrite
        ? Targets.Existing.OVERWRITE
        : resume ? Targets.Existing.RESUME : Targets.Existing.REFUSE;
  }

  private static int threads(ParseResult given) {
    String text =
        given.matchedOptionValue("--threads", "" + Runtime.getRuntime().availableProcessors());
    if (!text.matches("-?\\d{1,9}")) {
      throw OptionException.refusing("threads", text, Options.THREADS.accepted());
    }
    return Options.THREADS.check(Integer.valueOf(text));
  }

  private synchronized void note(Receipt receipt, List<Item> items) {
    // An option that is wrong for a lone input is a wrong command line.
    if (receipt.failure() instanceof OptionException wrong && items.size() == 1) {
      throw wrong;
    }
    if (receipt.failure() != null) {
      failures++;
      console.fail(items.get(receipt.index()).input().toString(), receipt.failure());
    }
    if (receipt.table() != null) {
      tables.put(receipt.index(), receipt.table());
    }
  }

  private void printTables(List<Item> items, boolean json) {
    if (tables.isEmpty()) {
      return;
    }
    Table first = tables.values().iterator().next();
    boolean numbered = items.get(0).series() > 0 && !first.columns().contains("series");
    Table all =
        new Table(
            first.title(),
            Stream.concat(
                    numbered ? Stream.of("file", "series") : Stream.of("file"),
                    first.columns().stream())
                .toList());
    tables.forEach(
        (index, table) -> {
          Item item = items.get(index);
          for (List<Object> row : table.rows()) {
            all.add(
                Stream.concat(
                        Stream.<Object>of(item.input().toString(), item.series())
                            .limit(numbered ? 2 : 1),
                        row.stream())
                    .toArray());
          }
        });
    console.out().print(json ? Tables.json(all) : Tables.csv(all));
  }
}
