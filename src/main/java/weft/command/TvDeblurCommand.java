package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.method.variational.TotalVariation;
import weft.support.OptionException;

/** Deblurs by {@link TotalVariation}. */
@Plugin(
    type = Command.class,
    name = "tv-deblur",
    menuPath = "Plugins>Weft>Weft TV Deblur",
    visible = false,
    headless = true,
    priority = Family.VARIATIONAL,
    description = "Undoes a known blur, with total variation holding the noise down.")
public final class TvDeblurCommand extends TotalVariationCommand {
  @Parameter(
      label = "Point spread function",
      required = false,
      description =
          "The image of a point, without background, centred on the pixel (width / 2, height / 2). It is normalised for you.")
  @Nullable Image psf;

  @Parameter(
      label = "or Gaussian blur (pixels)",
      required = false,
      description =
          "The standard deviation of a Gaussian point spread function, instead of an image.")
  @Nullable Double blur;

  @Parameter(
      label = "Border",
      required = false,
      style = ADVANCED,
      description =
          "Whether the scene beyond the image is unknown or its reflection. With auto it is open, or with alpha the paper's mirror.")
  TotalVariation.@Nullable Border border;

  @Override
  TotalVariation task() {
    if (psf != null && blur == null) {
      return TotalVariation.deblurring(psf);
    }
    if (psf == null && blur != null) {
      return TotalVariation.deblurring(blur);
    }
    throw new OptionException(
        "psf",
        "give either psf, the image of a point, or blur, the standard deviation of a Gaussian"
            + (psf == null ? "." : ", but not both."));
  }

  @Override
  boolean onlyDenoises() {
    return false;
  }
}
