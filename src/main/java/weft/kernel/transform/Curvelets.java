package weft.kernel.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Box;

/**
 * The windows of the uniform discrete curvelet transform (Nguyen and Chauris): rings an octave
 * wide, cut into wedges whose number halves at every second scale.
 *
 * <p>Wedges are equally spaced in a pseudo-angle that runs along the square: 0 to 2 through the
 * cone around the x axis, 2 to 4 through that around y. Each is one-sided, so its coefficients are
 * complex. The finest ring reaches past the Nyquist frequency and wraps round.
 */
final class Curvelets {
  /** With fewer wedges in a cone, a wedge of the finest ring would overlap itself. */
  static final int LEAST_WEDGES = 3;

  private Curvelets() {}

  static List<Frame.Channel> channels(int width, int height, int scales, int directions) {
    List<Frame.Channel> channels = new ArrayList<>();
    for (int scale = 1; scale <= scales; scale++) {
      Ring ring = new Ring(width, height, cutoff(scale + 1), cutoff(scale));
      int perCone = perCone(scale, directions);
      for (int wedge = 0; wedge < 2 * perCone; wedge++) {
        channels.add(wedge(ring, (double) width / height, scale, perCone, wedge));
      }
    }
    channels.add(Ring.lowPass(width, height, cutoff(scales + 1), scales + 1));
    return channels;
  }

  /** The largest distance between a band's coefficients. */
  static int largestStride(int scales, int directions) {
    return IntStream.rangeClosed(1, scales)
        .map(scale -> Math.max(1 << scale, strideAlong(scale, perCone(scale, directions))))
        .max()
        .orElseThrow();
  }

  private static double cutoff(int scale) {
    return 1.0 / (1 << scale);
  }

  private static int perCone(int scale, int directions) {
    return Math.max(LEAST_WEDGES, (directions / 2) >> (scale / 2));
  }

  /** A wedge is at most (4 / perCone) * (4/3) * cutoff wide, which bounds the stride along it. */
  private static int strideAlong(int scale, int perCone) {
    return Integer.highestOneBit(3 * perCone * (1 << scale) / 16);
  }

  /**
   * A ring is as thick as its cut-off. A wide wedge that turns a corner of the square is thicker.
   * Strides do not depend on the size, so that the tiles of an image share one lattice.
   */
  private static int strideAcross(int scale, int perCone, int wedge) {
    boolean atCorner = wedge % perCone == 0 || wedge % perCone == perCone - 1;
    return atCorner && perCone <= 4 ? 1 << (scale - 1) : 1 << scale;
  }

  private static Frame.Channel wedge(Ring ring, double aspect, int scale, int perCone, int wedge) {
    double centre = (2.0 * wedge + 1) / perCone;
    double halfWidth = 2.0 / perCone;
    Window window =
        new CompactWindow(
            bins(ring, cutoff(scale), centre - halfWidth, centre + halfWidth),
            (kx, ky) -> {
              double angular = Ring.bump((pseudoAngle(kx, ky * aspect) - centre) / halfWidth);
              return angular > 0 ? angular * ring.at(kx, ky) : 0;
            });
    int across = strideAcross(scale, perCone, wedge);
    int along = strideAlong(scale, perCone);
    boolean nearX = wedge < perCone;
    double radius = cutoff(scale) / Math.sqrt(2);
    return new Frame.Channel(
        scale,
        radius * squareX(centre),
        radius * squareY(centre),
        nearX ? across : along,
        nearX ? along : across,
        Math.sqrt(2),
        window);
  }

  /** From -2 to 6: the jump lies opposite the wedges. */
  private static double pseudoAngle(double fx, double fy) {
    if (Math.abs(fx) >= Math.abs(fy)) {
      return fx == 0 ? 6 : (fx > 0 ? 1 : 5) + fy / fx;
    }
    return (fy > 0 ? 3 : -1) - fx / fy;
  }

  /** The point of the unit square at a pseudo-angle. */
  private static double squareX(double angle) {
    return Math.max(-1, Math.min(1, 2 - Math.abs(angle - 1)));
  }

  private static double squareY(double angle) {
    return squareX(angle - 2);
  }

  private static Box bins(Ring ring, double cutoff, double from, double to) {
    double[] angles = {from, (from + to) / 2, to};
    double[] spanX = {Double.MAX_VALUE, -Double.MAX_VALUE};
    double[] spanY = spanX.clone();
    for (double radius : new double[] {cutoff / 3, Ring.REACH * cutoff}) {
      for (double angle : angles) {
        widen(spanX, radius * squareX(angle));
        widen(spanY, radius * squareY(angle));
      }
    }
    return ring.bins(spanX[0], spanX[1], spanY[0], spanY[1]);
  }

  private static void widen(double[] span, double value) {
    span[0] = Math.min(span[0], value);
    span[1] = Math.max(span[1], value);
  }
}
