package weft.imagej;

import org.scijava.module.Module;
import weft.command.Descriptor;
import weft.command.Option;
import weft.command.WeftCommand;

/**
 * Keeps the options that a {@code CommandService} call leaves out at their defaults. SciJava would
 * turn "auto" into 0, load the last run's values, or open a dialog in the middle of a script.
 */
public final class Defaults {
  private Defaults() {}

  /** Leaves any module that is not Weft's alone. */
  public static void keep(Module module) {
    if (module.getDelegateObject() instanceof WeftCommand command) {
      for (Option option : Descriptor.of(command.getClass()).options()) {
        if (!option.isRequired()) {
          module.resolveInput(option.name());
        }
      }
    }
  }
}
