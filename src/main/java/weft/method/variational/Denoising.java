package weft.method.variational;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.diffusion.Stencil;
import weft.method.Flux;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Tile;
import weft.noise.Correlation;
import weft.noise.NoiseField;

/** The energy without blur. Missing pixels are left out of the differences. */
final class Denoising implements Task {
  /** For some p, the best flux and root of beta on photographs, in standard deviations. */
  private static final double[] POWERS = {0, 0.2, 0.5, 0.8, 1, 2};

  private static final double[] FLUXES = {1.2, 1.2, 0.85, 0.8, 0.75, 0.9};
  private static final double[] ROUNDINGS = {0.6, 0.6, 0.3, 0.1, 0.1, 0.1};

  private static final double COUPLED_GAIN = 0.8 / 0.75;
  private static final double GLOBAL_GAIN = 0.9 / 0.75;

  /** Pictures with photon noise are seldom sharp to the pixel, and gain from more smoothing. */
  private static final double PHOTON_GAIN = 1.2;

  /** With alpha alone given, beta is raised until flat regions are no stiffer than this. */
  private static final double STIFFEST = 100;

  /** A change fades by e within the root of the stiffness, and is negligible after so many. */
  private static final double DECAY_LENGTHS = 4;

  /** The slack of each voxel at convergence, in noise variances. */
  private static final double GOAL = 1.5e-4;

  /** A sweep is many short passes over each row, which cost less a pixel on long rows. */
  private static final int SIDE = 1024;

  @Override
  public Needs needs(Scene scene, Choices choices) {
    double stiffness = stiffness(scene, choices);
    int reach = (int) Math.min(1e6, Math.ceil(DECAY_LENGTHS * Math.sqrt(stiffness)));
    boolean weighted = scene.sigma() == null && !choices.isLiteral();
    return Needs.margin(reach + (weighted ? NoiseField.REACH : 2))
        .withVolumes((int) Math.ceil(reach / scene.spacing().z()) + 1)
        .withAlignment(Flux.ALIGNMENT)
        .withSide(SIDE)
        .withFloatsPerPixel(weighted ? 5 : 2)
        .with(Double.isInfinite(stiffness), Needs.Trait.WHOLE);
  }

  @Override
  public Problem pose(List<Tile> channels, Choices choices, Monitor monitor) {
    Tile first = channels.get(0);
    List<Tile> seen =
        choices.isLiteral() ? channels : channels.stream().map(Tile::amidDetail).toList();
    NoiseWeights noise = new NoiseWeights(seen, choices, Correlation::coarseness);
    Penalty penalty = penalty(channels, choices, noise.sigma() * (noise.vary() ? PHOTON_GAIN : 1));
    Grid betas = noise.betas(penalty);
    List<@Nullable Grid> domains = new ArrayList<>();
    channels.forEach(tile -> domains.add(tile.known()));
    Grid noisy = Channels.of(channels);
    Energy energy =
        new Energy(
            DataTerm.of(noisy, noise.trust()),
            new Regulariser(penalty, betas, first.spacing(), domains));
    double goal = GOAL * noisy.box().volume() * noise.sigma() * noise.sigma();
    return new Problem(
        energy,
        noisy.copy(),
        true,
        goal,
        u -> Channels.split(noise.vary() ? Flux.restore(noisy, u) : u, channels.size()));
  }

  private static Penalty penalty(List<Tile> channels, Choices choices, double sigma) {
    Scene scene = channels.get(0).scene();
    double p = choices.p();
    double gain =
        switch (choices.colour(scene)) {
          case SEPARATE -> 1;
          case COUPLED -> COUPLED_GAIN;
          case GLOBAL -> GLOBAL_GAIN;
        };

    Penalty penalty =
        choices.penalty(
            channels, gain * flux(scene, p) * sigma, tuned(ROUNDINGS, p) * sigma, sigma);
    if (choices.isLiteral() && !choices.settings().has(Choices.BETA) && p < 2) {
      double least = Math.pow(penalty.alpha() * p / STIFFEST, 2 / (2 - p));
      return penalty.withBeta(Math.max(penalty.beta(), Math.min(least, 1e16)));
    }
    return penalty;
  }

  /** A bound on {@link Penalty#stiffness} before the noise is known; infinite if there is none. */
  private static double stiffness(Scene scene, Choices choices) {
    double p = choices.p();
    Optional<Double> alpha =
        choices.settings().find(Choices.ALPHA).map(given -> given * scene.strength());
    Optional<Double> beta = choices.settings().find(Choices.BETA);
    if (alpha.isPresent()) {
      return beta.isPresent() || p == 2
          ? alpha.get() * p * Math.pow(beta.orElse(1.0), p / 2 - 1)
          : STIFFEST;
    }
    return beta.isPresent()
        ? Double.POSITIVE_INFINITY
        : COUPLED_GAIN * flux(scene, p) * Math.pow(tuned(ROUNDINGS, p), p - 2);
  }

  private static double flux(Scene scene, double p) {
    return tuned(FLUXES, p) * Stencil.variationWeight(scene.spacing(), scene.volume());
  }

  private static double tuned(double[] values, double p) {
    int i = 1;
    while (POWERS[i] < p) {
      i++;
    }
    return values[i - 1]
        + (values[i] - values[i - 1]) * (p - POWERS[i - 1]) / (POWERS[i] - POWERS[i - 1]);
  }

  @Override
  public String toString() {
    return "denoising";
  }
}
