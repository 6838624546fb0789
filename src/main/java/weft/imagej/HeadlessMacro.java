package weft.imagej;

import ij.IJ;
import ij.Macro;
import ij.Menus;
import ij.macro.Interpreter;
import java.util.Map;
import weft.command.Descriptor;

/**
 * Runs a macro without a display, with Weft's commands. ImageJ's classes must be patched already.
 */
public final class HeadlessMacro {
  private HeadlessMacro() {}

  /** Whether the macro ran to its end. ImageJ prints the error if it did not. */
  @SuppressWarnings("unchecked") // ImageJ's table of commands is a raw Hashtable.
  public static boolean run(String macro, String argument) {
    IJ.runPlugIn("ij.IJ.init", "");
    Map<String, String> commands = Menus.getCommands();
    for (Descriptor command : PluginsConfig.commands()) {
      commands.put(command.label(), PluginsConfig.call(command));
    }
    // ImageJ hands out a macro's options only on a thread with such a name.
    Thread.currentThread().setName("Run$_Macro$");
    Interpreter interpreter = new Interpreter();
    Interpreter.batchMode = true;
    try {
      interpreter.run(macro, argument);
      return !interpreter.wasError();
    } catch (RuntimeException e) {
      if (Macro.MACRO_CANCELED.equals(e.getMessage())) {
        return false;
      }
      throw e;
    }
  }
}
