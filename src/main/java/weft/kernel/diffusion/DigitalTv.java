package weft.kernel.diffusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Rows;
import weft.kernel.diffusion.Stencil.Link;

/**
 * Chan, Osher and Shen's digital TV filter. Over the neighbours b of a voxel a,
 *
 * <pre>
 * |grad u|[a] = sqrt(epsilon² + sum of (u[b] - u[a])²)
 * w[a, b] = 1 / |grad u|[a] + 1 / |grad u|[b]
 * u[a] = (lambda f[a] + sum of w[a, b] u[b]) / (lambda + sum of w[a, b])</pre>
 *
 * with each term of a sum times its edge's weight in the stencil. For one thread.
 */
public final class DigitalTv {
  private final List<Link> links = new ArrayList<>();
  private final Grid input;
  private final Grid variance;
  private final Neighbours neighbours;
  private final Grid inverseSlopes;

  /**
   * The filter toward an input f.
   *
   * @param variance at each voxel, the square of the unit of epsilon and of 1 / lambda
   * @param known 1 at each voxel of the domain and 0 elsewhere; null for all
   */
  public DigitalTv(Grid input, Stencil stencil, Grid variance, @Nullable Grid known) {
    for (Link link : stencil.links()) {
      links.add(link);
      links.add(new Link(-link.dx(), -link.dy(), -link.dz(), link.length(), link.weight()));
    }
    this.input = input;
    this.variance = variance;
    this.neighbours = new Neighbours(input.width(), known);
    this.inverseSlopes = input.blank();
  }

  /** One pass over all voxels, each from the old u. */
  public void step(Grid u, double epsilon, double lambda) {
    findInverseSlopes(u, (float) (epsilon * epsilon));
    Grid old = u.copy();
    float[][] scratch = new float[2][u.width()];
    float[] weight = new float[u.width()];
    float[] total = new float[u.width()];
    for (int row = 0; row < u.rows().length; row++) {
      Arrays.fill(total, (float) lambda);
      Rows.setScaled(u.row(row), (float) lambda, input.row(row));
      for (Link link : links) {
        Rows.setScaled(weight, (float) link.weight(), inverseSlopes.row(row));
        Rows.addScaled(weight, (float) link.weight(), across(link, inverseSlopes, row, scratch[0]));
        Rows.addProduct(u.row(row), weight, across(link, old, row, scratch[1]));
        Rows.addScaled(total, 1, weight);
      }
      Rows.divide(u.row(row), total);
    }
  }

  private void findInverseSlopes(Grid u, float epsilonSquared) {
    float[] scratch = new float[u.width()];
    for (int row = 0; row < u.rows().length; row++) {
      float[] squared = inverseSlopes.row(row);
      Rows.setScaled(squared, epsilonSquared, variance.row(row));
      for (Link link : links) {
        WeightedLaplacian.addSquaredDifference(
            squared, (float) link.weight(), u.row(row), across(link, u, row, scratch));
      }
      toInverseSlope(squared, variance.row(row));
    }
  }

  /** An absent neighbour counts as the voxel itself, which leaves the filter's limit unchanged. */
  private float[] across(Link link, Grid grid, int row, float[] scratch) {
    return neighbours.of(grid, row, link.dx(), link.dy(), link.dz(), scratch);
  }

  /** The floor keeps the weights finite where epsilon is 0 and the image is flat. */
  private static void toInverseSlope(float[] squared, float[] variance) {
    for (int x = 0; x < squared.length; x++) {
      squared[x] = (float) Math.sqrt(variance[x] / (squared[x] + 1e-12f));
    }
  }
}
