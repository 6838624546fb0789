package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Saves the current image in any format that Weft writes. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Weft>Weft Save",
    visible = false,
    headless = true,
    priority = Family.FILES,
    description =
        "Saves the image as TIFF, OME-TIFF, OME-Zarr, PNG, X3P, SUR, GSF or text, with its calibration and metadata.")
public final class SaveCommand extends SavingCommand {}
