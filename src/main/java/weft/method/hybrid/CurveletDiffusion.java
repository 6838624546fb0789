package weft.method.hybrid;

import static weft.method.FlowSettings.DIFFUSIVITY;
import static weft.method.FlowSettings.ITERATIONS;
import static weft.method.FlowSettings.KAPPA;
import static weft.method.FlowSettings.STEP;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.diffusion.Curvature;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Stencil;
import weft.kernel.transform.Transform;
import weft.method.GridMethod;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.method.shrinkage.Shrinker;
import weft.support.Internal;

/**
 * Ma and Plonka's curvelet diffusion: hard curvelet shrinkage, after which diffusion works on only
 * the coefficients that were discarded, to mend the ringing that their loss leaves.
 *
 * <p>With P the operator that keeps those coefficients, the input is u0 = uc + v, where v = P u0
 * and uc is the shrunk image.
 *
 * <pre>{@code
 * Image clean = Weft.apply(CurveletDiffusion.defaults().withScheme(Scheme.PROJECTED), img);
 * }</pre>
 */
public final class CurveletDiffusion implements GridMethod {
  /** The paper's schemes. */
  public enum Scheme {
    /** (3.6): v += tau D(v), and the result is uc + v. */
    SIMPLIFIED,
    /** The same steps, and the result is uc + P v. */
    FINAL,
    /** (3.4): v += tau D(P v), and the result is uc + v. */
    PROJECTED,
    /** (3.8): from uc, lowers the total variation by changing only the discarded coefficients. */
    TV
  }

  private static final Setting<Scheme> SCHEME =
      Setting.of("scheme", Scheme.class).orElse(Scheme.TV);
  private static final Setting<Double> THRESHOLD = Setting.nonNegative("threshold");

  private static final double USUAL_STEP = 0.1;

  /** The first step of the TV scheme, its limit, and its epsilon: in standard deviations. */
  private static final double TV_STEP = 0.15;

  private static final double TV_STEP_LIMIT = 0.5;
  private static final double TV_EPSILON = 0.2;

  /** What its command takes from users. */
  @Internal
  public static final List<Setting<?>> SETTINGS =
      List.of(SCHEME, THRESHOLD, DIFFUSIVITY, KAPPA, STEP, ITERATIONS);

  private final Settings settings;

  private CurveletDiffusion(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static CurveletDiffusion of(Settings settings) {
    return new CurveletDiffusion(settings);
  }

  /** The TV scheme. */
  public static CurveletDiffusion defaults() {
    return new CurveletDiffusion(Settings.NONE);
  }

  public CurveletDiffusion withScheme(Scheme scheme) {
    return new CurveletDiffusion(settings.with(SCHEME, scheme));
  }

  /** Coefficients below this many standard deviations of their noise are discarded. */
  public CurveletDiffusion withThreshold(double sigmas) {
    return new CurveletDiffusion(settings.with(THRESHOLD, sigmas));
  }

  /** For every scheme but TV, which has its own. */
  public CurveletDiffusion withDiffusivity(Diffusivity diffusivity) {
    return new CurveletDiffusion(settings.with(DIFFUSIVITY, diffusivity));
  }

  /** The slope that counts as an edge, in image units; in the TV scheme, its epsilon. */
  public CurveletDiffusion withKappa(double kappa) {
    return new CurveletDiffusion(settings.with(KAPPA, kappa));
  }

  /** The paper's tau; in the TV scheme, the first step in standard deviations of the noise. */
  public CurveletDiffusion withStep(double step) {
    return new CurveletDiffusion(settings.with(STEP, step));
  }

  public CurveletDiffusion withIterations(int iterations) {
    return new CurveletDiffusion(settings.with(ITERATIONS, iterations));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    step(scene);
    // Each projection carries a difference further, and the fixed mask never forgets one.
    return Hybrids.needs(3 * Transform.curvelets().padding() / 2, iterations())
        .withFloatsPerPixel(22);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Shrinker curvelets = Shrinker.on(Transform.curvelets(), tile, monitor);
    Grid noisy = curvelets.pad(tile.grid());
    double threshold = settings.get(THRESHOLD, scheme() == Scheme.TV ? 1.85 : 2.5);
    UnaryOperator<Grid> project = curvelets.smallCoefficientsOf(noisy, threshold);
    Grid discarded = project.apply(noisy);
    Grid shrunk = Rows.addScaled(noisy, -1, discarded);
    Run run = new Run(tile, curvelets, project, monitor);
    return curvelets.crop(
        scheme() == Scheme.TV ? lowerVariation(run, shrunk) : diffuse(run, shrunk, discarded));
  }

  /** One tile's work, on the padded plane. */
  private record Run(Tile tile, Shrinker curvelets, UnaryOperator<Grid> project, Monitor monitor) {
    void report(int step, int steps, Supplier<Grid> estimate) {
      if (monitor.tracing()) {
        monitor.step(step, List.of(curvelets.crop(estimate.get())), Double.NaN);
      }
      monitor.progress((step + 1.0) / (steps + 1));
    }
  }

  private Grid diffuse(Run run, Grid shrunk, Grid v) {
    Scene scene = run.tile.scene();
    Diffusivity diffusivity = settings.get(DIFFUSIVITY, Diffusivity.PERONA_MALIK);
    Diffusion diffusion =
        Hybrids.diffusion(
            run.tile, run.curvelets::pad, stencil(scene), diffusivity, settings.find(KAPPA), 1);
    Supplier<Grid> estimate =
        () -> Rows.addScaled(scheme() == Scheme.FINAL ? run.project.apply(v) : v.copy(), 1, shrunk);
    double step = step(scene);
    run.report(0, iterations(), estimate);
    for (int i = 1; i <= iterations(); i++) {
      Grid source = scheme() == Scheme.PROJECTED ? run.project.apply(v) : v;
      diffusion.addFlow(v, step, source, source);
      run.report(i, iterations(), estimate);
    }
    return estimate.get();
  }

  /** u += step / sqrt(i) * P(sigma K(u)), with K the curvature. */
  private Grid lowerVariation(Run run, Grid u) {
    Tile tile = run.tile;
    if (settings.get(DIFFUSIVITY, Diffusivity.TV) != Diffusivity.TV) {
      run.monitor.warn(
          "diffusivity has no effect with scheme=tv. Choose another scheme to use it.");
    }
    Grid variance = run.curvelets.pad(tile.noise().variance());
    Grid known = tile.known() == null ? null : run.curvelets.pad(tile.known());
    Curvature curvature =
        settings
            .find(KAPPA)
            .map(kappa -> new Curvature(u, tile.spacing(), tile.level(kappa), null, known))
            .orElseGet(() -> new Curvature(u, tile.spacing(), TV_EPSILON, variance, known));
    double step = step(tile.scene());
    run.report(0, iterations(), () -> u);
    for (int i = 1; i <= iterations(); i++) {
      Grid descent = curvature.of(u);
      for (int y = 0; y < descent.height(); y++) {
        multiplyByRoot(descent.row(y), variance.row(y));
      }
      Rows.addScaled(u, (float) (step / Math.sqrt(i)), run.project.apply(descent));
      run.report(i, iterations(), () -> u);
    }
    return u;
  }

  private static void multiplyByRoot(float[] row, float[] variance) {
    for (int x = 0; x < row.length; x++) {
      row[x] *= (float) Math.sqrt(variance[x]);
    }
  }

  private double step(Scene scene) {
    return scheme() == Scheme.TV
        ? Stencil.checkStep(settings.get(STEP, TV_STEP), TV_STEP_LIMIT)
        : stencil(scene).checkStep(settings.get(STEP, USUAL_STEP));
  }

  private static Stencil stencil(Scene scene) {
    return Stencil.of(8, scene.spacing(), false);
  }

  private int iterations() {
    return settings.get(
        ITERATIONS,
        switch (scheme()) {
          case SIMPLIFIED, FINAL -> 13;
          case PROJECTED -> 14;
          case TV -> 10;
        });
  }

  private Scheme scheme() {
    return settings.get(SCHEME);
  }

  @Override
  public String toString() {
    return ("CurveletDiffusion " + settings).strip();
  }
}
