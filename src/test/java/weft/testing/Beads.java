package weft.testing;

import java.util.Random;
import java.util.stream.Stream;
import weft.image.Image;
import weft.image.Plane;

/**
 * Simulated sub-resolution beads under photon noise: Gaussian spots of sd 1.5 pixels, on a lattice,
 * each shifted by a random part of a pixel.
 *
 * @param photons the mean count of one bead
 * @param background the mean count of a pixel without beads
 */
public record Beads(int perSide, double photons, double background) {
  private static final int PITCH = 24;
  private static final double WIDTH = 1.5;
  private static final double APERTURE = 4.5;

  /**
   * What aperture photometry and a centroid find, over all beads.
   *
   * @param bias the mean error of the integrated intensity, as a share of the true one
   * @param scatter its standard deviation, likewise
   * @param position the RMS error of the centroid, in pixels
   */
  public record Measured(double bias, double scatter, double position) {}

  /** The image without noise. */
  public Image clean() {
    double[][] shifts = shifts();
    return Pictures.of(
        perSide * PITCH,
        perSide * PITCH,
        (x, y) -> {
          double[] shift = shifts[(int) y / PITCH * perSide + (int) x / PITCH];
          double squared =
              Math.pow(x % PITCH - PITCH / 2 - shift[0], 2)
                  + Math.pow(y % PITCH - PITCH / 2 - shift[1], 2);
          return background
              + photons / (2 * Math.PI * WIDTH * WIDTH) * Math.exp(-squared / (2 * WIDTH * WIDTH));
        });
  }

  /** Measures each bead in an aperture of three widths, above the true background. */
  public Measured measure(Image image) {
    double[][] rows = image.read(Plane.FIRST);
    double[][] truth = clean().read(Plane.FIRST);
    int count = perSide * perSide;
    double errors = 0;
    double squares = 0;
    double displacements = 0;
    for (int bead = 0; bead < count; bead++) {
      double[] found = moments(rows, bead);
      double[] expected = moments(truth, bead);
      double error = found[0] / expected[0] - 1;
      errors += error / count;
      squares += error * error / count;
      displacements +=
          (Math.pow(found[1] - expected[1], 2) + Math.pow(found[2] - expected[2], 2)) / count;
    }
    return new Measured(errors, Math.sqrt(squares - errors * errors), Math.sqrt(displacements));
  }

  /** The integrated intensity, and the centroid along x and y. */
  private double[] moments(double[][] rows, int bead) {
    int middleX = bead % perSide * PITCH + PITCH / 2;
    int middleY = bead / perSide * PITCH + PITCH / 2;
    double[] sums = new double[3];
    for (int dy = -5; dy <= 5; dy++) {
      for (int dx = -5; dx <= 5; dx++) {
        double value =
            Math.hypot(dx, dy) <= APERTURE ? rows[middleY + dy][middleX + dx] - background : 0;
        sums[0] += value;
        sums[1] += dx * value;
        sums[2] += dy * value;
      }
    }
    return new double[] {sums[0], sums[1] / sums[0], sums[2] / sums[0]};
  }

  private double[][] shifts() {
    Random random = new Random(perSide);
    return Stream.generate(
            () -> new double[] {random.nextDouble() - 0.5, random.nextDouble() - 0.5})
        .limit(perSide * perSide)
        .toArray(double[][]::new);
  }
}
