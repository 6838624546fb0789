package weft.command;

import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.nonlocal.NonLocalMeans;
import weft.support.Internal;

/** Removes noise with nothing to set. */
@Plugin(
    type = Command.class,
    name = "denoise",
    menuPath = "Plugins>Weft>Weft Denoise",
    visible = false,
    headless = true,
    priority = Priority.HIGH,
    description = "Removes noise and keeps texture, with nothing to set.")
public final class DenoiseCommand extends FilterCommand {
  @Internal
  @Override
  public Method method() {
    return NonLocalMeans.defaults();
  }
}
