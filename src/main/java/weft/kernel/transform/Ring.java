package weft.kernel.transform;

import weft.image.Box;

/**
 * The square ring of frequencies between two cut-offs, R² = L(outer)² - L(inner)², on a spectrum of
 * one size. The low-pass L falls from 1 at 2/3 of its cut-off to 0 at 4/3 along each axis.
 */
final class Ring {
  /** How far a low-pass reaches, as a multiple of its cut-off. */
  static final double REACH = 4.0 / 3;

  private final int width;
  private final int height;
  private final double[] outerX;
  private final double[] outerY;
  private final double[] innerX;
  private final double[] innerY;

  /** Cut-offs are in cycles per pixel. An inner one of 0 leaves no hole. */
  Ring(int width, int height, double inner, double outer) {
    this.width = width;
    this.height = height;
    this.outerX = squaredLowPass(width, outer);
    this.outerY = squaredLowPass(height, outer);
    this.innerX = squaredLowPass(width, inner);
    this.innerY = squaredLowPass(height, inner);
  }

  /** The band that holds what lies inside the coarsest ring. */
  static Frame.Channel lowPass(int width, int height, double cutoff, int scale) {
    Ring disc = new Ring(width, height, 0, cutoff);
    double reach = REACH * cutoff;
    int stride = (int) (1 / (4 * cutoff));
    Window window = new CompactWindow(disc.bins(-reach, reach, -reach, reach), disc::at);
    return new Frame.Channel(scale, 0, 0, stride, stride, 1, window);
  }

  /** A bump on (-1, 1) whose squares, shifted by whole numbers, add up to 1. */
  static double bump(double x) {
    double distance = Math.abs(x);
    return distance >= 1 ? 0 : Math.cos(Math.PI / 2 * distance * distance * (3 - 2 * distance));
  }

  /** The ring's weight at a signed bin. */
  double at(int kx, int ky) {
    int x = Math.abs(kx);
    int y = Math.abs(ky);
    return Math.sqrt(Math.max(0, outerX[x] * outerY[y] - innerX[x] * innerY[y]));
  }

  /** The signed bins of a rectangle of frequencies. */
  Box bins(double leastX, double mostX, double leastY, double mostY) {
    int left = (int) Math.floor(leastX * width);
    int top = (int) Math.floor(leastY * height);
    int right = (int) Math.ceil(mostX * width);
    int bottom = (int) Math.ceil(mostY * height);
    return new Box(left, top, right - left + 1, bottom - top + 1);
  }

  private static double[] squaredLowPass(int size, double cutoff) {
    double[] squares = new double[size];
    for (int k = 0; cutoff > 0 && k < size; k++) {
      double weight = bump(Math.max(0, 1.5 * k / (size * cutoff) - 1));
      squares[k] = weight * weight;
    }
    return squares;
  }
}
