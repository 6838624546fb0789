package weft.method.denoise;

import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.patch.GroupFilter;
import weft.kernel.patch.Groups;
import weft.kernel.patch.RidgeFilter;
import weft.kernel.patch.Squares;

/**
 * A ridge regression in each group, on a blend of the noisy grid and the estimate.
 *
 * @param share how much of the noise the blend holds
 * @param acrossPixels whether a patch's pixels are combined, and not the group's patches.
 */
record Regress(double share, boolean acrossPixels, Squares squares) implements Stage {
  private static final double RIDGE_LEVEL = 1.15;

  static Regress leaving(double share) {
    return new Regress(share, false, Squares.ALL);
  }

  Regress combiningPixels() {
    return new Regress(share, true, squares);
  }

  Regress on(Squares some) {
    return new Regress(share, acrossPixels, some);
  }

  @Override
  public void run(Work work, Monitor monitor) {
    Groups groups = work.groups().on(squares);
    GroupFilter filter =
        new RidgeFilter(groups.grouping(), RIDGE_LEVEL * work.grain(), acrossPixels);
    work.each(
        monitor,
        (channel, part) -> {
          Grid variance = channel.reduceNoiseTo((float) share);
          channel.estimate = groups.filter(filter, channel.blend, channel.estimate, variance, part);
        });
  }

  @Override
  public int floatsPerPixel() {
    return 16;
  }

  @Override
  public double cost() {
    return 1 + 11 * squares.share();
  }
}
