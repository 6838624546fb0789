package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Weft Save, under the label that stands among the surface commands. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Save Surface",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description = "The same as Weft Save.")
public final class SaveSurfaceCommand extends SavingCommand {}
