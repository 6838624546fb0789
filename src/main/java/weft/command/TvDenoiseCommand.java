package weft.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import weft.method.variational.TotalVariation;

/** Denoises by {@link TotalVariation}. */
@Plugin(
    type = Command.class,
    name = "tv-denoise",
    menuPath = "Plugins>Weft>Weft TV Denoise",
    visible = false,
    headless = true,
    priority = Family.VARIATIONAL,
    description = "Flattens regions and keeps their edges sharp, by total variation.")
public final class TvDenoiseCommand extends TotalVariationCommand {
  @Override
  TotalVariation task() {
    return TotalVariation.defaults();
  }
}
