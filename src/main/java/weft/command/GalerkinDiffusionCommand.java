package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.diffusion.GalerkinDiffusion;
import weft.support.Internal;

/** Runs {@link GalerkinDiffusion}. */
@Plugin(
    type = Command.class,
    name = "galerkin",
    menuPath = "Plugins>Weft>Weft Galerkin Diffusion",
    visible = false,
    headless = true,
    priority = Family.DIFFUSION,
    description = "Perona-Malik diffusion on quadratic splines, with implicit steps.")
public final class GalerkinDiffusionCommand extends DenoiserCommand {
  @Parameter(
      label = "Edge contrast kappa (image units)",
      required = false,
      description =
          "The slope that counts as an edge (the paper's lambda), in image units a pixel. Higher is smoother.")
  @Nullable Double kappa;

  @Parameter(
      label = "Iterations",
      required = false,
      description = "The number of steps. More is smoother.")
  @Nullable Integer iterations;

  @Parameter(
      label = "Time step",
      required = false,
      style = ADVANCED,
      description = "The time that one step covers.")
  @Nullable Double step;

  @Parameter(
      label = "Start",
      style = ADVANCED,
      description =
          "The spline through the pixels, or the pixels as its coefficients, which blurs a little.")
  GalerkinDiffusion.Start start;

  public GalerkinDiffusionCommand() {
    bind(GalerkinDiffusion.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return GalerkinDiffusion.of(settings(GalerkinDiffusion.SETTINGS));
  }
}
