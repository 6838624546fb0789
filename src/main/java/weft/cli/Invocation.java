package weft.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;
import weft.batch.Batch;
import weft.batch.ChainText;
import weft.batch.Crew;
import weft.batch.Ledger;
import weft.batch.LocalCrew;
import weft.batch.Order;
import weft.batch.Recipe;
import weft.batch.Request;
import weft.batch.Sources;
import weft.command.Descriptor;
import weft.command.InfoCommand;
import weft.command.Option;
import weft.io.ReadOptions;
import weft.io.Tables;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.pipeline.Options;
import weft.support.OptionException;

/** One command or chain on the files of one command line. */
final class Invocation {
  static final String RUN = "run";
  static final String RUN_DESCRIPTION =
      "Runs commands one after another: weft run \"denoise; surface\" INPUT...";

  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  private final Console console;
  private final boolean onSpark;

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
    Order order =
        new Order(
            recipe,
            new Sources(reading),
            OmeZarr.named("ngff", given.matchedOptionValue("--ngff", "0.4")),
            given.hasMatchedOption("--compress"),
            Request.existing(
                given.hasMatchedOption("--overwrite"), given.hasMatchedOption("--resume")));
    Request request =
        new Request(
            named.stream().skip(descriptor == null ? 1 : 0).map(Path::of).toList(),
            given.hasMatchedOption("--recursive"),
            given.matchedOptionValue("--output", ""),
            given.matchedOptionValue("--format", "tif"),
            plot,
            given.matchedOptionValue("--report", ""),
            commandLine(word, arguments));
    Batch batch = new Batch(order, request, Monitor.NONE);
    Ledger ledger;
    try (Crew crew = onSpark ? Spark.crew(recipe, given, console.debug()) : new LocalCrew(threads);
        TerminalProgress bar = new TerminalProgress(recipe.name(), console)) {
      ledger = batch.run(crew, bar, console::trace);
    }
    boolean json = given.hasMatchedOption("--json");
    ledger.table().ifPresent(all -> console.out().print(json ? Tables.json(all) : Tables.csv(all)));
    ledger.shortfall().filter(any -> batch.items().size() > 1).ifPresent(console::say);
    return ledger.shortfall().isEmpty() ? Main.DONE : Main.FAILED;
  }

  /** The command line as a POSIX shell would take it. */
  private String commandLine(String word, List<String> arguments) {
    return Stream.concat(Stream.of(word), arguments.stream())
        .map(
            each ->
                PLAIN_WORD.matcher(each).matches() ? each : "'" + each.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", onSpark ? "weft spark " : "weft ", ""));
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

  private static int threads(ParseResult given) {
    String text =
        given.matchedOptionValue("--threads", "" + Runtime.getRuntime().availableProcessors());
    if (!text.matches("-?\\d{1,9}")) {
      throw OptionException.refusing("threads", text, Options.THREADS.accepted());
    }
    return Options.THREADS.check(Integer.valueOf(text));
  }
}
