package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.repair.Repair;
import weft.support.Internal;

/** Runs {@link Repair}. */
@Plugin(
    type = Command.class,
    name = "repair",
    menuPath = "Plugins>Weft>Weft Repair",
    visible = false,
    headless = true,
    priority = Priority.HIGH - 1,
    description = "Finds and mends hot pixels, scan lines, stripes and hum.")
public final class RepairCommand extends FilterCommand {
  @Parameter(
      label = "Defects",
      description =
          "With auto, all kinds are sought, and what may be the specimen is left. A kind that is named is taken even so.")
  String defects;

  @Parameter(
      label = "Angle of the streaks",
      required = false,
      description = "In degrees anticlockwise from x, as shown. With auto, it is measured.")
  @Nullable Double angle;

  public RepairCommand() {
    bind(Repair.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return Repair.of(settings(Repair.SETTINGS));
  }
}
