package weft.method.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Rows;
import weft.kernel.diffusion.WeightedLaplacian;
import weft.method.variational.TotalVariation.Colour;

/**
 * Smoothed total variation, with backward differences D. With T = sum of t^(p/2), it is alpha T for
 * one channel or for coupled channels, whose t holds all their differences; the paper's colour norm
 * is alpha sqrt(sum of each channel's T²).
 *
 * <p>Freezing the weights W at u gives the quadratic 1/2 sum of W |D v|² (plus a constant), which
 * touches the term at u and lies above it elsewhere: whatever lowers the one lowers the other. For
 * the colour norm with p up to 1 this follows from the Cauchy-Schwarz inequality.
 */
final class Regulariser {
  private final Penalty penalty;
  private final Grid betas;
  private final Spacing spacing;
  private final List<Grid> domains;
  private final List<WeightedLaplacian> laplacians;

  /**
   * The term on channels of one size.
   *
   * @param betas beta at each voxel of a channel
   * @param domains for each channel, 1 where a voxel takes part; null for all
   */
  Regulariser(Penalty penalty, Grid betas, Spacing spacing, List<@Nullable Grid> domains) {
    this.penalty = penalty;
    this.betas = betas;
    this.spacing = spacing;
    this.domains = new ArrayList<>();
    this.laplacians = new ArrayList<>();
    for (Grid domain : domains) {
      this.domains.add(domain == null ? Channels.constant(betas, 1) : domain);
      this.laplacians.add(WeightedLaplacian.backward(betas, spacing, domain));
    }
  }

  /** With one beta, on every voxel of channels the size of {@code like}. */
  static Regulariser uniform(Penalty penalty, Grid like, Spacing spacing, int channels) {
    return new Regulariser(
        penalty,
        Channels.constant(like, penalty.beta()),
        spacing,
        Collections.nCopies(channels, null));
  }

  Penalty penalty() {
    return penalty;
  }

  Grid betas() {
    return betas;
  }

  Spacing spacing() {
    return spacing;
  }

  Grid domain(int channel) {
    return domains.get(channel);
  }

  WeightedLaplacian laplacian(int channel) {
    return laplacians.get(channel);
  }

  /** The channels of a joined grid. */
  List<Grid> split(Grid joined) {
    return Channels.split(joined, laplacians.size());
  }

  /** The sum of 1 / spacing² over a voxel's edges. */
  double degree() {
    return 2
        * (Math.pow(spacing.x(), -2)
            + Math.pow(spacing.y(), -2)
            + (betas.depth() > 1 ? Math.pow(spacing.z(), -2) : 0));
  }

  double value(Grid u) {
    return penalty.alpha() * norm(totals(u));
  }

  /** T of each channel, or the one T of coupled channels. */
  double[] totals(Grid u) {
    List<Grid> channels = split(u);
    double[] totals = new double[groups()];
    float[] terms = new float[u.width()];
    for (int group = 0; group < totals.length; group++) {
      for (int row = 0; row < betas.rows().length; row++) {
        smoothedSquares(terms, channels, group, row);
        Penalty.raise(terms, penalty.p() / 2, 1);
        totals[group] += Rows.sum(terms);
      }
    }
    return totals;
  }

  static double norm(double[] totals) {
    return Math.sqrt(Arrays.stream(totals).map(total -> total * total).sum());
  }

  /** Room for the weights, joined. Coupled channels share theirs. */
  Grid blankWeights() {
    return blankWeights(betas.rows().length);
  }

  /** The same with room for only so many rows of a channel, which the later rows reuse in turn. */
  Grid blankWeights(int kept) {
    int count = betas.rows().length;
    float[][][] rings = new float[groups()][Math.min(kept, count)][betas.width()];
    float[][] rows = new float[laplacians.size() * count][];
    Arrays.setAll(rows, row -> rings[row / count % groups()][row % count % kept]);
    return Grid.stack(
        IntStream.range(0, rows.length / betas.height())
            .mapToObj(
                z ->
                    Grid.wrap(
                        Arrays.copyOfRange(rows, z * betas.height(), (z + 1) * betas.height())))
            .toList());
  }

  /** Sets W = alpha p t^(p/2 - 1), times T over the norm of all T, and returns it. */
  Grid freeze(Grid u, Grid weights) {
    IntStream.range(0, betas.rows().length).forEach(freezer(u, weights));
    return weights;
  }

  /** The same, for one row of every channel at a time. */
  IntConsumer freezer(Grid u, Grid weights) {
    List<Grid> channels = split(u);
    double[] totals = groups() > 1 ? totals(u) : new double[] {1};
    double factor = penalty.alpha() * penalty.p() / norm(totals);
    return row -> {
      for (int group = 0; group < totals.length; group++) {
        float[] target = weights.row(group * betas.rows().length + row);
        smoothedSquares(target, channels, group, row);
        Penalty.raise(target, penalty.p() / 2 - 1, (float) (factor * totals[group]));
      }
    };
  }

  /** target += L v with these weights; returns the target. At the frozen u it is the gradient. */
  Grid addApplied(Grid target, Grid weights, Grid v) {
    List<Grid> channels = split(v);
    return eachRow(
        target,
        weights,
        (row, channel, own, y) ->
            laplacians.get(channel).addApplied(row, own, channels.get(channel), y));
  }

  /** target += the diagonal of L; returns the target. */
  Grid addDiagonal(Grid target, Grid weights) {
    return eachRow(
        target,
        weights,
        (row, channel, own, y) -> laplacians.get(channel).addDiagonal(row, own, y));
  }

  /** The sum of W |D v|². */
  double curvature(Grid weights, Grid v) {
    return Rows.dot(addApplied(v.blank(), weights, v), v);
  }

  private interface RowUpdate {
    void apply(float[] target, int channel, Grid weights, int row);
  }

  private Grid eachRow(Grid target, Grid weights, RowUpdate update) {
    List<Grid> own = split(weights);
    int rows = betas.rows().length;
    for (int row = 0; row < target.rows().length; row++) {
      update.apply(target.row(row), row / rows, own.get(row / rows), row % rows);
    }
    return target;
  }

  private int groups() {
    return penalty.colour() == Colour.COUPLED ? 1 : laplacians.size();
  }

  /** t in one row. */
  private void smoothedSquares(float[] target, List<Grid> channels, int group, int row) {
    System.arraycopy(betas.row(row), 0, target, 0, target.length);
    for (int channel = group; channel < channels.size(); channel += groups()) {
      laplacians.get(channel).addSquaredGradient(target, channels.get(channel), row);
    }
  }
}
