package weft.cli;

import java.util.List;
import picocli.CommandLine.ParseResult;
import weft.batch.Crew;
import weft.batch.Recipe;
import weft.command.FilterCommand;
import weft.command.ImageCommand;
import weft.support.OptionException;
import weft.support.WeftException;

/** {@code weft spark}. It names no class of Spark's, so that no other run needs them. */
final class Spark {
  static final String DESCRIPTION =
      "Runs a filter or a chain on Apache Spark, over one store's blocks or over many files.";

  private static final String CREW = "weft.spark.SparkCrew";

  private Spark() {}

  /** Answers a command line that names no filter. */
  static int explain(List<String> arguments, Console console) {
    String usage = "weft spark FILTER INPUT... -o OUTPUT [--master URL] [--option value]";
    if (!arguments.contains("--help") && !arguments.contains("-h")) {
      throw new OptionException("spark", "the filter is missing: " + usage);
    }
    console
        .out()
        .println(
            "Usage: "
                + usage
                + "\n"
                + DESCRIPTION
                + "\nSee weft spark FILTER --help, and weft spark run --help.");
    return Main.DONE;
  }

  /** Connects to the cluster, unless the recipe has no place there. */
  static Crew crew(Recipe recipe, ParseResult given, boolean debug) {
    List<ImageCommand> commands = recipe.commands();
    if (commands.stream().noneMatch(FilterCommand.class::isInstance)
        || commands.stream()
            .anyMatch(command -> command instanceof FilterCommand filter && filter.isTraced())) {
      throw new OptionException(
          "spark",
          "it runs only filters and chains with one, and those without --trace. Run this one without 'spark'.");
    }
    String local = "local[" + given.matchedOptionValue("--threads", "*") + "]";
    // spark-submit passes its own --master as this property.
    String master = given.matchedOptionValue("--master", System.getProperty("spark.master", local));
    try {
      return Class.forName(CREW)
          .asSubclass(Crew.class)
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
}
