package weft.kernel.transform;

import java.util.ArrayList;
import java.util.List;
import weft.image.Box;

/**
 * The windows of a tight frame on the wave-atom tiling of Demanet and Ying (not their orthonormal
 * basis): two rings cut into squares, twice as wide at four times the frequency, so that an atom's
 * wavelength goes with the square of its diameter.
 */
final class WaveAtoms {
  static final int SCALES = 2;
  static final int LARGEST_STRIDE = 16;

  private static final double LOW_CUTOFF = 1.0 / 32;
  private static final double MIDDLE_CUTOFF = 1.0 / 8;

  private WaveAtoms() {}

  static List<Frame.Channel> channels(int width, int height) {
    List<Frame.Channel> channels = new ArrayList<>();
    addRing(channels, width, height, 1, MIDDLE_CUTOFF, Double.POSITIVE_INFINITY);
    addRing(channels, width, height, 2, LOW_CUTOFF, MIDDLE_CUTOFF);
    channels.add(Ring.lowPass(width, height, LOW_CUTOFF, SCALES + 1));
    return channels;
  }

  private static void addRing(
      List<Frame.Channel> channels, int width, int height, int scale, double inner, double outer) {
    Ring ring = new Ring(width, height, inner, outer);
    int squares = 8 << scale;
    double side = 1.0 / squares;
    int reach = (int) Math.min(squares / 2.0, Math.ceil(Ring.REACH * outer * squares + 0.5));
    for (int row = 0; row < reach; row++) {
      for (int column = -reach; column < reach; column++) {
        double fx = (column + 0.5) * side;
        double fy = (row + 0.5) * side;
        Box bins = ring.bins(fx - side, fx + side, fy - side, fy + side);
        double[] bumpX = bumps(bins.x(), bins.width(), fx * width, side * width);
        double[] bumpY = bumps(bins.y(), bins.height(), fy * height, side * height);
        Window window =
            new CompactWindow(
                bins, (kx, ky) -> ring.at(kx, ky) * bumpX[kx - bins.x()] * bumpY[ky - bins.y()]);
        channels.add(
            new Frame.Channel(scale, fx, fy, squares / 2, squares / 2, Math.sqrt(2), window));
      }
    }
  }

  private static double[] bumps(int first, int count, double centre, double halfWidth) {
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      weights[i] = Ring.bump((first + i - centre) / halfWidth);
    }
    return weights;
  }
}
