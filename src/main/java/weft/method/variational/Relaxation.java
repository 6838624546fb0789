package weft.method.variational;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.diffusion.WeightedLaplacian;

/**
 * Frozen-weight successive over-relaxation, for an energy without blur: freeze W, then move the red
 * and then the black voxels of a chequerboard by -omega g / H.
 *
 * <p>This is the Itoh-Abe step on the frozen quadratic, so it lowers the energy for any omega below
 * 2. Only with frozen weights are the voxels of one colour independent, as whole rows need.
 */
final class Relaxation implements Stepper {
  private final DataTerm data;
  private final Regulariser regulariser;
  private final Monitor monitor;
  private final Grid weights;
  private final float omega;

  /** 1 at the even voxels of a row, and 1 at the odd ones. */
  private final float[][] parities;

  private final float[] gradient;

  /**
   * The rows between a voxel and its last neighbour. Red follows the weights by it, and black red,
   * so one pass does all three while the rows are in cache.
   */
  private final int lag;

  /** H in each channel's latest rows, which the red and the black voxels share. */
  private final float[][][] diagonals;

  private final float[] slack;

  Relaxation(Energy energy, Monitor monitor) {
    this.data = energy.data();
    this.regulariser = energy.regulariser();
    this.monitor = monitor;
    this.lag = regulariser.betas().depth() > 1 ? regulariser.betas().height() : 1;
    this.weights = regulariser.blankWeights(2 * lag + 1);
    // The stiffer the flat regions, the further a change must travel in one sweep.
    this.omega =
        (float) Math.min(1.99, 2 / (1 + 0.73 / Math.sqrt(1 + regulariser.penalty().stiffness())));
    int width = weights.width();
    this.parities = new float[2][width];
    for (int x = 0; x < width; x++) {
      parities[x % 2][x] = 1;
    }
    this.gradient = new float[width];

    this.diagonals = new float[regulariser.split(weights).size()][lag + 1][width];
    this.slack = new float[width];
  }

  @Override
  public double step(Grid u) {
    IntConsumer freezer = regulariser.freezer(u, weights);
    List<Grid> frozen = regulariser.split(weights);
    List<Grid> channels = regulariser.split(u);
    int rows = channels.get(0).rows().length;
    Arrays.fill(slack, 0);
    for (int front = 0; front < rows + 2 * lag; front++) {
      monitor.checkCancelled();
      if (front < rows) {
        freezer.accept(front);
      }
      for (int colour = 0; colour < 2; colour++) {
        int row = front - (1 + colour) * lag;
        for (int channel = 0; row >= 0 && row < rows && channel < channels.size(); channel++) {
          relax(channels.get(channel), frozen.get(channel), channel, row, colour);
        }
      }
    }
    return Rows.sum(slack) / 2;
  }

  private void relax(Grid u, Grid frozen, int channel, int row, int colour) {
    WeightedLaplacian laplacian = regulariser.laplacian(channel);
    int joinedRow = channel * u.rows().length + row;
    float[] trust = data.trust().row(joinedRow);
    weighMisfit(gradient, trust, u.row(row), data.observed().row(joinedRow));
    laplacian.addApplied(gradient, frozen, u, row);
    float[] diagonal = diagonals[channel][row % (lag + 1)];
    if (colour == 0) {
      System.arraycopy(trust, 0, diagonal, 0, trust.length);
      laplacian.addDiagonal(diagonal, frozen, row);
    }
    move(
        u.row(row),
        slack,
        parities[(colour + row % u.height() + row / u.height()) % 2],
        omega,
        gradient,
        diagonal);
  }

  private static void weighMisfit(float[] target, float[] trust, float[] u, float[] observed) {
    for (int x = 0; x < target.length; x++) {
      target[x] = trust[x] * (u[x] - observed[x]);
    }
  }

  private static void move(
      float[] u, float[] slack, float[] chosen, float omega, float[] gradient, float[] diagonal) {
    for (int x = 0; x < u.length; x++) {
      float slope = gradient[x];
      float change = chosen[x] * slope / diagonal[x];
      u[x] -= omega * change;
      slack[x] += change * slope;
    }
  }
}
