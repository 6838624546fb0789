package weft.method.variational;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.method.variational.TotalVariation.Colour;

/**
 * The Itoh-Abe discrete gradient, for an energy without blur: each voxel in turn moves by the d
 * that lowers the energy by d² / tau.
 *
 * <p>The order is sequential. A voxel shares a root with its diagonal neighbour, so moving all the
 * voxels of one chequerboard colour at once can raise the energy.
 */
final class ItohAbe implements DiscreteGradient {
  private final DataTerm data;
  private final Regulariser regulariser;
  private final Penalty penalty;
  private final Monitor monitor;
  private final Grid betas;
  private final int[] size;
  private final double[] axisWeights;

  ItohAbe(Energy energy, Monitor monitor) {
    this.data = energy.data();
    this.regulariser = energy.regulariser();
    this.penalty = regulariser.penalty();
    this.monitor = monitor;
    this.betas = regulariser.betas();
    this.size = new int[] {betas.width(), betas.height(), betas.depth()};
    Spacing spacing = regulariser.spacing();
    this.axisWeights =
        DoubleStream.of(spacing.x(), spacing.y(), spacing.z())
            .map(length -> 1 / (length * length))
            .toArray();
  }

  @Override
  public boolean advance(Grid u, double tau) {
    Sweep sweep = new Sweep(u, tau);
    for (int channel = 0; channel < sweep.channels.length; channel++) {
      for (int row = 0; row < betas.rows().length; row++) {
        monitor.checkCancelled();
        for (int x = 0; x < size[0]; x++) {
          sweep.move(channel, new int[] {x, row % size[1], row / size[1]});
        }
      }
    }
    return true;
  }

  private static double at(Grid grid, int[] place) {
    return grid.row(place[1], place[2])[place[0]];
  }

  /**
   * One pass. A voxel occurs in its own t and in that of the next voxel along each axis; a move by
   * d turns each into t + d (2 b + c d).
   */
  private final class Sweep {
    private final Grid[] channels;
    private final double tau;

    /** Each channel's T for the paper's colour norm, which every move changes; else empty. */
    private final double[] totals;

    private final double[] squares = new double[4];
    private final double[] linear = new double[4];
    private final double[] quadratic = new double[4];
    private int terms;

    Sweep(Grid u, double tau) {
      this.channels = regulariser.split(u).toArray(Grid[]::new);
      this.tau = tau;
      this.totals = penalty.colour() == Colour.GLOBAL ? regulariser.totals(u) : new double[0];
    }

    void move(int channel, int[] place) {
      gatherTerms(channel, place);
      int row = (channel * size[2] + place[2]) * size[1] + place[1];
      double trust = data.trust().row(row)[place[0]];
      double pull = trust * (at(channels[channel], place) - data.observed().row(row)[place[0]]);
      double slope = pull + regulariserSecant(channel, 0);
      if (slope == 0) {
        return;
      }
      double sign = -Math.signum(slope);
      DoubleUnaryOperator secant =
          x -> sign * (pull + regulariserSecant(channel, sign * x)) + trust * x / 2;
      double guess = Math.abs(slope) / (1 / tau + (trust + stiffness()) / 2);
      double change = sign * DiscreteGradient.dissipating(secant, -Math.abs(slope), guess, tau);
      if (totals.length > 0) {
        totals[channel] += change * totalSecant(change);
      }
      channels[channel].row(place[1], place[2])[place[0]] += (float) change;
    }

    private void gatherTerms(int channel, int[] place) {
      terms = 1;
      squares[0] = smoothedSquare(channel, place);
      linear[0] = 0;
      quadratic[0] = 0;
      for (int axis = 0; axis < 3; axis++) {
        double weight = edgeWeight(channel, place, axis);
        if (weight > 0) {
          linear[0] += weight * difference(channel, place, axis);
          quadratic[0] += weight;
        }
        place[axis]++;
        weight = place[axis] < size[axis] ? edgeWeight(channel, place, axis) : 0;
        if (weight > 0) {
          squares[terms] = smoothedSquare(channel, place);
          linear[terms] = -weight * difference(channel, place, axis);
          quadratic[terms++] = weight;
        }
        place[axis]--;
      }
    }

    /** The change of the regulariser over a move by d, divided by d. */
    private double regulariserSecant(int channel, double change) {
      double secant = totalSecant(change);
      if (totals.length == 0) {
        return penalty.alpha() * secant;
      }
      double norm = Regulariser.norm(totals);
      double sum = 2 * totals[channel] + change * secant;
      return penalty.alpha()
          * secant
          * sum
          / (norm + Math.sqrt(norm * norm + change * secant * sum));
    }

    /** The same for T, in forms that do not cancel. */
    private double totalSecant(double change) {
      double half = penalty.p() / 2;
      double sum = 0;
      for (int k = 0; k < terms; k++) {
        double t = squares[k];
        double rise = 2 * linear[k] + quadratic[k] * change;
        double growth = Math.max(-t, rise * change);
        if (half == 0.5) {
          sum += rise / (Math.sqrt(t + growth) + Math.sqrt(t));
        } else if (change == 0) {
          sum += half * rise * Math.pow(t, half - 1);
        } else {
          sum += Math.pow(t, half) * Math.expm1(half * Math.log1p(growth / t)) / change;
        }
      }
      return sum;
    }

    /** The voxel's entry on the diagonal of L. */
    private double stiffness() {
      double sum = 0;
      for (int k = 0; k < terms; k++) {
        sum +=
            quadratic[k]
                * (penalty.p() == 1
                    ? 1 / Math.sqrt(squares[k])
                    : Math.pow(squares[k], penalty.p() / 2 - 1));
      }
      return penalty.alpha() * penalty.p() * sum;
    }

    /** t, afresh: updating it would lose beta to rounding where an edge collapses. */
    private double smoothedSquare(int channel, int[] place) {
      boolean coupled = penalty.colour() == Colour.COUPLED;
      double t = at(betas, place);
      for (int member = coupled ? 0 : channel;
          member < (coupled ? channels.length : channel + 1);
          member++) {
        for (int axis = 0; axis < 3; axis++) {
          double weight = edgeWeight(member, place, axis);
          double difference = weight > 0 ? difference(member, place, axis) : 0;
          t += weight * difference * difference;
        }
      }
      return t;
    }

    /** 1 / spacing² if the edge to the voxel before exists, else 0. */
    private double edgeWeight(int channel, int[] place, int axis) {
      Grid domain = regulariser.domain(channel);
      return place[axis] == 0
          ? 0
          : axisWeights[axis] * at(domain, place) * before(domain, place, axis);
    }

    private double difference(int channel, int[] place, int axis) {
      return at(channels[channel], place) - before(channels[channel], place, axis);
    }

    private double before(Grid grid, int[] place, int axis) {
      place[axis]--;
      double value = at(grid, place);
      place[axis]++;
      return value;
    }
  }
}
