package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.method.Method;
import weft.method.variational.TotalVariation;
import weft.support.Internal;

/** The options that the three uses of {@link TotalVariation} share. */
@Internal
public abstract class TotalVariationCommand extends DenoiserCommand {
  @Parameter(
      label = "Smoothing alpha (image units)",
      required = false,
      description =
          "The weight of the total variation. Higher is flatter. If given, the energy is exactly the paper's.")
  @Nullable Double alpha;

  @Parameter(
      label = "Rounding beta (image units squared)",
      required = false,
      style = ADVANCED,
      description =
          "The squared slope below which smoothing is linear. Higher gives softer edges, fewer terraces and a shorter run.")
  @Nullable Double beta;

  @Parameter(
      label = "Power p",
      style = ADVANCED,
      description = "1 is total variation; lower keeps more contrast, and 2 is linear smoothing.")
  double p;

  @Parameter(
      label = "Colour",
      required = false,
      style = ADVANCED,
      description =
          "Channels apart, sharing their edges, or under the paper's global norm. With auto, RGB is coupled and all else separate.")
  TotalVariation.@Nullable Colour colour;

  @Parameter(
      label = "Solver",
      style = ADVANCED,
      description =
          "auto is the fastest. The others are the paper's three discrete gradients and its two baselines.")
  TotalVariation.Solver solver;

  @Parameter(
      label = "Time step",
      required = false,
      style = ADVANCED,
      description = "The step of a named solver.")
  @Nullable Double step;

  @Parameter(
      label = "Adaptive step",
      style = ADVANCED,
      description = "Lets a discrete gradient halve or double its step as it goes.")
  boolean adaptive;

  @Parameter(
      label = "Iteration limit",
      required = false,
      style = ADVANCED,
      description =
          "The most steps that are taken; 3000 with auto. A run that has not converged by then says so.")
  @Nullable Integer iterations;

  @Parameter(
      label = "Tolerance",
      required = false,
      style = ADVANCED,
      description =
          "Stops once moving each pixel on its own could gain no more than this share of the energy. At 0, every iteration is taken.")
  @Nullable Double tolerance;

  TotalVariationCommand() {
    bind(TotalVariation.SETTINGS);
  }

  /** The task, with the command's own options. */
  abstract TotalVariation task();

  @Internal
  @Override
  public final Method method() {
    return task().with(settings(TotalVariation.SETTINGS));
  }
}
