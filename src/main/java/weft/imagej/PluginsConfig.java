package weft.imagej;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weft.command.Descriptor;

/** Writes {@code plugins.config}, from which ImageJ builds Weft's menu. The build runs it. */
public final class PluginsConfig {
  private PluginsConfig() {}

  /** Writes the file that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    List<String> lines = new ArrayList<>();
    Descriptor previous = null;
    for (Descriptor command : commands()) {
      // A family shares one priority.
      if (previous != null && previous.priority() != command.priority()) {
        lines.add(previous.menu() + ", \"-\"");
      }
      previous = command;
      lines.add(command.menu() + ", \"" + command.label() + "\", " + call(command));
    }
    Files.write(Path.of(arguments[0]), lines);
  }

  /** The commands that ImageJ has, in the menu's order. */
  static List<Descriptor> commands() {
    return Descriptor.all().stream().filter(command -> !command.label().isEmpty()).toList();
  }

  /** The plugin and the argument that run a command. */
  static String call(Descriptor command) {
    return "weft.imagej.entry.Entry(\"" + command.label() + "\")";
  }
}
