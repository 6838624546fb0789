package weft.method.denoise;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.kernel.Dct;
import weft.kernel.Rows;
import weft.method.Tile;
import weft.noise.Correlation;
import weft.noise.NoiseField;

/**
 * An orthonormal colour space of brightness, red against blue, and green against both. Most detail
 * falls into the brightness, where it stands higher above the noise than in any one colour.
 */
final class Opponent {
  private static final float[][] AXES = Dct.basis(3);

  /** A colour this much cleaner than another would only catch the other's noise. */
  private static final float MOST_UNEQUAL = 4;

  /** The least part of its variance that an axis keeps where the colours' noise is shared. */
  private static final float LEAST_SHARE = 0.02f;

  private Opponent() {}

  /** Whether the colours have noise of about one level. */
  static boolean suits(List<Tile> colours) {
    DoubleSummaryStatistics levels =
        colours.stream().mapToDouble(tile -> tile.noise().sigma()).summaryStatistics();
    return levels.getMax() <= MOST_UNEQUAL * levels.getMin();
  }

  static List<Channel> channels(List<Tile> colours) {
    List<Grid> values = colours.stream().map(Tile::grid).toList();
    List<Grid> variances =
        colours.stream().map(tile -> Channel.patchVariance(tile.noise())).toList();
    NoiseField green = colours.get(1).noise();
    List<Channel> channels = new ArrayList<>();
    for (float[] axis : AXES) {
      // Noise that the colours share adds up in the brightness and cancels in the differences.
      double share =
          Math.max(LEAST_SHARE, 1 + green.crosstalk() * (Math.pow(Rows.sum(axis), 2) - 1));
      Grid variance = combine(variances, colour -> share * axis[colour] * axis[colour]);
      channels.add(
          new Channel(
              combine(values, colour -> axis[colour]), variance, correlation(colours, axis)));
    }
    return channels;
  }

  /** That of the colours, each by its share of the axis's noise. */
  private static Correlation correlation(List<Tile> colours, float[] axis) {
    Correlation mix = Correlation.WHITE;
    double total = 0;
    for (int colour = 0; colour < axis.length; colour++) {
      NoiseField noise = colours.get(colour).noise();
      double variance = Math.pow(axis[colour] * noise.sigma(), 2);
      total += variance;
      mix = mix.mixed(noise.correlation(), variance / total);
    }
    return mix;
  }

  static List<Grid> toColours(List<Grid> channels) {
    return IntStream.range(0, AXES.length)
        .mapToObj(colour -> combine(channels, axis -> AXES[axis][colour]))
        .toList();
  }

  private static Grid combine(List<Grid> grids, IntToDoubleFunction weight) {
    Grid sum = grids.get(0).blank();
    for (int i = 0; i < grids.size(); i++) {
      Rows.addScaled(sum, (float) weight.applyAsDouble(i), grids.get(i));
    }
    return sum;
  }
}
