package weft.method;

import weft.kernel.diffusion.Diffusivity;
import weft.support.Internal;
import weft.support.Text;

/** The settings that every method with a diffusion in it shares. */
@Internal
public final class FlowSettings {
  public static final Setting<Diffusivity> DIFFUSIVITY =
      Setting.of("diffusivity", Diffusivity.class);
  public static final Setting<Double> KAPPA = Setting.nonNegative("kappa");
  public static final Setting<Double> BLUR = Setting.between("blur", 0, 100);
  public static final Setting<Double> LAMBDA = Setting.nonNegative("lambda");
  public static final Setting<Double> STEP = Setting.positive("step");
  public static final Setting<Integer> ITERATIONS = Setting.whole("iterations", 0, 100_000);
  public static final Setting<Integer> NEIGHBOURS =
      Setting.of("neighbours", Integer.class, count -> count == 4 || count == 8, "4 or 8");

  private FlowSettings() {}

  /** The step of a scheme whose stability limit is the same on every image. */
  public static Setting<Double> stepUpTo(double limit) {
    return Setting.of(
        "step",
        Double.class,
        step -> step > 0 && step <= limit,
        "a number above 0, up to the stability limit of " + Text.of(limit));
  }
}
