package weft.method.variational;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.kernel.Resampling;
import weft.kernel.Rows;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Tile;
import weft.support.WeftException;

/**
 * The energy without a data term in the holes. A first estimate comes from the same problem at half
 * the size, so a large hole takes no more steps than a small one.
 *
 * @param mask non-zero where a pixel is missing; null for the selection and the NaN pixels
 */
record Inpainting(@Nullable Image mask) implements Task {
  /** alpha and the root of beta, as shares of the range of the known values. */
  private static final double FLUX = 0.001;

  private static final double ROUNDING = Math.sqrt(0.001);

  /** The slack of each missing voxel at convergence, as a share of the energy of a flat one. */
  private static final double GOAL = 1e-7;

  private static final int COARSE_STEPS = 40;

  @Override
  public Needs needs(Scene scene, Choices choices) {
    return Needs.margin(0)
        .withVolumes(0)
        .withInpainting(mask)
        .withFloatsPerPixel(14)
        .with(true, Needs.Trait.WHOLE);
  }

  @Override
  public Problem pose(List<Tile> channels, Choices choices, Monitor monitor) {
    for (Tile tile : channels) {
      Grid known = tile.known();
      if (known != null && Rows.dot(known, known) == 0) {
        throw new WeftException(
            (mask == null
                    ? "The selection or the NaN pixels leave"
                    : "mask: " + mask.title() + " leaves")
                + " no known pixel to fill from, in channel "
                + (tile.plane().channel() + 1)
                + ", slice "
                + (tile.plane().slice() + 1)
                + ". Mark only the holes: in a mask, non-zero means missing.");
      }
    }
    Grid values = Channels.of(channels);
    Grid known = Channels.known(channels);
    double missing = values.box().volume() - Rows.dot(known, known);
    if (missing == 0 && !choices.isLiteral()) {
      monitor.warn(
          "nothing was changed in a plane that has nothing to fill. Give a mask, a selection or NaN pixels.");
    }
    double range =
        Math.max(
            1e-3,
            Channels.split(values, channels.size()).stream()
                .mapToDouble(Inpainting::range)
                .max()
                .orElseThrow());
    Penalty penalty = choices.penalty(channels, FLUX * range, ROUNDING * range, range);
    Level level = new Level(values, known, channels.get(0).spacing(), channels.size());
    double goal =
        missing == 0
            ? Double.POSITIVE_INFINITY
            : GOAL * missing * penalty.stiffness() * penalty.beta();
    return new Problem(
        level.energy(penalty),
        level.estimate(penalty, monitor),
        false,
        goal,
        u -> Channels.split(choices.isLiteral() ? u : level.withKnownValues(u), channels.size()));
  }

  private static double range(Grid grid) {
    DoubleSummaryStatistics values = Channels.values(grid).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  /** The image at one size. A voxel is known if any that it covers is. */
  private record Level(Grid values, Grid known, Spacing spacing, int channels) {
    Energy energy(Penalty penalty) {
      Grid channel = Channels.split(values, channels).get(0);
      return new Energy(
          DataTerm.of(values, known), Regulariser.uniform(penalty, channel, spacing, channels));
    }

    /** The known values, and in the holes the enlarged solution of the next coarser level. */
    Grid estimate(Penalty penalty, Monitor monitor) {
      if (values.width() * (long) values.height() == 1) {
        return values.copy();
      }
      Grid anyKnown = halve(known);
      for (float[] row : anyKnown.rows()) {
        for (int x = 0; x < row.length; x++) {
          row[x] = Math.signum(row[x]);
        }
      }
      Level coarser =
          new Level(
              halve(values),
              anyKnown,
              new Spacing(2 * spacing.x(), 2 * spacing.y(), spacing.z()),
              channels);
      if (Rows.dot(anyKnown, anyKnown) == anyKnown.box().volume()) {
        return values.copy();
      }
      Grid coarse = coarser.estimate(penalty, monitor);
      Descent descent = new Descent(coarser.energy(penalty));
      for (int i = 0; i < COARSE_STEPS; i++) {
        monitor.checkCancelled();
        descent.step(coarse);
      }
      Grid fine = values.blank();
      for (int z = 0; z < fine.depth(); z++) {
        Resampling.addEnlarged(fine.slice(z), coarse.slice(z), 2);
      }
      return withKnownValues(fine);
    }

    /** Puts the known values back into u, and returns it. */
    Grid withKnownValues(Grid u) {
      for (int y = 0; y < u.rows().length; y++) {
        for (int x = 0; x < u.width(); x++) {
          u.row(y)[x] = known.row(y)[x] > 0 ? values.row(y)[x] : u.row(y)[x];
        }
      }
      return u;
    }

    private static Grid halve(Grid grid) {
      return Grid.stack(
          IntStream.range(0, grid.depth())
              .mapToObj(z -> Resampling.reduce(grid.slice(z), 2))
              .toList());
    }
  }

  @Override
  public String toString() {
    return mask == null ? "inpainting" : "inpainting mask=" + mask.title();
  }
}
