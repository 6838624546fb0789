package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.kernel.diffusion.Diffusivity;
import weft.method.Method;
import weft.method.hybrid.ReactionDiffusion;
import weft.method.shrinkage.Rule;
import weft.support.Internal;

/** Runs {@link ReactionDiffusion}. */
@Plugin(
    type = Command.class,
    name = "reaction-diffusion",
    menuPath = "Plugins>Weft>Weft Reaction-Diffusion",
    visible = false,
    headless = true,
    priority = Family.TRANSFORMS,
    description =
        "Diffuses between curvelet edges while pulling toward a wave-atom estimate of the texture.")
public final class ReactionDiffusionCommand extends DenoiserCommand {
  @Parameter(
      label = "Preset",
      description =
          "Sets every option that is on auto. Texture suits fabric, fingerprints and machining marks.")
  ReactionDiffusion.Preset preset;

  @Parameter(
      label = "Pull toward",
      style = ADVANCED,
      description = "The reaction target: a wave-atom estimate, or the noisy input.")
  ReactionDiffusion.Reaction reaction;

  @Parameter(
      label = "Wave-atom rule",
      style = ADVANCED,
      description = "How the wave atoms are shrunk.")
  Rule rule;

  @Parameter(
      label = "Wave-atom threshold (sigmas)",
      required = false,
      style = ADVANCED,
      description =
          "In standard deviations of each coefficient's noise. Higher keeps less texture and less noise.")
  @Nullable Double threshold;

  @Parameter(
      label = "Wave-atom refinement",
      required = false,
      style = ADVANCED,
      description =
          "With wiener, the shrunk wave atoms steer a second pass that keeps more texture. With auto, only in the texture preset.")
  ReactionDiffusion.@Nullable Refine refine;

  @Parameter(
      label = "Pull lambda",
      required = false,
      style = ADVANCED,
      description = "The weight of the reaction target at each step. 0 is no pull.")
  @Nullable Double lambda;

  @Parameter(
      label = "Edge guide",
      style = ADVANCED,
      description = "Finds edges in a curvelet estimate, or with none in the image itself.")
  ReactionDiffusion.Guide guide;

  @Parameter(
      label = "Steps per guide",
      style = ADVANCED,
      description =
          "How often the curvelet guide is renewed. The paper has 1, which is slower and little better.")
  int refresh;

  @Parameter(
      label = "Diffusivity",
      style = ADVANCED,
      description = "How the flow falls across an edge.")
  Diffusivity diffusivity;

  @Parameter(
      label = "Edge contrast kappa (image units)",
      required = false,
      style = ADVANCED,
      description =
          "The slope of the guide that counts as an edge, in image units. Higher is smoother.")
  @Nullable Double kappa;

  @Parameter(
      label = "Step",
      required = false,
      style = ADVANCED,
      description =
          "The time step. With auto it is the stability limit: 1/6 for 8 neighbours and 1/4 for 4.")
  @Nullable Double step;

  @Parameter(
      label = "Iterations",
      required = false,
      style = ADVANCED,
      description = "The number of steps. Far more than the preset's wash out detail.")
  @Nullable Integer iterations;

  @Parameter(
      label = "Neighbours",
      style = ADVANCED,
      choices = {"4", "8"},
      description = "Whether values also flow along the diagonals.")
  int neighbours;

  public ReactionDiffusionCommand() {
    bind(ReactionDiffusion.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return ReactionDiffusion.of(settings(ReactionDiffusion.SETTINGS));
  }
}
