package weft.method.shrinkage;

import java.util.List;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.transform.Transform;
import weft.method.GridMethod;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.support.Internal;

/**
 * Denoising by shrinking the coefficients of a transform: detail gathers in few large ones, while
 * noise spreads over all.
 *
 * <pre>{@code
 * Image clean = Weft.apply(Shrinkage.defaults().withTransform(Transform.Kind.WAVE_ATOM), img);
 * }</pre>
 */
public final class Shrinkage implements GridMethod {
  private static final Setting<Transform.Kind> TRANSFORM =
      Setting.of("transform", Transform.Kind.class).orElse(Transform.Kind.CURVELET);
  private static final Setting<Rule> RULE =
      Setting.of("rule", Rule.class).orElse(Rule.NEIGHBOURHOOD);
  private static final Setting<Double> THRESHOLD = Setting.nonNegative("threshold");

  /** What its command takes from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(TRANSFORM, RULE, THRESHOLD);

  private final Settings settings;

  private Shrinkage(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static Shrinkage of(Settings settings) {
    return new Shrinkage(settings);
  }

  /** Curvelets and the neighbourhood rule. */
  public static Shrinkage defaults() {
    return new Shrinkage(Settings.NONE);
  }

  public Shrinkage withTransform(Transform.Kind transform) {
    return new Shrinkage(settings.with(TRANSFORM, transform));
  }

  public Shrinkage withRule(Rule rule) {
    return new Shrinkage(settings.with(RULE, rule));
  }

  /**
   * In standard deviations of a coefficient's noise. Unless set, it suits the transform and rule.
   */
  public Shrinkage withThreshold(double sigmas) {
    return new Shrinkage(settings.with(THRESHOLD, sigmas));
  }

  /** The threshold that gives the least error on photographs. */
  @Internal
  public static double usualThreshold(Transform.Kind kind, Rule rule) {
    boolean real = kind == Transform.Kind.WAVELET;
    return switch (rule) {
      case HARD -> real ? 3.1 : 2.3;
      case SOFT -> real ? 1.4 : 1.2;
      case GARROTE -> real ? 2.0 : 1.6;
      case NEIGHBOURHOOD -> Math.sqrt(kind == Transform.Kind.WAVE_ATOM ? 1.7 : 1.5);
    };
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    return Shrinker.needs(Transform.of(kind()).padding());
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Rule rule = settings.get(RULE);
    double threshold = settings.get(THRESHOLD, usualThreshold(kind(), rule));
    return Shrinker.on(Transform.of(kind()), tile, monitor).shrink(tile.grid(), rule, threshold);
  }

  private Transform.Kind kind() {
    return settings.get(TRANSFORM);
  }

  @Override
  public String toString() {
    return ("Shrinkage " + settings).strip();
  }
}
