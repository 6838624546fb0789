package weft.kernel.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import weft.image.Grid;
import weft.image.Spacing;

/** Plonka and Ma's theorems, on images with and without masks and on random graphs. */
class TheoremsTest {
  /** One step of the filter on some domain, from u toward a target. */
  private interface Filter {
    double[] step(double[] u, double[] target, double lambda);
  }

  private enum Kind {
    IMAGE,
    MASKED_IMAGE,
    GRAPH
  }

  private record Domain(int nodes, Filter filter) {}

  @Property(tries = 60, seed = "1")
  void staysBetweenTheExtremesOfTheInputAndTheTarget(
      @ForAll long seed, @ForAll Kind kind, @ForAll Diffusivity diffusivity) {
    Random random = new Random(seed);
    Domain domain = domain(kind, diffusivity, random);
    double[] u = random.doubles(domain.nodes).toArray();
    double[] target = random.doubles(domain.nodes, 0.3, 1.1).toArray();
    var both = DoubleStream.concat(Arrays.stream(u), Arrays.stream(target)).summaryStatistics();
    double lambda = random.nextBoolean() ? 0 : random.nextDouble();
    for (int i = 0; i < 10; i++) {
      u = domain.filter.step(u, target, lambda);
      assertThat(Arrays.stream(u).min().orElseThrow()).isGreaterThan(both.getMin() - 1e-6);
      assertThat(Arrays.stream(u).max().orElseThrow()).isLessThan(both.getMax() + 1e-6);
    }
  }

  @Property(tries = 60, seed = "2")
  void keepsTheMeanButForThePullAndBoundsTheNorm(
      @ForAll long seed, @ForAll Kind kind, @ForAll Diffusivity diffusivity) {
    Random random = new Random(seed);
    Domain domain = domain(kind, diffusivity, random);
    double[] start = random.doubles(domain.nodes, -1, 1).toArray();
    double[] target = random.doubles(domain.nodes).toArray();
    double lambda = random.nextBoolean() ? 0 : random.nextDouble();
    double[] u = start;
    for (int i = 1; i <= 10; i++) {
      u = domain.filter.step(u, target, lambda);
      double kept = Math.pow(1 + lambda, -i);
      assertThat(mean(u)).isCloseTo(kept * mean(start) + (1 - kept) * mean(target), within(1e-6));
      assertThat(norm(u)).isLessThan(Math.max(norm(start), lambda > 0 ? norm(target) : 0) + 1e-6);
    }
  }

  @Property(tries = 12, seed = "3")
  void tendsToTheMeanWithoutReaction(
      @ForAll long seed, @ForAll Kind kind, @ForAll Diffusivity diffusivity) {
    Random random = new Random(seed);
    Domain domain = domain(kind, diffusivity, random);
    double[] u = random.doubles(domain.nodes).toArray();
    double[] flat = new double[domain.nodes];
    Arrays.fill(flat, mean(u));
    for (int i = 0; i < 3000; i++) {
      u = domain.filter.step(u, u, 0);
    }
    assertThat(u).containsExactly(flat, within(1e-3));
  }

  @Test
  void aGraphLeavesMissingNodesOut() {
    Graph path = Graph.of(3, new int[][] {{0, 1}, {1, 2}}, new double[] {2, 1});
    double[] u = {0, 4, Double.NaN};
    // The slope is 2 = kappa, so g = 1/2, and the flux is 0.8 * 1/2 * 4 / 2².
    assertThat(path.stabilityLimit()).isEqualTo(0.8);
    double[] next = path.step(u, u, Diffusivity.PERONA_MALIK, 2, 0.8, u, 0);
    assertThat(Arrays.copyOf(next, 2)).containsExactly(new double[] {0.4, 3.6}, within(1e-12));
    assertThat(next[2]).isNaN();
  }

  @Test
  void aGraphRefusesBadEdges() {
    assertThatThrownBy(() -> Graph.of(2, new int[][] {{0, 2}}, new double[] {1}))
        .hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> Graph.of(2, new int[][] {{0, 1}}, new double[] {0}))
        .hasMessageContaining("length above 0");
  }

  /** A connected domain, stepped at its stability limit under a fixed random guide. */
  private static Domain domain(Kind kind, Diffusivity diffusivity, Random random) {
    if (kind == Kind.GRAPH) {
      int nodes = 2 + random.nextInt(12);
      int[][] edges = new int[2 * (nodes - 1)][];
      Arrays.setAll(edges, i -> new int[] {1 + i / 2, random.nextInt(1 + i / 2)});
      Graph graph = Graph.of(nodes, edges, random.doubles(edges.length, 1, 2).toArray());
      double[] guide = random.doubles(nodes).toArray();
      return new Domain(
          nodes,
          (u, target, lambda) ->
              graph.step(u, guide, diffusivity, 0.7, graph.stabilityLimit(), target, lambda));
    }
    Grid guide = Grids.random(5, 4, 1 + random.nextInt(2), random);
    // A comb: whole rows hang on the first column, so the domain is connected.
    Grid known = guide.blank();
    for (float[] row : known.rows()) {
      Arrays.fill(row, 0, kind == Kind.IMAGE ? 5 : 1 + random.nextInt(5), 1);
    }
    double[] mask = Grids.values(known);
    int[] inside = IntStream.range(0, mask.length).filter(i -> mask[i] > 0).toArray();
    Stencil stencil =
        Stencil.of(
            random.nextBoolean() ? 4 : 8,
            new Spacing(1, 1 + random.nextDouble(), 1.5),
            guide.depth() > 1);
    Diffusion diffusion =
        new Diffusion(guide, stencil, diffusivity, 0.7, null, kind == Kind.IMAGE ? null : known);
    return new Domain(
        inside.length,
        (values, target, lambda) -> {
          Grid u = scatter(values, inside, guide);
          diffusion.step(u, guide, stencil.stabilityLimit());
          Diffusion.pullToward(u, scatter(target, inside, guide), lambda);
          return Arrays.stream(inside).mapToDouble(i -> u.row(i / 5)[i % 5]).toArray();
        });
  }

  /** The values at their places, and elsewhere a level that would show if it leaked in. */
  private static Grid scatter(double[] values, int[] places, Grid like) {
    Grid grid = like.blank().fill(1000);
    for (int i = 0; i < places.length; i++) {
      grid.row(places[i] / 5)[places[i] % 5] = (float) values[i];
    }
    return grid;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double norm(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
  }
}
