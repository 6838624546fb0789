package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.kernel.diffusion.Diffusivity;
import weft.method.Method;
import weft.method.hybrid.CurveletDiffusion;
import weft.support.Internal;

/** Runs {@link CurveletDiffusion}. */
@Plugin(
    type = Command.class,
    name = "curvelet-diffusion",
    menuPath = "Plugins>Weft>Weft Curvelet Diffusion",
    visible = false,
    headless = true,
    priority = Family.TRANSFORMS,
    description = "Shrinks curvelets, then mends the ringing by diffusing only what was discarded.")
public final class CurveletDiffusionCommand extends DenoiserCommand {
  @Parameter(
      label = "Scheme",
      description =
          "The tv scheme rings least. The others add back a diffused copy of what was discarded.")
  CurveletDiffusion.Scheme scheme;

  @Parameter(
      label = "Threshold (sigmas)",
      required = false,
      style = ADVANCED,
      description =
          "Coefficients below so many standard deviations of their noise are discarded. Higher is smoother.")
  @Nullable Double threshold;

  @Parameter(
      label = "Diffusivity",
      required = false,
      style = ADVANCED,
      description =
          "How the flow falls across an edge; with auto, peronamalik. The tv scheme has its own.")
  @Nullable Diffusivity diffusivity;

  @Parameter(
      label = "Edge contrast kappa (image units)",
      required = false,
      style = ADVANCED,
      description =
          "The slope that counts as an edge, in image units. In the tv scheme, the slope below which smoothing is linear.")
  @Nullable Double kappa;

  @Parameter(
      label = "Step",
      required = false,
      style = ADVANCED,
      description =
          "The time step, up to 1/6. In the tv scheme, the first step in standard deviations of the noise, up to 0.5.")
  @Nullable Double step;

  @Parameter(
      label = "Iterations",
      required = false,
      style = ADVANCED,
      description = "The number of steps. More is smoother.")
  @Nullable Integer iterations;

  public CurveletDiffusionCommand() {
    bind(CurveletDiffusion.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return CurveletDiffusion.of(settings(CurveletDiffusion.SETTINGS));
  }
}
