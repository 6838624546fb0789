package weft.kernel.diffusion;

import java.util.Arrays;
import weft.support.Internal;
import weft.support.Text;
import weft.support.WeftException;

/**
 * Nodes joined by edges with lengths, such as the vertices of a mesh: a domain to diffuse on.
 *
 * <pre>{@code
 * Graph triangle = Graph.of(3, new int[][] {{0, 1}, {1, 2}, {2, 0}}, new double[] {1, 1, 1.4});
 * }</pre>
 *
 * <p>A node whose value is not finite is missing: it keeps its value, and its edges are left out.
 */
public final class Graph {
  private final int nodes;
  private final int[][] edges;
  private final double[] lengths;

  private Graph(int nodes, int[][] edges, double[] lengths) {
    this.nodes = nodes;
    this.edges = edges;
    this.lengths = lengths;
  }

  /**
   * A graph from a copy of these arrays.
   *
   * @param nodes how many there are; they are numbered from 0
   * @param edges the two nodes of each edge; list each edge once
   * @param lengths each edge's length, in the unit that slopes are measured in
   */
  public static Graph of(int nodes, int[][] edges, double[] lengths) {
    if (nodes < 1 || edges.length != lengths.length) {
      throw new WeftException(
          "The graph has "
              + nodes
              + " nodes, "
              + edges.length
              + " edges and "
              + lengths.length
              + " lengths. Give at least one node, and one length for each edge.");
    }
    for (int i = 0; i < edges.length; i++) {
      int[] ends = edges[i];
      if (ends.length != 2
          || ends[0] == ends[1]
          || Math.min(ends[0], ends[1]) < 0
          || Math.max(ends[0], ends[1]) >= nodes) {
        throw new WeftException(
            "Edge "
                + i
                + " joins "
                + Arrays.toString(ends)
                + ". Give two different nodes from 0 to "
                + (nodes - 1)
                + ".");
      }
      if (!(lengths[i] > 0 && Double.isFinite(lengths[i]))) {
        throw new WeftException(
            "Edge "
                + i
                + " has the length "
                + Text.of(lengths[i])
                + ". Give a finite length above 0.");
      }
    }
    return new Graph(
        nodes, Arrays.stream(edges).map(int[]::clone).toArray(int[][]::new), lengths.clone());
  }

  /** The number of nodes. */
  public int nodes() {
    return nodes;
  }

  /**
   * The largest step that keeps the extremum principle: one over the largest sum of 1 / length² at
   * any node. It is 1 for a graph without edges.
   */
  public double stabilityLimit() {
    double[] sums = new double[nodes];
    for (int i = 0; i < edges.length; i++) {
      for (int node : edges[i]) {
        sums[node] += 1 / (lengths[i] * lengths[i]);
      }
    }
    return edges.length == 0 ? 1 : 1 / Arrays.stream(sums).max().orElseThrow();
  }

  /** Returns values that fit this graph, or refuses them under a name. */
  @Internal
  public double[] check(String name, double[] values) {
    if (values.length != nodes) {
      throw new WeftException(
          name
              + " has "
              + values.length
              + " values, but the graph has "
              + nodes
              + " nodes. Give one value for each node.");
    }
    return values;
  }

  /**
   * One step of Plonka and Ma's filter, as new values: (u + lambda target + tau D(u; guide)) / (1 +
   * lambda), with the D of {@link Diffusion}. The guide may be u. Hold tau to the limit with {@link
   * Stencil#checkStep(double, double)}. A node without a finite target is not pulled.
   */
  @Internal
  public double[] step(
      double[] u,
      double[] guide,
      Diffusivity diffusivity,
      double kappa,
      double tau,
      double[] target,
      double lambda) {
    check("The signal", u);
    check("The guide", guide);
    check("The reaction target", target);
    double[] next = u.clone();
    for (int i = 0; i < edges.length; i++) {
      int from = edges[i][0];
      int to = edges[i][1];
      double slope = (guide[to] - guide[from]) / lengths[i];
      double conductance = diffusivity.at(slope == 0 ? 0 : (slope / kappa) * (slope / kappa));
      double flux = tau * conductance * (u[to] - u[from]) / (lengths[i] * lengths[i]);
      if (Double.isFinite(flux)) {
        next[from] += flux;
        next[to] -= flux;
      }
    }
    for (int node = 0; node < nodes; node++) {
      if (Double.isFinite(target[node])) {
        next[node] = (next[node] + lambda * target[node]) / (1 + lambda);
      }
    }
    return next;
  }
}
