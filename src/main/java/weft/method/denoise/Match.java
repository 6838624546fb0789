package weft.method.denoise;

import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.kernel.patch.Grouping;
import weft.kernel.patch.Groups;
import weft.kernel.patch.Radii;
import weft.method.Tile;

/**
 * Forms new groups of patches that look alike in the latest estimate.
 *
 * @param thorough whether patches of an estimate are compared on every pixel, not every other
 * @param dense the radius within which every patch is tried, and not every other
 */
record Match(int side, int step, int members, int radius, boolean thorough, int dense)
    implements Stage {
  /**
   * In standard deviations. Without dither, flat patches match their own shifts, whose noise they
   * share.
   */
  private static final double DITHER = 0.2;

  /** The coarser the noise, the more of it shifted patches share. The noisy grid has all of it. */
  private static final double DITHER_BY_GRAIN = 0.27;

  private static final double FIRST_DITHER_BY_GRAIN = 0.7;

  private static final int MOST_SLICES = 3;

  /** In a volume, patches are sought this many pixels far across slices. */
  private static final double REACH_Z = 4;

  /** Patches of this side, at every half side. */
  static Match patches(int side) {
    return new Match(side, side / 2, 1, 0, false, Integer.MAX_VALUE);
  }

  Match groupsOf(int count) {
    return new Match(side, step, count, radius, thorough, dense);
  }

  Match within(int pixels) {
    return new Match(side, step, members, pixels, thorough, dense);
  }

  Match thoroughly() {
    return new Match(side, step, members, radius, true, dense);
  }

  Match thinnedBeyond(int pixels) {
    return new Match(side, step, members, radius, thorough, pixels);
  }

  /** How many slices to each side a volume's patches are sought in. */
  static int slices(Spacing spacing) {
    return (int) Math.max(1, Math.min(MOST_SLICES, Math.round(REACH_Z / spacing.z())));
  }

  @Override
  public void run(Work work, Monitor monitor) {

    Tile tile = work.tile;
    Channel first = work.channels.get(0);
    boolean piloted = work.groups != null;
    boolean volume = tile.scene().volume();
    // A volume has as many candidates in a smaller disc.
    Radii disc = Radii.of(volume ? (radius + 1) / 2 : radius, tile.spacing(), false);
    Radii search =
        new Radii(
            Math.max(disc.x(), radius / 2),
            Math.max(disc.y(), radius / 2),
            volume ? slices(tile.spacing()) : 0);
    Grouping grouping =
        new Grouping(side, step, members, search, dense, piloted && !thorough && step % 2 == 0);
    double excess = Math.pow(work.grain(), 2) - 1;
    double dither = piloted ? DITHER + DITHER_BY_GRAIN * excess : FIRST_DITHER_BY_GRAIN * excess;
    Grid guide =
        dither > DITHER / 2
            ? Dither.add(first.estimate, dither, first.variance, tile.box())
            : first.estimate;

    work.groups = Groups.match(guide, tile.box(), work.wanted, grouping, work.variance, monitor);
  }

  @Override
  public int reach() {
    return radius + side / 2;
  }

  @Override
  public int floatsPerPixel() {
    return 4 + 2 * members / (step * step);
  }

  @Override
  public double cost() {
    return (radius * radius + Math.pow(Math.min(radius, dense), 2)) / (thorough ? 60 : 120);
  }
}
