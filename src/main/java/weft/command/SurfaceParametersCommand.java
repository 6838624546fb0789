package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.kernel.Monitor;
import weft.measure.SurfaceParameters;
import weft.measure.Table;

/** Measures a surface's roughness. */
@Plugin(
    type = Command.class,
    name = "surface",
    menuPath = "Plugins>Weft>Weft Surface Parameters",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description =
        "Measures the ISO 25178 height parameters and Sdq over the measured points, in metres where the unit is known.")
public final class SurfaceParametersCommand extends ToolCommand {
  @Parameter(
      label = "Levelling",
      description = "Measure heights from their mean, or from the least-squares plane.")
  SurfaceParameters.Level level = SurfaceParameters.Level.NONE;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Override
  void work(Monitor monitor) {
    table = SurfaceParameters.of(image(), level);
  }
}
