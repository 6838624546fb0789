package weft.method.diffusion;

import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.diffusion.Stencil;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.method.diffusion.Flows.Contrast;
import weft.method.diffusion.Flows.Schedule;
import weft.noise.NoiseField;
import weft.support.Internal;

/**
 * Weickert's coherence-enhancing diffusion: smoothing along stripes, fibres and grooves, and not
 * across them.
 *
 * <pre>{@code
 * Image clean = Weft.apply(CoherenceDiffusion.defaults().withRho(6), img);
 * }</pre>
 */
public final class CoherenceDiffusion implements Method {
  private static final Setting<Double> RHO = Setting.between("rho", 0, 100);

  /** Directions are averaged over several pixels, so they change slowly and cost most of a step. */
  private static final int STEPS_PER_DIRECTION = 5;

  /**
   * The slope, in standard deviations of the noise, below which there is no direction to follow.
   */
  private static final double LEAST_SLOPE = 0.02;

  private final Settings settings;

  private CoherenceDiffusion(Settings settings) {
    this.settings = settings;
  }

  /** Fifteen steps of 0.4, with blur 0.7 and rho 4. */
  public static CoherenceDiffusion defaults() {
    return new CoherenceDiffusion(Settings.NONE);
  }

  /** The standard deviation of the Gaussian that hides the noise before slopes are taken. */
  public CoherenceDiffusion withBlur(double pixels) {
    return new CoherenceDiffusion(settings.with(Flows.BLUR, pixels));
  }

  /** The standard deviation of the Gaussian over which directions are averaged. */
  public CoherenceDiffusion withRho(double pixels) {
    return new CoherenceDiffusion(settings.with(RHO, pixels));
  }

  /** The time step, up to 0.5. */
  public CoherenceDiffusion withStep(double step) {
    return new CoherenceDiffusion(
        settings.with(Flows.STEP, Stencil.checkStep(step, OrientedFlow.STABILITY_LIMIT)));
  }

  /** The number of steps at strength 1. Strength multiplies the time. */
  public CoherenceDiffusion withIterations(int iterations) {
    return new CoherenceDiffusion(settings.with(Flows.ITERATIONS, iterations));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    int spread =
        Flows.reach(schedule(scene).time()) + Gaussian.radius(rho()) + Gaussian.radius(blur());
    return Needs.margin(spread + NoiseField.REACH)
        .withFloatsPerPixel(20)
        .with(settings.has(Flows.ITERATIONS), Needs.Trait.OWN_LEVEL);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Schedule schedule = schedule(tile.scene());
    Grid u = tile.grid().copy();
    Grid leastCoherence = Contrast.ofNoise(tile, LEAST_SLOPE / tile.scene().strength()).squared(u);
    OrientedFlow flow = new OrientedFlow(leastCoherence, tile.spacing(), tile.known());
    return Flows.run(
        u,
        schedule.iterations(),
        monitor,
        i -> {
          if (i % STEPS_PER_DIRECTION == 0) {
            flow.orient(u, blur(), rho());
          }
          flow.step(u, schedule.step());
        });
  }

  private Schedule schedule(Scene scene) {
    return new Schedule(settings.get(Flows.STEP, 0.4), settings.get(Flows.ITERATIONS, 15))
        .times(scene.strength());
  }

  private double blur() {
    return settings.get(Flows.BLUR, 0.7);
  }

  private double rho() {
    return settings.get(RHO, 4.0);
  }

  @Override
  public String toString() {
    return ("CoherenceDiffusion " + settings).strip();
  }
}
