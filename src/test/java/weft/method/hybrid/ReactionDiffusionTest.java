package weft.method.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import weft.Weft;
import weft.image.Image;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Graph;
import weft.kernel.transform.Transform;
import weft.method.Method;
import weft.method.hybrid.ReactionDiffusion.Guide;
import weft.method.hybrid.ReactionDiffusion.Preset;
import weft.method.hybrid.ReactionDiffusion.Reaction;
import weft.method.shrinkage.Rule;
import weft.method.shrinkage.Shrinkage;
import weft.pipeline.Options;
import weft.testing.Pictures;

class ReactionDiffusionTest {
  private static final ReactionDiffusion PLAIN =
      ReactionDiffusion.defaults().withGuide(Guide.NONE).withReaction(Reaction.INPUT);
  private static final Options KNOWN = Options.defaults().withSigma(20);

  private static Graph randomGraph(Random random, int nodes) {
    int[][] edges = new int[2 * nodes][];
    for (int i = 0; i < edges.length; i++) {
      int from = i % nodes;
      edges[i] = new int[] {from, (from + (i < nodes ? 1 : 1 + random.nextInt(nodes - 1))) % nodes};
    }
    return Graph.of(nodes, edges, random.doubles(edges.length, 0.7, 2).toArray());
  }

  private static double norm(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
  }

  @Test
  void onePlainStepSpreadsAPointAsWorkedOutByHand() {
    Image point = Pictures.of(3, 3, (x, y) -> x == 1 && y == 1 ? 1 : 0);
    Image result = Weft.apply(PLAIN.withKappa(1).withLambda(0).withIterations(1), point, KNOWN);
    double side = 1.0 / 12;
    double corner = 1.0 / 18;
    assertThat(Pictures.values(result))
        .containsExactly(
            new double[] {corner, side, corner, side, 4.0 / 9, side, corner, side, corner},
            within(1e-6));
  }

  @Test
  void aStrongPullGivesTheWaveAtomEstimate() {
    Image noisy = Pictures.noisy(Pictures.scene(64, 64), 20, 1);
    Image atoms =
        Weft.apply(
            Shrinkage.defaults()
                .withTransform(Transform.Kind.WAVE_ATOM)
                .withRule(Rule.SOFT)
                .withThreshold(1),
            noisy,
            KNOWN);
    ReactionDiffusion pulled =
        ReactionDiffusion.defaults()
            .withRule(Rule.SOFT)
            .withThreshold(1)
            .withLambda(1e6)
            .withIterations(2);
    assertThat(Pictures.worst(Weft.apply(pulled, noisy, KNOWN), atoms)).isLessThan(1e-3);
  }

  @Test
  void theGuideAndTheReactionEachEarnTheirPlace() {
    Image clean = Pictures.scene(128, 128);
    Image noisy = Pictures.noisy(clean, 20, 1);
    ToDoubleFunction<Method> error =
        method -> Pictures.rms(Weft.apply(method, noisy, KNOWN), clean);
    double unguided = error.applyAsDouble(ReactionDiffusion.defaults().withGuide(Guide.NONE));
    assertThat(error.applyAsDouble(ReactionDiffusion.defaults())).isLessThan(unguided);
    assertThat(unguided).isLessThan(error.applyAsDouble(PLAIN));
  }

  @Test
  void theTexturePresetGainsOnAFaintWeave() {
    Image clean =
        Pictures.of(
            128,
            128,
            (x, y) ->
                100 + 12 * Math.sin(1.3 * x + 0.004 * y * y) + 12 * Math.sin(0.9 * y - 0.3 * x));
    Image noisy = Pictures.noisy(clean, 20, 2);
    assertThat(
            Pictures.psnr(
                Weft.apply(ReactionDiffusion.defaults().withPreset(Preset.TEXTURE), noisy, KNOWN),
                clean))
        .isGreaterThan(
            Pictures.psnr(Weft.apply(ReactionDiffusion.defaults(), noisy, KNOWN), clean) + 0.5);
  }

  @Property(tries = 8, seed = "1")
  void onAnImageItKeepsTheMeanAndStaysBetweenInputAndTarget(
      @ForAll long seed, @ForAll Diffusivity diffusivity) {
    Image noisy = Pictures.noisy(Pictures.scene(50, 40), 20, seed);
    ReactionDiffusion guided =
        ReactionDiffusion.defaults().withReaction(Reaction.INPUT).withDiffusivity(diffusivity);
    DoubleSummaryStatistics before = Arrays.stream(Pictures.values(noisy)).summaryStatistics();
    DoubleSummaryStatistics after =
        Arrays.stream(Pictures.values(Weft.apply(guided, noisy, KNOWN))).summaryStatistics();
    assertThat(after.getAverage()).isCloseTo(before.getAverage(), within(1e-4));
    assertThat(after.getMin()).isGreaterThanOrEqualTo(before.getMin());
    assertThat(after.getMax()).isLessThanOrEqualTo(before.getMax());
  }

  @Property(tries = 25, seed = "2")
  void onAGraphThePapersTheoremsHold(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 30) int nodes,
      @ForAll Diffusivity diffusivity) {
    Random random = new Random(seed);
    Graph graph = randomGraph(random, nodes);
    double[] values = random.doubles(nodes, -1, 1).toArray();
    double[] target = random.doubles(nodes, 0, 2).toArray();
    ReactionDiffusion method =
        ReactionDiffusion.defaults().withDiffusivity(diffusivity).withKappa(0.5);
    double[] result = method.withLambda(0.2).withIterations(7).apply(graph, values, target);

    DoubleSummaryStatistics both =
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(target)).summaryStatistics();
    assertThat(Arrays.stream(result))
        .allMatch(value -> value >= both.getMin() && value <= both.getMax());
    assertThat(norm(result)).isLessThanOrEqualTo(Math.max(norm(values), norm(target)));
    double mean = Arrays.stream(values).sum() / nodes;
    double left = Math.pow(1.2, -7);
    assertThat(Arrays.stream(result).sum() / nodes)
        .isCloseTo(left * mean + (1 - left) * Arrays.stream(target).sum() / nodes, within(1e-12));
    assertThat(
            Arrays.stream(method.withLambda(0).withIterations(3000).apply(graph, values, target)))
        .allMatch(value -> Math.abs(value - mean) < 1e-6);
  }

  @Test
  void anUnstableStepOrAGraphWithoutKappaIsRefused() {
    assertThatThrownBy(
            () -> Weft.apply(ReactionDiffusion.defaults().withStep(0.2), Pictures.scene(8, 8)))
        .hasMessageContainingAll("step", "0.1667");
    Graph pair = Graph.of(2, new int[][] {{0, 1}}, new double[] {0.5});
    double[] values = {0, 1};
    assertThatThrownBy(() -> PLAIN.apply(pair, values, values)).hasMessageStartingWith("kappa");
    assertThatThrownBy(() -> PLAIN.withKappa(1).withStep(0.3).apply(pair, values, values))
        .hasMessageContaining("0.25");
  }
}
