package weft.method.diffusion;

import static weft.method.FlowSettings.ITERATIONS;
import static weft.method.FlowSettings.KAPPA;

import java.util.List;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.method.FlowSettings;
import weft.method.GridMethod;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.method.diffusion.Flows.Contrast;
import weft.noise.NoiseField;
import weft.support.Internal;

/**
 * Teschke et al.'s Galerkin scheme for Perona-Malik diffusion: the image is a sum of quadratic
 * B-splines, one a pixel, and each step is implicit. An image of one row gives their 1-D case.
 *
 * <pre>{@code
 * Image clean = Weft.apply(GalerkinDiffusion.defaults().withIterations(12), img);
 * }</pre>
 */
public final class GalerkinDiffusion implements GridMethod {
  /** The first spline coefficients. */
  public enum Start {
    /** Those of the spline that passes through the pixels. */
    INTERPOLATING,
    /** The pixels themselves, which blurs a little before any step. */
    PLAIN
  }

  private static final Setting<Double> STEP = FlowSettings.stepUpTo(SplineFlow.STABILITY_LIMIT);
  private static final Setting<Start> START =
      Setting.of("start", Start.class).orElse(Start.INTERPOLATING);

  /** Kappa, in standard deviations of the noise. */
  private static final double USUAL_KAPPA = 0.75;

  /** How far the spline's filters reach beyond the diffusion itself. */
  private static final int SPLINE_REACH = 6;

  /** What its command takes from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(KAPPA, STEP, ITERATIONS, START);

  private final Settings settings;

  private GalerkinDiffusion(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static GalerkinDiffusion of(Settings settings) {
    return new GalerkinDiffusion(settings);
  }

  /** Nine steps of 0.24 from the interpolating spline, with kappa at 0.75 of the noise. */
  public static GalerkinDiffusion defaults() {
    return new GalerkinDiffusion(Settings.NONE);
  }

  /** The slope that counts as an edge (the paper's lambda), in image units a pixel. */
  public GalerkinDiffusion withKappa(double kappa) {
    return new GalerkinDiffusion(settings.with(KAPPA, kappa));
  }

  /** The time step, up to the stability limit. */
  public GalerkinDiffusion withStep(double step) {
    return new GalerkinDiffusion(settings.with(STEP, step));
  }

  public GalerkinDiffusion withIterations(int iterations) {
    return new GalerkinDiffusion(settings.with(ITERATIONS, iterations));
  }

  public GalerkinDiffusion withStart(Start start) {
    return new GalerkinDiffusion(settings.with(START, start));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    return Needs.margin(Flows.reach(step() * iterations()) + SPLINE_REACH + NoiseField.REACH)
        .withFloatsPerPixel(28)
        .withOwnLevel(settings.has(KAPPA), scene);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Grid noisy = tile.grid();
    SplineFlow flow =
        new SplineFlow(
            Contrast.of(settings, tile, USUAL_KAPPA).squared(noisy), tile.spacing(), tile.known());
    Grid coefficients =
        settings.get(START) == Start.PLAIN ? noisy.copy() : SplineFlow.interpolate(noisy);
    Grid u = SplineFlow.sample(coefficients);
    return Flows.run(
        u,
        iterations(),
        monitor,
        i -> {
          flow.step(coefficients, step(), monitor);
          Rows.addScaled(u.fill(0), 1, SplineFlow.sample(coefficients));
        });
  }

  private double step() {
    return settings.get(STEP, 0.24);
  }

  private int iterations() {
    return settings.get(ITERATIONS, 9);
  }

  @Override
  public String toString() {
    return ("GalerkinDiffusion " + settings).strip();
  }
}
