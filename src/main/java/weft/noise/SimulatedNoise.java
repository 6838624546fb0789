package weft.noise;

import java.util.Random;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelSink;
import weft.image.Selection;
import weft.image.Shape;
import weft.kernel.Monitor;

/**
 * Seeded photon and Gaussian noise. {@link Random}'s algorithms are fixed by its specification, so
 * a seed gives the same noise on every Java.
 *
 * @param gain image units per photon, or 0 for no photon noise
 */
public record SimulatedNoise(double sigma, double gain, long seed) {
  /** From this mean up, a Poisson count is drawn in parts, whose exp(-mean) does not underflow. */
  private static final double PART = 200;

  /** From this mean up, a rounded Gaussian with the Poisson law's skew stands in for it. */
  private static final double MANY_PHOTONS = 400;

  /**
   * Writes the image with noise, within its selection if it has one. Missing pixels stay missing.
   */
  public void add(Image image, PixelSink result, Monitor monitor) {
    // Nearby seeds start Random on nearly the same numbers, so the seed is scrambled first.
    Random random = new Random(((seed ^ (seed >>> 29)) * 0x9E3779B97F4A7C15L) >>> 7);
    Selection selection = image.metadata().selection();
    Shape shape = image.shape();
    double[][] rows = new double[1][shape.width()];
    for (int index = 0; index < shape.planeCount(); index++) {
      for (int y = 0; y < shape.height(); y++) {
        monitor.checkCancelled();
        image.pixels().read(shape.plane(index), 0, y, rows);
        double[] row = rows[0];
        for (int x = 0; x < row.length; x++) {
          if (Grid.isMeasured(row[x]) && (selection == null || selection.contains(x, y))) {
            double counted =
                gain > 0 && row[x] > 0 ? gain * poisson(row[x] / gain, random) : row[x];
            row[x] = counted + sigma * random.nextGaussian();
          }
        }
        result.write(shape.plane(index), 0, y, rows);
      }
    }
  }

  private static double poisson(double mean, Random random) {
    if (mean >= MANY_PHOTONS) {
      double normal = random.nextGaussian();
      return Math.rint(mean + Math.sqrt(mean) * normal + (normal * normal - 1) / 6);
    }
    if (mean > PART) {
      return poisson(mean / 2, random) + poisson(mean / 2, random);
    }
    // Inversion: step through the cumulative distribution.
    double remaining = random.nextDouble();
    double probability = StrictMath.exp(-mean);
    int count = 0;
    while (remaining > probability && probability > 0) {
      remaining -= probability;
      probability *= mean / ++count;
    }
    return count;
  }
}
