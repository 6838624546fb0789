package weft.method.denoise;

import weft.kernel.Monitor;
import weft.kernel.patch.Groups;
import weft.kernel.patch.SpectralFilter;

/**
 * Shrinks the spectrum of each group: by a threshold, or by a Wiener filter with the estimate as
 * its pilot.
 *
 * @param members how many of each group's nearest members take part; 0 for all
 */
record Shrink(boolean piloted, int members) implements Stage {
  /** In standard deviations. */
  private static final double THRESHOLD = 2.85;

  private static final double WIENER_LEVEL = 0.8;

  /** A first estimate, from the coefficients that stand out of the noise. */
  static Shrink byThreshold() {
    return new Shrink(false, 0);
  }

  static Shrink byWienerOnNearest(int members) {
    return new Shrink(true, members);
  }

  @Override
  public void run(Work work, Monitor monitor) {
    Groups groups = members == 0 ? work.groups() : work.groups().nearest(members);
    double level = piloted ? WIENER_LEVEL * Math.sqrt(work.grain()) : THRESHOLD * THRESHOLD;
    int side = groups.grouping().side();
    work.each(
        monitor,
        (channel, part) ->
            channel.estimate =
                groups.filter(
                    new SpectralFilter(side, channel.correlation.dctPower(side), level),
                    channel.noisy,
                    piloted ? channel.estimate : null,
                    channel.variance,
                    part));
  }

  @Override
  public int floatsPerPixel() {
    return piloted ? 10 : 8;
  }

  @Override
  public double cost() {
    return piloted ? members / 2.0 : 4;
  }
}
