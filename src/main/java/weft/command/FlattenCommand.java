package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.surface.Flatten;
import weft.support.Internal;
import weft.surface.Level;

/** Runs {@link Flatten}. Surface Parameters has the same options. */
@Plugin(
    type = Command.class,
    name = "flatten",
    menuPath = "Plugins>Weft>Weft Flatten Surface",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description =
        "Takes a surface's form out, and applies the Gaussian S- and L-filters of ISO 16610.")
public final class FlattenCommand extends FilterCommand {
  static final String LEVEL = "Form to remove";
  static final String SHORTEST = "Shortest wavelength (S-filter)";
  static final String LONGEST = "Longest wavelength (L-filter)";
  static final String ROBUST = "Robust to grooves and particles";
  static final String ABOUT_LEVEL =
      "Fitted by least squares: a plane, a polynomial of total degree 2 to 6, a sphere, or a cylinder with any axis.";
  static final String ABOUT_SHORTEST =
      "The cut-off below which waves are removed, such as 2.5um or 80nm. A bare number is in micrometres. Left out, there is no S-filter.";
  static final String ABOUT_LONGEST =
      "The cut-off above which waves are removed, such as 250um or 0.8mm. A bare number is in micrometres. Left out, there is no L-filter.";
  static final String ABOUT_ROBUST =
      "Fits the form to the plateau alone, and makes the L-filter the robust regression filter of ISO 16610-71.";

  @Parameter(label = LEVEL, description = ABOUT_LEVEL)
  Level level;

  @Parameter(label = SHORTEST, required = false, style = LENGTH, description = ABOUT_SHORTEST)
  String shortest;

  @Parameter(label = LONGEST, required = false, style = LENGTH, description = ABOUT_LONGEST)
  String longest;

  @Parameter(label = ROBUST, description = ABOUT_ROBUST)
  boolean robust;

  public FlattenCommand() {
    bind(Flatten.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return Flatten.of(settings(Flatten.SETTINGS));
  }
}
