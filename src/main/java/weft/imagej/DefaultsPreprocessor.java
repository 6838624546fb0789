package weft.imagej;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import weft.command.Descriptor;
import weft.command.Option;
import weft.command.WeftCommand;

/**
 * Keeps the options that a {@code CommandService} call leaves out at their defaults. SciJava would
 * turn "auto" into 0, load the last run's values, or open a dialog in the middle of a script.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class DefaultsPreprocessor extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof WeftCommand command) {
      for (Option option : Descriptor.of(command.getClass()).options()) {
        if (!option.isRequired()) {
          module.resolveInput(option.name());
        }
      }
    }
  }
}
