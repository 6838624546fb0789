package weft.method.diffusion;

import static weft.method.FlowSettings.ITERATIONS;
import static weft.method.FlowSettings.KAPPA;
import static weft.method.FlowSettings.LAMBDA;
import static weft.method.FlowSettings.STEP;

import java.util.List;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.diffusion.Curvature;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.DigitalTv;
import weft.kernel.diffusion.Stencil;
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
import weft.support.OptionException;
import weft.support.Text;

/**
 * Smoothing that slows down at edges: Perona and Malik's diffusion with or without a blurred guide,
 * total variation flow, and Chan, Osher and Shen's digital TV filter.
 *
 * <pre>{@code
 * Image clean = Weft.apply(NonlinearDiffusion.defaults().withBlur(1).withIterations(12), img);
 * }</pre>
 */
public final class NonlinearDiffusion implements GridMethod {
  /** How a step is taken. */
  public enum Scheme {
    /** Each edge between two pixels conducts by the diffusivity of its own slope. */
    EDGES,
    /** u += step kappa div(grad u / sqrt(|grad u|² + kappa²)). */
    TV_FLOW,
    /** Each pixel becomes a weighted mean of its neighbours and, by lambda, of its input. */
    DIGITAL_TV
  }

  private static final Setting<Integer> NEIGHBOURS = FlowSettings.NEIGHBOURS.orElse(4);
  private static final Setting<Double> BLUR = FlowSettings.BLUR.orElse(0.0);
  private static final Setting<Diffusivity> DIFFUSIVITY =
      FlowSettings.DIFFUSIVITY.orElse(Diffusivity.PERONA_MALIK);
  private static final Setting<Scheme> SCHEME =
      Setting.of("scheme", Scheme.class).orElse(Scheme.EDGES);

  /** At the limit itself a checkerboard flips for ever instead of fading. */
  private static final double SHARE_OF_LIMIT = 0.96;

  /** Where total variation is rounded off, in standard deviations of the noise. */
  private static final double TV_KAPPA = 0.1;

  /** 1 / lambda of the digital TV filter, in standard deviations of the noise. */
  private static final double DIGITAL_TV_WEIGHT = 0.5;

  /** What its command takes from users. */
  @Internal
  public static final List<Setting<?>> SETTINGS =
      List.of(SCHEME, DIFFUSIVITY, KAPPA, BLUR, LAMBDA, STEP, ITERATIONS, NEIGHBOURS);

  private final Settings settings;

  private NonlinearDiffusion(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static NonlinearDiffusion of(Settings settings) {
    return new NonlinearDiffusion(settings);
  }

  /** Seven steps of Perona-Malik diffusion on four neighbours, with kappa at the noise level. */
  public static NonlinearDiffusion defaults() {
    return new NonlinearDiffusion(Settings.NONE);
  }

  public NonlinearDiffusion withScheme(Scheme scheme) {
    return new NonlinearDiffusion(settings.with(SCHEME, scheme));
  }

  public NonlinearDiffusion withDiffusivity(Diffusivity diffusivity) {
    return new NonlinearDiffusion(settings.with(DIFFUSIVITY, diffusivity));
  }

  /** The slope that counts as an edge, in image units a pixel. Higher is smoother. */
  public NonlinearDiffusion withKappa(double kappa) {
    return new NonlinearDiffusion(settings.with(KAPPA, kappa));
  }

  /** Takes the edges from a copy that is blurred by a Gaussian of this standard deviation. */
  public NonlinearDiffusion withBlur(double pixels) {
    return new NonlinearDiffusion(settings.with(BLUR, pixels));
  }

  /**
   * The pull toward the input: a share of each step, or in the digital TV filter 1 / image units.
   */
  public NonlinearDiffusion withLambda(double lambda) {
    return new NonlinearDiffusion(settings.with(LAMBDA, lambda));
  }

  /** The time step. Unless set, it is just under the stability limit. */
  public NonlinearDiffusion withStep(double step) {
    return new NonlinearDiffusion(settings.with(STEP, step));
  }

  public NonlinearDiffusion withIterations(int iterations) {
    return new NonlinearDiffusion(settings.with(ITERATIONS, iterations));
  }

  /** 4 or 8 within a plane; a volume adds the two along z. */
  public NonlinearDiffusion withNeighbours(int neighbours) {
    return new NonlinearDiffusion(settings.with(NEIGHBOURS, neighbours));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    refuseUnusedSettings();
    Schedule schedule = schedule(scene);
    int blurred = Gaussian.radius(blur());
    int spread =
        Math.min(
            schedule.iterations() * (2 + blurred),
            Flows.reach(schedule.time() * neighbours() / 4) + 2 * blurred);
    boolean ownLevel = isLinear() || settings.has(scheme() == Scheme.DIGITAL_TV ? LAMBDA : KAPPA);
    return Needs.margin(spread + NoiseField.REACH)
        .withVolumes((int) Math.ceil(spread / scene.spacing().z()) + 1)
        .withOwnLevel(ownLevel, scene);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Schedule schedule = schedule(tile.scene());
    Grid u = tile.grid().copy();
    Runnable step =
        switch (scheme()) {
          case EDGES -> edgeStep(tile, u, schedule.step());
          case TV_FLOW -> tvFlowStep(tile, u, schedule.step());
          case DIGITAL_TV -> digitalTvStep(tile, u);
        };
    double pull = scheme() == Scheme.DIGITAL_TV ? 0 : settings.get(LAMBDA, 0.0);
    return Flows.run(
        u,
        schedule.iterations(),
        monitor,
        i -> {
          step.run();
          Diffusion.pullToward(u, tile.grid(), pull);
        });
  }

  private Runnable edgeStep(Tile tile, Grid u, double tau) {
    // A blur weakens the slopes of the noise, and of the edges less.
    double sigmas =
        (diffusivity() == Diffusivity.PERONA_MALIK ? 1 : 0.35) / (1 + 2 * blur() * blur());
    Contrast kappa = Contrast.of(settings, tile, sigmas);
    Diffusion diffusion =
        new Diffusion(
            u,
            stencil(tile.scene()),
            diffusivity(),
            kappa.factor(),
            kappa.variance(),
            tile.known());
    return () -> diffusion.step(u, blur() > 0 ? Gaussian.blur(u, blur(), tile.spacing()) : u, tau);
  }

  private Runnable tvFlowStep(Tile tile, Grid u, double tau) {
    Contrast kappa = Contrast.of(settings, tile, TV_KAPPA);
    Curvature curvature =
        new Curvature(u, tile.spacing(), kappa.factor(), kappa.variance(), tile.known());
    return () -> Rows.addScaled(u, (float) tau, curvature.timesEpsilon(u));
  }

  private Runnable digitalTvStep(Tile tile, Grid u) {
    Contrast unit = settings.has(LAMBDA) ? new Contrast(1, null) : Contrast.ofNoise(tile, 1);
    double weight =
        DIGITAL_TV_WEIGHT * Stencil.variationWeight(tile.spacing(), tile.scene().volume());
    double lambda =
        settings
            .find(LAMBDA)
            .map(given -> Math.min(Flows.LARGEST_LEVEL, given / tile.level(1)))
            .orElse(4 / (neighbours() * weight));
    double sigma = tile.noise().sigma();
    double epsilon =
        settings.find(KAPPA).map(tile::level).orElse((float) (TV_KAPPA * sigma))
            / (settings.has(LAMBDA) ? 1 : sigma);
    DigitalTv filter =
        new DigitalTv(tile.grid(), stencil(tile.scene()), unit.squared(u), tile.known());
    return () -> filter.step(u, Math.min(Flows.LARGEST_LEVEL, epsilon), lambda);
  }

  private Schedule schedule(Scene scene) {
    Stencil stencil = stencil(scene);
    double step = stencil.checkStep(settings.get(STEP, SHARE_OF_LIMIT * stencil.stabilityLimit()));
    int usual =
        switch (scheme()) {
          case EDGES -> isLinear() ? 2 : neighbours() == 4 ? 7 : 5;
          case TV_FLOW -> 28;
          case DIGITAL_TV -> 40;
        };
    Schedule schedule = new Schedule(step, settings.get(ITERATIONS, usual));
    // The heat equation has no contrast for strength to raise, so it runs for longer.
    return isLinear() ? schedule.times(scene.strength()) : schedule;
  }

  private void refuseUnusedSettings() {
    String unused = null;
    if (scheme() != Scheme.EDGES
        && diffusivity() != Diffusivity.PERONA_MALIK
        && diffusivity() != Diffusivity.TV) {
      unused = "diffusivity";
    } else if (scheme() != Scheme.EDGES && blur() > 0) {
      unused = "blur";
    } else if (scheme() == Scheme.TV_FLOW && neighbours() != 4) {
      unused = "neighbours";
    } else if (scheme() == Scheme.DIGITAL_TV && settings.has(STEP)) {
      unused = "step";
    }
    if (unused != null) {
      throw new OptionException(
          unused,
          "scheme=" + Text.of(scheme()) + " has no use for it. Leave it out, or use scheme=edges.");
    }
  }

  private boolean isLinear() {
    return diffusivity() == Diffusivity.LINEAR;
  }

  private Stencil stencil(Scene scene) {
    return Stencil.of(neighbours(), scene.spacing(), scene.volume());
  }

  private Scheme scheme() {
    return settings.get(SCHEME);
  }

  private Diffusivity diffusivity() {
    return settings.get(DIFFUSIVITY);
  }

  private int neighbours() {
    return settings.get(NEIGHBOURS);
  }

  private double blur() {
    return settings.get(BLUR);
  }

  @Override
  public String toString() {
    return ("NonlinearDiffusion " + settings).strip();
  }
}
