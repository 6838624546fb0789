package weft.method.diffusion;

import static weft.method.FlowSettings.BLUR;
import static weft.method.FlowSettings.ITERATIONS;

import java.util.List;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.method.FlowSettings;
import weft.method.GridMethod;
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
public final class CoherenceDiffusion implements GridMethod {
  private static final Setting<Double> STEP = FlowSettings.stepUpTo(OrientedFlow.STABILITY_LIMIT);
  private static final Setting<Double> RHO = Setting.between("rho", 0, 100);

  /** Directions are averaged over several pixels, so they change slowly and cost most of a step. */
  private static final int STEPS_PER_DIRECTION = 5;

  /** What its command takes from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(BLUR, RHO, STEP, ITERATIONS);

  private final Settings settings;

  private CoherenceDiffusion(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static CoherenceDiffusion of(Settings settings) {
    return new CoherenceDiffusion(settings);
  }

  /** Fifteen steps of 0.4, with blur 0.7 and rho 4, on square pixels. */
  public static CoherenceDiffusion defaults() {
    return new CoherenceDiffusion(Settings.NONE);
  }

  /** The standard deviation of the Gaussian that hides the noise before slopes are taken. */
  public CoherenceDiffusion withBlur(double pixels) {
    return new CoherenceDiffusion(settings.with(BLUR, pixels));
  }

  /** The standard deviation of the Gaussian over which directions are averaged. */
  public CoherenceDiffusion withRho(double pixels) {
    return new CoherenceDiffusion(settings.with(RHO, pixels));
  }

  /** The time step, up to the stability limit. */
  public CoherenceDiffusion withStep(double step) {
    return new CoherenceDiffusion(settings.with(STEP, step));
  }

  /**
   * The number of steps at strength 1; strength multiplies the time. If it is set, the filter is
   * Weickert's. If not, it also slows down where more than noise varies along the structure.
   */
  public CoherenceDiffusion withIterations(int iterations) {
    return new CoherenceDiffusion(settings.with(ITERATIONS, iterations));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    int spread =
        Flows.reach(schedule(scene).time())
            + Gaussian.radius(rho(scene))
            + Gaussian.radius(blur(scene));
    return Needs.margin(spread + NoiseField.REACH)
        .withFloatsPerPixel(20)
        .with(settings.has(ITERATIONS), Needs.Trait.OWN_LEVEL);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Schedule schedule = schedule(tile.scene());
    Grid u = tile.grid().copy();
    boolean keepsDetail = !settings.has(ITERATIONS);
    OrientedFlow flow =
        new OrientedFlow(
            Contrast.ofNoise(tile, 1).squared(u), keepsDetail, tile.spacing(), tile.known());
    return Flows.run(
        u,
        schedule.iterations(),
        monitor,
        i -> {
          if (i % STEPS_PER_DIRECTION == 0) {
            flow.orient(u, blur(tile.scene()), rho(tile.scene()));
          }
          flow.step(u, schedule.step());
        });
  }

  private Schedule schedule(Scene scene) {
    return new Schedule(
            settings.get(STEP, 0.4), settings.get(ITERATIONS, (int) Math.round(15 * area(scene))))
        .times(scene.strength());
  }

  /** Noise has no direction only once it is blurred past the coarser spacing. */
  private double blur(Scene scene) {
    return settings.get(BLUR, 0.7 * area(scene));
  }

  private double rho(Scene scene) {
    return settings.get(RHO, 4 * Math.sqrt(area(scene)));
  }

  /** Of a pixel, and no more than keeps the margin and the time modest. */
  private static double area(Scene scene) {
    return Math.min(9, scene.spacing().x() * scene.spacing().y());
  }

  @Override
  public String toString() {
    return ("CoherenceDiffusion " + settings).strip();
  }
}
