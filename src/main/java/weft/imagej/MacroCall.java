package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.macro.Interpreter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.MacroOptions;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.measure.Table;
import weft.support.OptionException;
import weft.support.Text;

/** A command that a macro or a script runs. It never asks anything. */
final class MacroCall {
  /** An option of this host, for every command that gives a table: the title of its window. */
  static final String TABLE = "table";

  /** An option of this host, for every filter: go on with an unfinished {@code output}. */
  private static final String RESUME = "resume";

  /** ImageJ hands out a call's options only on a thread whose name starts so. */
  private static final String CALLING_THREAD = "Run$_";

  private MacroCall() {}

  /**
   * The options of the call that this thread is in, or none after a click. ImageJ forgets empty
   * options, and its flags for a running macro are shared by all threads: only the stack tells.
   */
  static Optional<String> options() {
    boolean called =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame.getClassName().equals(IJ.class.getName())
                                && frame.getMethodName().equals("run")));
    if (!called) {
      return Optional.ofNullable(Macro.getOptions());
    }
    // ImageJ names a thread only once, and a pool may have renamed it since.
    Thread thread = Thread.currentThread();
    if (!thread.getName().startsWith(CALLING_THREAD)) {
      thread.setName(CALLING_THREAD + thread.getName());
    }
    return Optional.of(Objects.requireNonNullElse(Macro.getOptions(), ""));
  }

  static void run(Descriptor descriptor, @Nullable ImagePlus input, String options) {
    Map<String, Optional<String>> given = MacroOptions.split(options);
    String table = Tables.RESULTS;
    if (descriptor.gives(Table.class) && given.containsKey(TABLE)) {
      table = given.remove(TABLE).map(text -> resolve(TABLE, Option.Kind.TEXT, text)).orElse("");
      Tables.checkTitle(table);
    }
    boolean resume =
        descriptor.isFilter() && given.containsKey(RESUME) && isOn(given.remove(RESUME));
    WeftCommand command = descriptor.create();
    Outputs outputs;
    try (Execution execution = new Execution(descriptor, input)) {
      given.forEach(
          (name, value) -> {
            Option option = descriptor.option(name);
            MacroOptions.set(
                option,
                command,
                value.map(text -> resolve(name, option.kind(), text)),
                execution::image);
          });
      if (resume) {
        ((FilterCommand) command).resume();
      }
      outputs = execution.run(command);
    }
    outputs.show(table);
    outputs.leaveAnImageActive();
    command.requireComplete();
  }

  private static boolean isOn(Optional<String> value) {
    String word = value.map(text -> resolve(RESUME, Option.Kind.FLAG, text)).orElse("true");
    if (!word.equals("true") && !word.equals("false")) {
      throw OptionException.refusing(RESUME, word, "no value, or true or false");
    }
    return word.equals("true");
  }

  /** The value of the macro's variable, for {@code &name}; any other text as it is. */
  private static String resolve(String option, Option.Kind kind, String text) {
    if (!text.startsWith("&")) {
      return text;
    }
    String name = text.substring(1);
    Interpreter macro = Interpreter.getInstance();
    if (macro == null || !List.of(macro.getVariableNames()).contains(name)) {
      if (kind == Option.Kind.IMAGE || kind == Option.Kind.FILE) {
        return text;
      }
      throw new OptionException(
          option, "there is no macro variable '" + name + "'. Set it before this line.");
    }
    String words = macro.getStringVariable(name);
    if (words != null) {
      return words;
    }
    if (isArray(macro, name)) {
      throw new OptionException(
          option, "'" + name + "' is an array. Put one of its elements in a variable.");
    }
    double number = macro.getVariable2(name);
    return kind == Option.Kind.FLAG && (number == 0 || number == 1)
        ? Boolean.toString(number == 1)
        : Text.of(number);
  }

  /** An array would read as 0, and only the debugger's listing shows what it is. */
  private static boolean isArray(Interpreter macro, String name) {
    return Arrays.stream(macro.getVariables())
        .filter(line -> line.startsWith(name + "\t") || line.startsWith(name + " (g)\t"))
        .reduce((outer, inner) -> inner)
        .filter(line -> line.contains("\tarray["))
        .isPresent();
  }
}
