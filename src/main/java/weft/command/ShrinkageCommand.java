package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.kernel.transform.Transform;
import weft.method.Method;
import weft.method.shrinkage.Rule;
import weft.method.shrinkage.Shrinkage;
import weft.support.Internal;

/** Runs {@link Shrinkage}. */
@Plugin(
    type = Command.class,
    name = "shrink",
    menuPath = "Plugins>Weft>Weft Shrinkage",
    visible = false,
    headless = true,
    priority = Family.TRANSFORMS,
    description = "Shrinks the coefficients of a curvelet, wave-atom or wavelet transform.")
public final class ShrinkageCommand extends DenoiserCommand {
  @Parameter(
      label = "Transform",
      description =
          "Curvelets suit edges and lines, wave atoms stripes and weaves. Wavelets are for comparison.")
  Transform.Kind transform;

  @Parameter(
      label = "Rule",
      description =
          "Hard keeps contrast, soft is smoothest, the garrote lies between, and neighbourhood keeps faint, extended detail.")
  Rule rule;

  @Parameter(
      label = "Threshold (sigmas)",
      required = false,
      style = ADVANCED,
      description =
          "In standard deviations of each coefficient's noise. Higher is smoother. With auto it suits the transform and the rule.")
  @Nullable Double threshold;

  public ShrinkageCommand() {
    bind(Shrinkage.SETTINGS);
  }

  @Internal
  @Override
  public Method method() {
    return Shrinkage.of(settings(Shrinkage.SETTINGS));
  }
}
