package weft.command;

import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.denoise.Denoise;
import weft.support.Internal;

/** Runs {@link Denoise}. */
@Plugin(
    type = Command.class,
    name = "denoise",
    menuPath = "Plugins>Weft>Weft Denoise",
    visible = false,
    headless = true,
    priority = Priority.HIGH,
    description = "Removes noise and keeps texture, with nothing to set.")
public final class DenoiseCommand extends DenoiserCommand {
  @Parameter(
      label = "Quality",
      description =
          "Fast suits previews and long series. Best is a little better than balanced, and several"
              + " times slower.")
  Denoise.Quality quality;

  @Parameter(
      label = "Use time",
      description =
          "Also use the other time points, as far as the picture holds. A stack with one axis"
              + " beyond x, y and channels is taken as time.")
  boolean time;

  @Parameter(
      label = "Repair defects first",
      description = "Run Weft Repair first, for hot pixels, scan lines, stripes and hum.")
  boolean repair;

  public DenoiseCommand() {
    bind(Denoise.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return Denoise.of(settings(Denoise.SETTINGS));
  }
}
