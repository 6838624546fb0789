package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.method.Method;
import weft.method.diffusion.CoherenceDiffusion;
import weft.support.Internal;

/** Runs {@link CoherenceDiffusion}. */
@Plugin(
    type = Command.class,
    name = "coherence",
    menuPath = "Plugins>Weft>Weft Coherence Diffusion",
    visible = false,
    headless = true,
    priority = Family.DIFFUSION,
    description = "Smooths along stripes, fibres and grooves, and not across them.")
public final class CoherenceDiffusionCommand extends DenoiserCommand {
  @Parameter(
      label = "Noise blur (pixels)",
      required = false,
      description =
          "Standard deviation of the Gaussian that hides the noise before slopes are taken. Keep it under a sixth of the stripes' period.")
  @Nullable Double blur;

  @Parameter(
      label = "Direction scale rho (pixels)",
      required = false,
      description =
          "Standard deviation of the Gaussian that directions are averaged over. Larger bridges wider gaps and straightens bends.")
  @Nullable Double rho;

  @Parameter(
      label = "Iterations",
      required = false,
      description =
          "The number of steps, times strength. More smooths further along the lines. If given, the filter is Weickert's; with auto it also spares detail that stands above the noise.")
  @Nullable Integer iterations;

  @Parameter(
      label = "Time step",
      required = false,
      style = ADVANCED,
      description = "The time that one step covers.")
  @Nullable Double step;

  public CoherenceDiffusionCommand() {
    bind(CoherenceDiffusion.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return CoherenceDiffusion.of(settings(CoherenceDiffusion.SETTINGS));
  }
}
