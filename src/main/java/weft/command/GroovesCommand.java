package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.surface.SeparateGrooves;
import weft.support.Internal;

/** Runs {@link SeparateGrooves}. */
@Plugin(
    type = Command.class,
    name = "grooves",
    menuPath = "Plugins>Weft>Weft Separate Grooves",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description =
        "Splits a honed, ground or scratched surface into its grooves and the rest, and measures each family of grooves.")
public final class GroovesCommand extends FilterCommand {
  @Parameter(
      label = "Keep",
      description =
          "The grooves, on a level of 0, or the surface without them. The two add up to the input.")
  SeparateGrooves.Keep keep;

  @Parameter(
      label = "Longest wavelength",
      required = false,
      style = ADVANCED + ", " + LENGTH,
      description =
          "Longer waves are waviness, not grooves: a length such as 0.25mm, or a bare number of micrometres. Left out, it is from a quarter of the map's size to all of it.")
  String longest;

  public GroovesCommand() {
    bind(SeparateGrooves.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return SeparateGrooves.of(settings(SeparateGrooves.SETTINGS));
  }
}
