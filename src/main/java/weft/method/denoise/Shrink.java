package weft.method.denoise;

import weft.kernel.Monitor;
import weft.kernel.patch.Groups;
import weft.kernel.patch.SpectralFilter;
import weft.kernel.patch.Squares;

/**
 * Shrinks the spectrum of each group: by a threshold, or by a Wiener filter with the estimate as
 * its pilot.
 *
 * @param members how many of each group's nearest members take part; 0 for all
 * @param level the multiple of the noise's variance that a coefficient is measured against
 */
record Shrink(boolean piloted, int members, double level, Squares squares) implements Stage {
  /** In standard deviations. */
  private static final double THRESHOLD = 2.85;

  private static final double WIENER_LEVEL = 0.8;

  /** A first estimate, from the coefficients that stand out of the noise. */
  static Shrink byThreshold() {
    return new Shrink(false, 0, THRESHOLD * THRESHOLD, Squares.ALL);
  }

  static Shrink byWienerOnNearest(int members) {
    return new Shrink(true, members, WIENER_LEVEL, Squares.ALL);
  }

  Shrink on(Squares some) {
    return new Shrink(piloted, members, level, some);
  }

  /** A rough pilot takes some noise for signal, which a higher level makes up for. */
  Shrink assuming(double newLevel) {
    return new Shrink(piloted, members, newLevel, squares);
  }

  @Override
  public void run(Work work, Monitor monitor) {
    Groups groups = (members == 0 ? work.groups() : work.groups().nearest(members)).on(squares);
    double assumed = piloted ? level * Math.sqrt(work.grain()) : level;
    int side = groups.grouping().side();
    work.each(
        monitor,
        (channel, part) ->
            channel.estimate =
                groups.filter(
                    new SpectralFilter(side, channel.correlation.dctPower(side), assumed),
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
    return squares.share() * (piloted ? members / 2.0 : 4);
  }
}
