package weft.kernel.diffusion;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.diffusion.Stencil.Link;

/**
 * The explicit step of nonlinear diffusion. Over the neighbours b of a voxel a, at distance e,
 *
 * <pre>D(u; q)[a] = sum of g(|q[b] - q[a]| / (e kappa)) (u[b] - u[a]) / e²</pre>
 *
 * where the guide q says where the edges are. Neighbours that are missing or outside the grid are
 * left out, and a missing voxel's D is zero. Plonka and Ma's filter reads
 *
 * <pre>{@code
 * Stencil stencil = Stencil.of(8, tile.spacing(), false);
 * Diffusion diffusion =
 *     new Diffusion(u, stencil, Diffusivity.PERONA_MALIK, 0.15, noise.variance(), tile.known());
 * for (int i = 0; i < iterations; i++) {
 *   diffusion.step(u, guideOf(u), tau);
 *   Diffusion.pullToward(u, target, lambda);
 * }
 * }</pre>
 *
 * <p>An instance holds scratch rows, so that a step allocates nothing: use it on one thread.
 */
public final class Diffusion {
  /** Stands for 1 / kappa² at kappa = 0, where an infinity times a zero contrast would be NaN. */
  static final double LARGEST_SCALE = 1e30;

  private final Link[] links;
  private final Diffusivity diffusivity;
  private final double kappa;
  private final @Nullable Grid variance;
  private final Neighbours neighbours;

  /** For each link, the flux out of the latest rows: as many as lie between a link's two ends. */
  private final float[][][] fluxes;

  private final float[][] inflows;
  private final float[] zeros;
  private final float[][] shifted;
  private final float[] contrast;

  /**
   * A diffusion on grids of one size.
   *
   * @param like any grid of that size
   * @param kappa the slope that counts as an edge: in the grid's units, or in standard deviations
   *     if there is a variance
   * @param variance the noise variance at each voxel, above 0, or null for one kappa everywhere
   * @param known 1 at each voxel of the domain and 0 elsewhere; null for all
   */
  public Diffusion(
      Grid like,
      Stencil stencil,
      Diffusivity diffusivity,
      double kappa,
      @Nullable Grid variance,
      @Nullable Grid known) {
    int width = like.width();
    this.links = stencil.links().toArray(Link[]::new);
    this.diffusivity = diffusivity;
    this.kappa = kappa;
    this.variance = variance;
    this.neighbours = new Neighbours(width, known);
    this.fluxes = new float[links.length][][];
    Arrays.setAll(fluxes, i -> new float[links[i].dy() + links[i].dz() * like.height() + 1][width]);
    this.inflows = new float[2][width];
    this.zeros = new float[width];
    this.shifted = new float[3][width];
    this.contrast = new float[width];
  }

  /** u += tau D(u; guide), all from the old u. The guide may be u itself. */
  public void step(Grid u, Grid guide, double tau) {
    addFlow(u, tau, u, guide);
  }

  /** target += tau D(u; guide). Any of the three may be the same grid. */
  public void addFlow(Grid target, double tau, Grid u, Grid guide) {
    flow(
        target,
        u,
        (link, row, there) -> {
          float[] guideThere = guide == u ? there : across(links[link], guide, row, shifted[1]);
          computeFlux(
              outflow(link, row), link, row, tau, u.row(row), there, guide.row(row), guideThere);
        });
  }

  /** The step for a guide that stays as it is. Each edge's g is worked out once, and kept. */
  public Consumer<Grid> stepsAlong(Grid guide, double tau) {
    float[] ones = new float[zeros.length];
    Arrays.fill(ones, 1);
    Grid[] conductances = new Grid[links.length];
    for (int link = 0; link < links.length; link++) {
      conductances[link] = guide.blank();
      for (int row = 0; row < guide.rows().length; row++) {
        computeFlux(
            conductances[link].row(row),
            link,
            row,
            tau,
            zeros,
            ones,
            guide.row(row),
            across(links[link], guide, row, shifted[1]));
      }
    }
    return u ->
        flow(
            u,
            u,
            (link, row, there) ->
                conduct(outflow(link, row), conductances[link].row(row), u.row(row), there));
  }

  /** Sets the outflow of a row along a link, given the values at the link's far end. */
  private interface Outflow {
    void set(int link, int row, float[] there);
  }

  private void flow(Grid target, Grid u, Outflow law) {
    // Links lead to later voxels only, so a row can be overwritten once its fluxes are known.
    for (int row = 0; row < u.rows().length; row++) {
      for (int index = 0; index < links.length; index++) {
        Link link = links[index];
        law.set(index, row, neighbours.of(u, row, link.dx(), link.dy(), link.dz(), shifted[0]));
      }
      for (int link = 0; link < links.length; link += 2) {
        addBalance(
            target.row(row),
            outflow(link, row),
            inflow(link, row, u),
            outflow(link + 1, row),
            inflow(link + 1, row, u));
      }
    }
  }

  /** The implicit reaction term: u = (u + lambda target) / (1 + lambda). */
  public static void pullToward(Grid u, Grid target, double lambda) {
    for (int row = 0; lambda > 0 && row < u.rows().length; row++) {
      approach(u.row(row), target.row(row), (float) (lambda / (1 + lambda)));
    }
  }

  private void computeFlux(
      float[] flux,
      int index,
      int row,
      double tau,
      float[] here,
      float[] there,
      float[] guideHere,
      float[] guideThere) {
    Link link = links[index];
    double level = kappa * link.length();
    float scale = (float) Math.min(LARGEST_SCALE, 1 / (level * level));
    float weight = (float) (tau * link.weight());
    if (variance == null) {
      diffusivity.flux(flux, weight, here, there, scale, guideHere, guideThere);
    } else {
      standardise(
          contrast,
          guideHere,
          guideThere,
          variance.row(row),
          across(link, variance, row, shifted[2]));
      diffusivity.flux(flux, weight, here, there, scale, zeros, contrast);
    }
  }

  private float[] across(Link link, Grid grid, int row, float[] scratch) {
    return Neighbours.ignoringHoles(grid, row, link.dx(), link.dy(), link.dz(), scratch);
  }

  private float[] outflow(int link, int row) {
    return link < links.length ? fluxes[link][row % fluxes[link].length] : zeros;
  }

  /** The flux of the edges that end in this row. */
  private float[] inflow(int index, int row, Grid u) {
    int from =
        index < links.length
            ? Neighbours.rowAt(u, row, -links[index].dy(), -links[index].dz())
            : -1;
    if (from < 0) {
      return zeros;
    }
    if (links[index].dx() == 0) {
      return outflow(index, from);
    }
    float[] inflow = inflows[index % 2];
    inflow[Neighbours.shift(outflow(index, from), -links[index].dx(), inflow)] = 0;
    return inflow;
  }

  /** In standard deviations of the mean variance of an edge's ends, so the flux is symmetric. */
  private static void standardise(
      float[] target, float[] here, float[] there, float[] varianceHere, float[] varianceThere) {
    for (int x = 0; x < target.length; x++) {
      target[x] =
          (there[x] - here[x]) / (float) Math.sqrt(0.5f * (varianceHere[x] + varianceThere[x]));
    }
  }

  private static void conduct(float[] flux, float[] conductance, float[] here, float[] there) {
    for (int x = 0; x < flux.length; x++) {
      flux[x] = conductance[x] * (there[x] - here[x]);
    }
  }

  private static void addBalance(
      float[] target, float[] firstOut, float[] firstIn, float[] secondOut, float[] secondIn) {
    for (int x = 0; x < target.length; x++) {
      target[x] += (firstOut[x] - firstIn[x]) + (secondOut[x] - secondIn[x]);
    }
  }

  private static void approach(float[] u, float[] target, float share) {
    for (int x = 0; x < u.length; x++) {
      u[x] += share * (target[x] - u[x]);
    }
  }
}
