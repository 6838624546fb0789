package weft.method.hybrid;

import static weft.method.FlowSettings.ITERATIONS;
import static weft.method.FlowSettings.KAPPA;
import static weft.method.FlowSettings.LAMBDA;
import static weft.method.FlowSettings.STEP;

import java.util.List;
import java.util.function.UnaryOperator;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Graph;
import weft.kernel.diffusion.Stencil;
import weft.kernel.transform.Transform;
import weft.method.FlowSettings;
import weft.method.GridMethod;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.method.shrinkage.Rule;
import weft.method.shrinkage.Shrinkage;
import weft.method.shrinkage.Shrinker;
import weft.support.Internal;
import weft.support.OptionException;

/**
 * Plonka and Ma's reaction-diffusion filter: diffusion that is steered by curvelet edges and pulled
 * toward a wave-atom estimate of the texture.
 *
 * <pre>{@code
 * Image clean = Weft.apply(ReactionDiffusion.defaults().withPreset(Preset.TEXTURE), img);
 * }</pre>
 */
public final class ReactionDiffusion implements GridMethod {
  /** The values of all parameters that are not set. */
  public enum Preset {
    /** For edges, flat areas and some texture. */
    GENERAL,
    /** For fabric, fingerprints and machining marks. */
    TEXTURE
  }

  /** What the image is pulled toward. */
  public enum Reaction {
    WAVE_ATOM,
    INPUT
  }

  /** Where the diffusivity looks for edges: in a curvelet estimate, or in the image itself. */
  public enum Guide {
    CURVELET,
    NONE
  }

  /** Whether the wave-atom estimate is used as it is, or as the pilot of a Wiener filter. */
  public enum Refine {
    NONE,
    WIENER
  }

  /** A preset's values; kappa is in standard deviations of the noise. */
  private record Tuning(double kappa, double lambda, int iterations) {}

  private static final Setting<Integer> NEIGHBOURS = FlowSettings.NEIGHBOURS.orElse(8);
  private static final Setting<Diffusivity> DIFFUSIVITY =
      FlowSettings.DIFFUSIVITY.orElse(Diffusivity.PERONA_MALIK);
  private static final Setting<Preset> PRESET =
      Setting.of("preset", Preset.class).orElse(Preset.GENERAL);
  private static final Setting<Reaction> REACTION =
      Setting.of("reaction", Reaction.class).orElse(Reaction.WAVE_ATOM);
  private static final Setting<Guide> GUIDE =
      Setting.of("guide", Guide.class).orElse(Guide.CURVELET);
  private static final Setting<Refine> REFINE = Setting.of("refine", Refine.class);
  private static final Setting<Rule> RULE = Setting.of("rule", Rule.class).orElse(Rule.HARD);
  private static final Setting<Double> THRESHOLD = Setting.nonNegative("threshold");

  /** The guide changes slowly, and costs far more than a step. */
  private static final Setting<Integer> REFRESH = Setting.whole("refresh", 1, 100_000).orElse(4);

  /** Low, because the guide must keep every edge. */
  private static final double GUIDE_THRESHOLD = 0.8;

  /** What its command takes from users. */
  @Internal
  public static final List<Setting<?>> SETTINGS =
      List.of(
          PRESET,
          REACTION,
          GUIDE,
          REFINE,
          RULE,
          THRESHOLD,
          REFRESH,
          DIFFUSIVITY,
          KAPPA,
          LAMBDA,
          STEP,
          ITERATIONS,
          NEIGHBOURS);

  private final Settings settings;

  private ReactionDiffusion(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static ReactionDiffusion of(Settings settings) {
    return new ReactionDiffusion(settings);
  }

  /** The general preset, with the wave-atom reaction and the curvelet guide. */
  public static ReactionDiffusion defaults() {
    return new ReactionDiffusion(Settings.NONE);
  }

  public ReactionDiffusion withPreset(Preset preset) {
    return new ReactionDiffusion(settings.with(PRESET, preset));
  }

  public ReactionDiffusion withReaction(Reaction reaction) {
    return new ReactionDiffusion(settings.with(REACTION, reaction));
  }

  public ReactionDiffusion withGuide(Guide guide) {
    return new ReactionDiffusion(settings.with(GUIDE, guide));
  }

  public ReactionDiffusion withRefine(Refine refine) {
    return new ReactionDiffusion(settings.with(REFINE, refine));
  }

  /** How the wave atoms are shrunk. */
  public ReactionDiffusion withRule(Rule rule) {
    return new ReactionDiffusion(settings.with(RULE, rule));
  }

  /** The wave atoms' threshold, in standard deviations of their noise. */
  public ReactionDiffusion withThreshold(double sigmas) {
    return new ReactionDiffusion(settings.with(THRESHOLD, sigmas));
  }

  public ReactionDiffusion withDiffusivity(Diffusivity diffusivity) {
    return new ReactionDiffusion(settings.with(DIFFUSIVITY, diffusivity));
  }

  /** The slope of the guide that counts as an edge, in image units. Higher is smoother. */
  public ReactionDiffusion withKappa(double kappa) {
    return new ReactionDiffusion(settings.with(KAPPA, kappa));
  }

  /** The pull toward the reaction target at each step; 0 is none. */
  public ReactionDiffusion withLambda(double lambda) {
    return new ReactionDiffusion(settings.with(LAMBDA, lambda));
  }

  /** The paper's tau. Unless set, it is the stability limit: 1/6 for 8 neighbours. */
  public ReactionDiffusion withStep(double step) {
    return new ReactionDiffusion(settings.with(STEP, step));
  }

  public ReactionDiffusion withIterations(int iterations) {
    return new ReactionDiffusion(settings.with(ITERATIONS, iterations));
  }

  /** The steps from one curvelet guide to the next: the paper has 1. */
  public ReactionDiffusion withRefresh(int steps) {
    return new ReactionDiffusion(settings.with(REFRESH, steps));
  }

  /** 4 or 8. */
  public ReactionDiffusion withNeighbours(int neighbours) {
    return new ReactionDiffusion(settings.with(NEIGHBOURS, neighbours));
  }

  /**
   * Filters values on the nodes of a graph, such as heights on a mesh. A graph has no transforms,
   * so the caller gives the reaction target, edges are taken from the values themselves, and kappa
   * must be set. Diffusivity, lambda, step and iterations apply as on an image.
   *
   * @param target what the values are pulled toward; pass the values for the plain filter
   * @return new values; a node whose value is not finite keeps it
   */
  public double[] apply(Graph graph, double[] values, double[] target) {
    double kappa =
        settings
            .find(KAPPA)
            .orElseThrow(
                () ->
                    new OptionException(
                        "kappa",
                        "a graph has no noise estimate. Set it with withKappa, to about half the noise over the edge length."));
    double step =
        Stencil.checkStep(settings.get(STEP, graph.stabilityLimit()), graph.stabilityLimit());
    Tuning tuning = tuning(Guide.NONE);
    double lambda = settings.get(LAMBDA, tuning.lambda);
    double[] u = graph.check("The signal", values).clone();
    graph.check("The reaction target", target);
    for (int i = 0; i < settings.get(ITERATIONS, tuning.iterations); i++) {
      u = graph.step(u, u, diffusivity(), kappa, step, target, lambda);
    }
    return u;
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Tuning tuning = tuning(guide());
    int iterations = settings.get(ITERATIONS, tuning.iterations);
    double lambda = settings.get(LAMBDA, tuning.lambda);
    double step = step(tile.scene());
    Diffusion diffusion =
        Hybrids.diffusion(
            tile,
            UnaryOperator.identity(),
            stencil(tile.scene()),
            diffusivity(),
            settings.find(KAPPA),
            tuning.kappa);
    Shrinker curvelets =
        guide() == Guide.CURVELET ? Shrinker.on(Transform.curvelets(), tile, monitor) : null;

    Grid texture = lambda > 0 ? reactionTarget(tile, monitor) : tile.grid();
    Grid u = tile.grid().copy();
    Grid guide = u;
    monitor.step(0, List.of(u), Double.NaN);
    for (int i = 0; i < iterations; i++) {
      if (curvelets != null && i % settings.get(REFRESH) == 0) {
        guide = curvelets.shrink(u, Rule.GARROTE, GUIDE_THRESHOLD);
      }
      diffusion.step(u, guide, step);
      Diffusion.pullToward(u, texture, lambda);
      monitor.step(i + 1, List.of(u), Double.NaN);
      monitor.progress((i + 1.0) / iterations);
    }
    return u;
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    step(scene);
    return Hybrids.needs(
            Transform.curvelets().padding(), settings.get(ITERATIONS, tuning(guide()).iterations))
        .withFloatsPerPixel(18)
        .with(settings.has(KAPPA), Needs.Trait.OWN_LEVEL);
  }

  private Grid reactionTarget(Tile tile, Monitor monitor) {
    if (settings.get(REACTION) == Reaction.INPUT) {
      return tile.grid();
    }
    boolean texture = preset() == Preset.TEXTURE;
    Rule rule = settings.get(RULE);
    // Below what is best for shrinkage alone, because diffusion removes the rest.
    double lowered =
        (texture ? 2.1 : 1.9) / 2.3 * Shrinkage.usualThreshold(Transform.Kind.WAVE_ATOM, rule);
    Shrinker waveAtoms = Shrinker.on(Transform.waveAtoms(), tile, monitor);
    Grid shrunk = waveAtoms.shrink(tile.grid(), rule, settings.get(THRESHOLD, lowered));
    Refine refine = settings.get(REFINE, texture ? Refine.WIENER : Refine.NONE);
    return refine == Refine.WIENER ? waveAtoms.wiener(tile.grid(), shrunk) : shrunk;
  }

  /** Edges in the noisy image itself are noisier than in the guide, so they need a higher kappa. */
  private Tuning tuning(Guide guide) {
    double raised = guide == Guide.CURVELET ? 1 : 2.5;
    if (settings.get(REACTION) == Reaction.INPUT) {
      return new Tuning(0.24 * raised, 0.02, 15);
    }
    return preset() == Preset.TEXTURE
        ? new Tuning(0.10 * raised, 0.2, 12)
        : new Tuning(0.15 * raised, 0.07, 16);
  }

  private double step(Scene scene) {
    Stencil stencil = stencil(scene);
    return stencil.checkStep(settings.get(STEP, stencil.stabilityLimit()));
  }

  private Stencil stencil(Scene scene) {
    return Stencil.of(settings.get(NEIGHBOURS), scene.spacing(), false);
  }

  private Preset preset() {
    return settings.get(PRESET);
  }

  private Guide guide() {
    return settings.get(GUIDE);
  }

  private Diffusivity diffusivity() {
    return settings.get(DIFFUSIVITY);
  }

  @Override
  public String toString() {
    return ("ReactionDiffusion " + settings).strip();
  }
}
