package weft.kernel.diffusion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import weft.image.Spacing;
import weft.support.OptionException;
import weft.support.Text;

/**
 * The edges that join a voxel to its neighbours.
 *
 * <p>On square pixels an edge of length e has the weight 1 / e², as in Plonka and Ma. On other
 * voxels the weights along the axes are set so that linear diffusion spreads equally far in every
 * physical direction.
 */
public final class Stencil {
  /** One of two opposite edges: the one that leads to a later voxel. */
  record Link(int dx, int dy, int dz, double length, double weight) {}

  private final List<Link> links;

  private Stencil(List<Link> links) {
    this.links = List.copyOf(links);
  }

  /**
   * The stencil of a plane or a volume.
   *
   * @param neighbours 4 or 8 within a plane; a volume adds the two along z
   * @param spacing the voxel's proportions, with the finest axis at 1
   */
  public static Stencil of(int neighbours, Spacing spacing, boolean volume) {
    if (neighbours != 4 && neighbours != 8) {
      throw OptionException.refusing("neighbours", neighbours, "4 or 8");
    }
    // Eight neighbours diffuse twice as fast as four.
    double rate = neighbours / 4.0;
    double diagonal = Math.hypot(spacing.x(), spacing.y());
    double diagonalWeight = neighbours == 8 ? 1 / (diagonal * diagonal) : 0;
    DoubleUnaryOperator weight = length -> rate / (length * length) - 2 * diagonalWeight;
    List<Link> links = new ArrayList<>();
    links.add(new Link(1, 0, 0, spacing.x(), weight.applyAsDouble(spacing.x())));
    links.add(new Link(0, 1, 0, spacing.y(), weight.applyAsDouble(spacing.y())));
    if (neighbours == 8) {
      links.add(new Link(1, 1, 0, diagonal, diagonalWeight));
      links.add(new Link(-1, 1, 0, diagonal, diagonalWeight));
    }
    if (volume) {
      links.add(new Link(0, 0, 1, spacing.z(), rate / (spacing.z() * spacing.z())));
    }
    return new Stencil(links);
  }

  /**
   * The largest step that keeps the extremum principle: 1/4 for 4 neighbours and 1/6 for 8 on
   * square pixels. Hold a default step to it: it is lower in a volume, and for 8 neighbours on
   * pixels that are not square.
   */
  public double stabilityLimit() {
    return 1 / (2 * links.stream().mapToDouble(Link::weight).sum());
  }

  /** Returns the step, or refuses it with the limit in the message. */
  public double checkStep(double step) {
    return checkStep(step, stabilityLimit());
  }

  /** Returns the step, or refuses it. The limit passes as the message prints it, to four digits. */
  public static double checkStep(double step, double limit) {
    String printed = Text.rounded(limit, 4);
    if (!(step > 0 && step <= Math.max(limit * (1 + 1e-12), Double.parseDouble(printed)))) {
      throw OptionException.refusing(
          "step",
          step,
          "a number above 0, up to the stability limit of "
              + printed
              + ". To smooth more, raise iterations");
    }
    return Math.min(step, limit);
  }

  /**
   * How much weight total variation needs to remove as much noise as on square pixels of a plane:
   * 0.8 where a third axis shares the work, and more than 1 where a coarse axis does less of it.
   */
  public static double variationWeight(Spacing spacing, boolean volume) {
    double inPlane = 1 / spacing.x() + 1 / spacing.y();
    double all = inPlane + (volume ? 1 / spacing.z() : 0);
    return Math.pow(2 / inPlane, 1.25) * Math.pow(inPlane / all, 0.6);
  }

  List<Link> links() {
    return links;
  }
}
