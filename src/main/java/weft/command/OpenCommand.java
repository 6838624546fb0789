package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens a file of any format that Weft reads. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Open",
    visible = false,
    headless = true,
    priority = Family.FILES,
    description =
        "Opens TIFF, OME-TIFF, OME-Zarr, height maps, the instruments' files and what Bio-Formats reads. Heights come in metres, and unmeasured points as NaN.")
public final class OpenCommand extends OpeningCommand {}
