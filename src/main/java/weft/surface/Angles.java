package weft.surface;

/** Directions of lines, in degrees. */
final class Angles {
  private Angles() {}

  /** The same direction from 0 up to 180, to a hundredth of a degree so that -0.001 reads 0. */
  static double halfTurn(double degrees) {
    double rounded = Math.rint(100 * degrees);
    return (rounded - 18000 * Math.floor(rounded / 18000)) / 100;
  }

  /** The angle between two directions, from 0 to 90. */
  static double between(double first, double second) {
    return Math.abs(Math.IEEEremainder(first - second, 180));
  }
}
