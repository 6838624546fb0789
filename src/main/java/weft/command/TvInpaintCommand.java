package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.method.variational.TotalVariation;

/** Inpaints by {@link TotalVariation}. */
@Plugin(
    type = Command.class,
    name = "tv-inpaint",
    menuPath = "Plugins>Weft>Weft TV Inpaint",
    visible = false,
    headless = true,
    priority = Family.VARIATIONAL,
    description = "Fills a mask, the selection or the NaN pixels from their surroundings.")
public final class TvInpaintCommand extends TotalVariationCommand {
  @Parameter(
      label = "Mask",
      required = false,
      description =
          "An image of the same size that is non-zero where pixels are missing. Without one, the selection is filled. NaN pixels always are.")
  @Nullable Image mask;

  @Override
  TotalVariation task() {
    return mask == null ? TotalVariation.inpainting() : TotalVariation.inpainting(mask);
  }

  @Override
  boolean onlyDenoises() {
    return false;
  }
}
