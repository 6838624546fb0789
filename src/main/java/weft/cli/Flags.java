package weft.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import weft.batch.Recipe;
import weft.batch.Request;
import weft.command.Descriptor;
import weft.command.InfoCommand;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.io.ReadOptions;
import weft.io.Target;
import weft.measure.Chart;
import weft.measure.Table;
import weft.support.OptionException;

/** A command's flags and its help, derived from its options and its outputs. */
final class Flags {
  private static final String CHAIN =
      "Runs commands one after another, each on the result of the one before. CHAIN is their words"
          + " and options, as in \"denoise --quality best; surface\", or a text file with a step on"
          + " each line. A tool that gives a table may be the last step, and then needs no -o.";

  private final @Nullable Descriptor descriptor;
  private final CommandSpec spec = CommandSpec.create();

  /** The flags of a command, or with null those of {@code weft run}. */
  Flags(@Nullable Descriptor descriptor, boolean onSpark) {
    this.descriptor = descriptor;
    spec.name((onSpark ? "weft spark " : "weft ") + name())
        .usageMessage()
        .description(descriptor == null ? CHAIN : literal(descriptor.description()))
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .width(100)
        .customSynopsis(
            spec.name()
                + (descriptor == null ? " CHAIN" : "")
                + " INPUT..."
                + (writesImages() ? " -o OUTPUT" : "")
                + " [--option value]");
    spec.parser().separator("=").expandAtFiles(false).posixClusteredShortOptionsAllowed(false);
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("INPUT")
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description("Image files, or folders of them.")
            .build());
    if (writesImages()) {
      value(
          "OUTPUT",
          "A file, whose extension chooses the format; for several inputs, a folder.",
          "-o",
          "--output");
    }
    if (descriptor != null) {
      WeftCommand defaults = descriptor.create();
      Recipe.options(descriptor).forEach(option -> add(option, option.text(defaults)));
    }
    if (writesImages()) {
      value("EXTENSION", Request.FORMAT_HELP + " Default: tif.", "--format");
      value("VERSION", Request.NGFF_HELP + " Default: 0.4.", "--ngff");
    }
    addFileOptions();
    flag(Request.RECURSIVE_HELP, "--recursive");
    value("FILE", Request.REPORT_HELP, "--report");
    if (gives(Chart.class)) {
      value("FILE.png", "Writes the plot; for several inputs, into a folder.", "--plot");
    }
    if (writesImages() || gives(Chart.class)) {
      flag(Request.OVERWRITE_HELP, "--overwrite");
      flag(Request.RESUME_HELP, "--resume");
    }
    if (gives(Table.class)) {
      flag("Prints the table as JSON instead of CSV.", "--json");
    }
    if (onSpark) {
      value("URL", "The Spark master, such as spark://host:7077. Default: local[*].", "--master");
    }
    value("N", "Uses at most N threads. Default: all processors.", "--threads");
    flag("Prints a stack trace with each error.", "--debug");
    flag("Prints this help.", "-h", "--help");
  }

  private void addFileOptions() {
    if (writesImages()) {
      flag(Target.COMPRESS_HELP, "--compress");
    }
    value(
        "WHICH",
        name().equals(InfoCommand.NAME)
            ? "Lists one series: a number from 1, or a name. Default: all."
            : ReadOptions.SERIES_HELP
                + (writesImages() ? " With all, the output is a folder." : ""),
        "--series");
    value("AXES", ReadOptions.PAGES_HELP, "--pages");
    value(
        "PLACE",
        ReadOptions.BIOFORMATS_HELP + " Default: WEFT_BIOFORMATS, or a Fiji in a usual place.",
        "--bioformats");
  }

  private String name() {
    return descriptor == null ? Invocation.RUN : descriptor.name();
  }

  private boolean writesImages() {
    return gives(Image.class);
  }

  /** The flags that were given. */
  ParseResult parse(List<String> arguments) {
    try {
      return new CommandLine(spec).parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new OptionException(
          name(),
          e.getMessage()
              + ". The options are "
              + spec.options().stream()
                  .map(OptionSpec::longestName)
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  String help() {
    return new CommandLine(spec).setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private boolean gives(Class<?> type) {
    return descriptor == null || descriptor.gives(type);
  }

  private void add(Option option, String fallback) {
    String name = "--" + option.name();
    if (option.kind() == Option.Kind.FLAG) {
      // On the command line a plot is asked for by naming its file.
      if (!name.equals("--plot")) {
        flag(option.description(), name);
      }
      return;
    }
    String label =
        switch (option.kind()) {
          case NUMBER -> "NUMBER";
          case WHOLE -> "N";
          case IMAGE, FILE -> "FILE";
          default -> option.hasStyle("length") ? "LENGTH" : "WORD";
        };
    value(
        label,
        option.description()
            + (option.kind() == Option.Kind.CHOICE
                ? " One of " + String.join(", ", option.choices()) + "."
                : "")
            + (option.isRequired()
                ? " Required."
                : fallback.isEmpty() ? "" : " Default: " + fallback + "."),
        name);
  }

  private void value(String label, String description, String... names) {
    spec.addOption(
        OptionSpec.builder(names)
            .paramLabel(label)
            .type(String.class)
            .description(literal(description))
            .build());
  }

  private void flag(String description, String... names) {
    spec.addOption(
        OptionSpec.builder(names).type(boolean.class).description(literal(description)).build());
  }

  /** Picocli reads descriptions as format strings. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
