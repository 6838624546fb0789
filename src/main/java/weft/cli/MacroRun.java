package weft.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import weft.imagej.HeadlessMacro;
import weft.imagej.HeadlessPatches;
import weft.io.common.TextFile;
import weft.support.OptionException;
import weft.support.WeftException;

/** {@code weft macro}. It names no ImageJ class, because those must be patched before they load. */
final class MacroRun {
  static final String DESCRIPTION = "Runs an ImageJ macro headless, with Weft's commands.";

  private static final String USAGE = "weft macro FILE.ijm [ARGUMENT]";

  private MacroRun() {}

  static int run(List<String> given, Console console) {
    List<String> arguments =
        given.stream().filter(argument -> !argument.equals("--debug")).toList();
    if (arguments.equals(List.of("--help")) || arguments.equals(List.of("-h"))) {
      console
          .out()
          .println(
              "Usage: " + USAGE + "\n" + DESCRIPTION + " It reads ARGUMENT with getArgument().");
      return Main.DONE;
    }
    if (arguments.isEmpty() || arguments.size() > 2) {
      throw new OptionException("macro", "it takes a file and at most one argument: " + USAGE);
    }
    String macro = read(Path.of(arguments.get(0)));
    HeadlessPatches.apply();
    return HeadlessMacro.run(macro, arguments.size() > 1 ? arguments.get(1) : "")
        ? Main.DONE
        : Main.FAILED;
  }

  private static String read(Path file) {
    try (TextFile text = new TextFile(file)) {
      StringBuilder macro = new StringBuilder();
      for (String line = text.next(); line != null; line = text.next()) {
        macro.append(line).append('\n');
      }
      return macro.toString();
    } catch (IOException e) {
      throw new WeftException(file + ": the macro cannot be read. Check its path.", e);
    }
  }
}
