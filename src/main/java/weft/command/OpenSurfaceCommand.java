package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Weft Open, under the label that stands among the surface commands. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Open Surface",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description = "The same as Weft Open.")
public final class OpenSurfaceCommand extends OpeningCommand {}
