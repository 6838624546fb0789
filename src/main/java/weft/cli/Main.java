package weft.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import weft.command.Descriptor;
import weft.support.OptionException;
import weft.support.Version;
import weft.support.WeftException;

/** The entry point of {@code ./weft}. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Tables are UTF-8 whatever the terminal's locale, so that they are the same everywhere.
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.exit(run(List.of(arguments), out, System.err));
  }

  /** Runs one command and returns its exit status. */
  public static int run(List<String> arguments, PrintStream out, PrintStream err) {
    Console console = new Console(out, err, arguments.contains("--debug"));
    try {
      int status = dispatch(arguments, console);
      // A PrintStream keeps its errors to itself.
      if (out.checkError()) {
        throw new WeftException(
            "standard output could not be written, so what was printed there is incomplete. Check"
                + " that its disk has room.");
      }
      return status;
    } catch (RuntimeException | OutOfMemoryError e) {
      console.fail(e);
      return e instanceof OptionException ? WRONG_USAGE : FAILED;
    }
  }

  private static int dispatch(List<String> arguments, Console console) {
    if (arguments.isEmpty()) {
      console.err().print(overview());
      return WRONG_USAGE;
    }
    List<String> rest = arguments.subList(1, arguments.size());
    switch (arguments.get(0)) {
      case "--help", "-h", "help" -> {
        if (!rest.isEmpty()) {
          return dispatch(List.of(rest.get(0), "--help"), console);
        }
        console.out().print(overview());
        return DONE;
      }
      case "--version", "-V" -> {
        console.out().println("Weft " + Version.current());
        return DONE;
      }
      case "install" -> {
        return Install.run(rest, console);
      }
      case "spark" -> {
        if (rest.isEmpty() || rest.get(0).startsWith("-")) {
          return Spark.explain(rest, console);
        }
        return new Invocation(console, true).run(rest.get(0), rest.subList(1, rest.size()));
      }
      case "macro" -> {
        return MacroRun.run(rest, console);
      }
      default -> {
        return new Invocation(console, false).run(arguments.get(0), rest);
      }
    }
  }

  private static String overview() {
    StringBuilder filters = new StringBuilder();
    StringBuilder tools = new StringBuilder();
    for (Descriptor command : Descriptor.all()) {
      if (!command.name().isEmpty()) {
        (command.isFilter() ? filters : tools).append(entry(command.name(), command.description()));
      }
    }
    tools.append(entry(Invocation.RUN, Invocation.RUN_DESCRIPTION));
    tools.append(entry("macro", MacroRun.DESCRIPTION));
    tools.append(entry("install", Install.DESCRIPTION));
    tools.append(entry("spark", Spark.DESCRIPTION));
    return """
    Weft removes noise and keeps texture.

    Usage: weft COMMAND INPUT... -o OUTPUT [--option value]
           weft COMMAND --help

    Filters:
    %s
    Tools:
    %s
    Exit status: 0 all done, 1 some input failed, 2 the command line is wrong.
    """
        .formatted(filters, tools);
  }

  private static String entry(String name, String description) {
    String wrapped = description.replaceAll("(.{1,58})(?: |$)", "$1\n").strip();
    return String.format(
        Locale.ROOT, "  %-20s%s%n", name, wrapped.replace("\n", "\n" + " ".repeat(22)));
  }
}
