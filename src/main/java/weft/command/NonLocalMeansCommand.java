package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Image;
import weft.method.Method;
import weft.method.nonlocal.NonLocalMeans;
import weft.support.Internal;

/** Runs {@link NonLocalMeans}. */
@Plugin(
    type = Command.class,
    name = "nlm",
    menuPath = "Plugins>Weft>Weft Non-Local Means",
    visible = false,
    headless = true,
    priority = Family.NON_LOCAL,
    description = "Replaces each pixel by a mean of pixels whose surroundings look alike.")
public final class NonLocalMeansCommand extends DenoiserCommand {
  @Parameter(
      label = "Patch radius (pixels)",
      required = false,
      description = "Radius of the patches that are compared. Larger suits heavier noise.")
  @Nullable Integer patch;

  @Parameter(
      label = "Search radius (pixels)",
      required = false,
      description = "Radius of the window that is searched. The time grows with its square.")
  @Nullable Integer search;

  @Parameter(
      label = "Smoothing h (image units)",
      required = false,
      style = ADVANCED,
      description =
          "How fast weights fall with the patch distance, in image units. Higher is smoother.")
  @Nullable Double h;

  @Parameter(
      label = "Patch spread (pixels)",
      required = false,
      style = ADVANCED,
      description = "Standard deviation of the Gaussian weights within a patch.")
  @Nullable Double spread;

  @Parameter(
      label = "Formula",
      style = ADVANCED,
      description =
          "The patchwise form, or the classic one of the paper, which weighs single pixels.")
  NonLocalMeans.Formula formula;

  @Parameter(
      label = "Example image",
      required = false,
      style = ADVANCED,
      description = "Takes the patches from this image, of any size, instead of the input.")
  @Nullable Image example;

  @Parameter(
      label = "Cross-scale factor",
      style = ADVANCED,
      description = "Takes the patches from a copy that is reduced by this factor.")
  int scale;

  public NonLocalMeansCommand() {
    bind(NonLocalMeans.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return NonLocalMeans.of(settings(NonLocalMeans.SETTINGS));
  }
}
