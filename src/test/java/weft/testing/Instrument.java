package weft.testing;

import java.util.Random;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;

/** Small simulated instruments, whose noise no one level and line describes. */
public enum Instrument {
  /** Vignetting is divided out, so the corners are far noisier than the middle. */
  FLAT_FIELDED,
  /** The gain is raised sixteenfold over four slices, to make up for fading light. */
  DEEP,
  /** The standard deviation is in proportion to the brightness. */
  SPECKLE,
  /** Each pixel leaves a tail along the scan line. */
  PHOTOMULTIPLIER,
  /** Interpolated by half a pixel along both axes. */
  SHIFTED;

  private static final double TAIL = 0.4;

  /** A noisy view of {@link Pictures#scene}, and the mean of infinitely many. */
  public record View(Image noisy, Image clean) {}

  /** The view of a scene of that side. */
  public View view(int side, long seed) {
    double[][] scene = Pictures.scene(side, side).read(Plane.FIRST);
    Shape shape = new Shape(side, side, 1, this == DEEP ? 4 : 1, 1);
    Random random = new Random(seed);
    Image clean = Pictures.of(shape, PixelType.FLOAT32, (x, y, plane) -> scene[y][x]);
    Image noisy =
        Pictures.of(
            shape,
            PixelType.FLOAT32,
            (x, y, plane) ->
                scene[y][x]
                    + Math.sqrt(
                            variance(
                                scene[y][x], x / (side - 1.0), y / (side - 1.0), plane.slice()))
                        * random.nextGaussian());
    return new View(processed(noisy), processed(clean));
  }

  /** The variance before any smoothing, at a place from (0, 0) to (1, 1). */
  public double variance(double brightness, double across, double down, int slice) {
    return switch (this) {
      case FLAT_FIELDED -> 40 * Math.exp(8 * (Math.pow(across - 0.5, 2) + Math.pow(down - 0.5, 2)));
      case DEEP -> 25 * Math.pow(16, slice / 3.0);
      case SPECKLE -> Math.pow(0.15 * brightness, 2);
      case PHOTOMULTIPLIER, SHIFTED -> 4 * brightness;
    };
  }

  private Image processed(Image image) {
    double[][] rows = image.read(Plane.FIRST);
    int last = rows.length - 1;
    if (this == PHOTOMULTIPLIER) {
      for (double[] row : rows) {
        for (int x = 1; x < row.length; x++) {
          row[x] += TAIL * (row[x - 1] - row[x]);
        }
      }
      return Pictures.of(image.shape(), PixelType.FLOAT32, (x, y, plane) -> rows[y][x]);
    }
    return this != SHIFTED
        ? image
        : Pictures.of(
            image.shape(),
            PixelType.FLOAT32,
            (x, y, plane) -> {
              int right = Grid.mirror(x + 1, last + 1);
              int below = Grid.mirror(y + 1, last + 1);
              return (rows[y][x] + rows[y][right] + rows[below][x] + rows[below][right]) / 4;
            });
  }
}
