package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.kernel.diffusion.Diffusivity;
import weft.method.Method;
import weft.method.diffusion.NonlinearDiffusion;
import weft.support.Internal;

/** Runs {@link NonlinearDiffusion}. */
@Plugin(
    type = Command.class,
    name = "diffuse",
    menuPath = "Plugins>Weft>Weft Nonlinear Diffusion",
    visible = false,
    headless = true,
    priority = Family.DIFFUSION,
    description = "Smooths within regions and slows down at their edges.")
public final class NonlinearDiffusionCommand extends DenoiserCommand {
  @Parameter(
      label = "Diffusivity",
      description =
          "How the flow falls with the slope: peronamalik sharpens edges, charbonnier and tv keep them, linear blurs them.")
  Diffusivity diffusivity;

  @Parameter(
      label = "Edge contrast kappa (image units)",
      required = false,
      description = "The slope that counts as an edge, in image units a pixel. Higher is smoother.")
  @Nullable Double kappa;

  @Parameter(
      label = "Edge blur (pixels)",
      description =
          "Takes the edges from a copy blurred by a Gaussian of this standard deviation, so that noise is not taken for edges.")
  double blur;

  @Parameter(
      label = "Iterations",
      required = false,
      description = "The number of steps. More is smoother.")
  @Nullable Integer iterations;

  @Parameter(
      label = "Scheme",
      style = ADVANCED,
      description =
          "Diffusion along the edges between pixels, total variation flow, or the digital TV filter.")
  NonlinearDiffusion.Scheme scheme;

  @Parameter(
      label = "Pull toward the input (lambda)",
      required = false,
      style = ADVANCED,
      description =
          "Higher stays closer to the input. With auto there is no pull, but in the digital TV filter, where it is in 1 / image units.")
  @Nullable Double lambda;

  @Parameter(
      label = "Time step",
      required = false,
      style = ADVANCED,
      description =
          "At most the stability limit: 1/4 with 4 neighbours, 1/6 with 8, and less in a volume.")
  @Nullable Double step;

  @Parameter(
      label = "Neighbours",
      choices = {"4", "8"},
      style = ADVANCED,
      description = "The neighbours within a plane. A volume adds the two along z.")
  int neighbours;

  public NonlinearDiffusionCommand() {
    bind(NonlinearDiffusion.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return NonlinearDiffusion.of(settings(NonlinearDiffusion.SETTINGS));
  }
}
