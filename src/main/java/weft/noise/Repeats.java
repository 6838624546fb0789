package weft.noise;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.LeastSquares;
import weft.kernel.Monitor;
import weft.kernel.Statistics;
import weft.support.OptionException;

/**
 * Measures noise from repeated exposures of a still scene. Their differences hold no texture, so
 * nothing need be assumed of the picture; they also hold no fixed pattern.
 */
public final class Repeats {
  /** Differences that are so many times larger where the picture is busiest show motion. */
  private static final double MOTION = 1.8;

  private static final float[] ALL = Block.band(0, 2 * Block.SIDE, Block.WHITE);

  private static final int[] NEIGHBOURS = {1, -1, 2, -2, 3, -3, 4, -4};

  private Repeats() {}

  /**
   * The noise of a channel. Each frame is compared with the next, or where there is only one, each
   * slice.
   */
  public static NoiseEstimate estimate(Image image, int channel, Monitor monitor) {
    Shape shape = image.shape();
    boolean overTime = shape.frames() > 1;
    int exposures = overTime ? shape.frames() : shape.slices();
    if (exposures < 2) {
      throw new OptionException(
          "repeats",
          "this image has one plane. Put two or more exposures in one stack, or leave it out.");
    }
    boolean light = !image.metadata().scale().isHeightMap();
    Sample sample = Sample.of(image, channel, monitor).withObjects(image, channel, monitor);
    List<Window> means = new ArrayList<>();
    IdentityHashMap<Window, double[][]> differences = new IdentityHashMap<>();
    for (Window window : sample.windows()) {
      monitor.checkCancelled();
      double[][] next = otherExposure(image, window, overTime, exposures);
      Window mean =
          new Window(window.plane(), window.x(), window.y(), mean(window.rows(), next), Form.FLAT);
      means.add(mean);
      differences.put(mean, difference(window.rows(), next, mean.rows(), light));
    }
    // Exposures are alike by definition, so the map has no factor for them.
    Shape scene = new Shape(shape.width(), shape.height(), 1, overTime ? shape.slices() : 1, 1);
    return fit(Sample.of(means, shape.width(), shape.height()), differences, scene, light);
  }

  /** The window in the nearest plane that is no copy of it: cameras do repeat a frame. */
  private static double[][] otherExposure(
      Image image, Window window, boolean overTime, int exposures) {
    Plane own = window.plane();
    int index = overTime ? own.frame() : own.slice();
    for (int offset : NEIGHBOURS) {
      int other = index + offset;
      if (other >= 0 && other < exposures) {
        Plane plane =
            new Plane(own.channel(), overTime ? own.slice() : other, overTime ? other : 0);
        double[][] rows =
            image.read(plane, window.x(), window.y(), window.width(), window.height());
        if (differ(window.rows(), rows)) {
          return rows;
        }
      }
    }
    return window.rows();
  }

  private static boolean differ(double[][] first, double[][] second) {
    for (int y = 0; y < first.length; y++) {
      for (int x = 0; x < first[y].length; x++) {
        if (Math.abs(first[y][x] - second[y][x]) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static NoiseEstimate fit(
      Sample sample, IdentityHashMap<Window, double[][]> differences, Shape scene, boolean light) {
    double origin = sample.typicalValue();
    double unit = rootMeanSquare(sample, differences);
    if (!(unit > 1e-12 * (sample.max() - sample.min()))) {
      return NoiseEstimate.NONE;
    }
    Blocks blocks =
        new Blocks(
            sample,
            origin,
            unit,
            window -> grid(differences.getOrDefault(window, window.rows()), unit));
    List<Block> noisy = NoiseEstimator.withoutPadding(blocks);
    if (noisy.size() < NoiseEstimator.FEWEST_BLOCKS) {
      return NoiseEstimate.white(unit, Verdict.ROUGH);
    }
    List<Block> usable = NoiseEstimator.withoutClipping(noisy, sample, light);
    Gauge gauge =
        new Gauge(
            usable, Block.band(Block.TEXTURE_ORDER + 1, 2 * Block.SIDE, Block.WHITE), Double.NaN);
    Levels levels = new Levels(usable, gauge, scene, sample.windows().size(), light);
    Spectrum spectrum = Spectrum.ofPure(new Strata(usable, levels.variances(), true));
    NoiseEstimate estimate = NoiseEstimator.summed(noisy, levels, spectrum, Verdict.GOOD);
    boolean moved = moved(blocks.all(), new Blocks(sample, origin, unit).all(), estimate.noise());
    double[] variances = estimate.variances().clone();
    for (int bin = 0; bin < variances.length; bin++) {
      variances[bin] *= spectrum.scale();
    }
    return new NoiseEstimate(
            estimate.noise(), estimate.means(), variances, moved ? Verdict.MOVED : Verdict.GOOD)
        .inImageUnits(origin, unit);
  }

  /** Compares the differences in the busiest quarter of the picture's blocks with the quietest. */
  private static boolean moved(List<Block> differences, List<Block> picture, Noise noise) {
    double[] details = new double[picture.size()];
    for (int index = 0; index < details.length; index++) {
      details[index] = picture.get(index).texture() / picture.get(index).variance(noise);
    }
    double quiet = Statistics.quantile(details, 0.25);
    double busy = Statistics.quantile(details, 0.75);
    double balance = 0;
    for (int index = 0; index < details.length; index++) {
      double energy = differences.get(index).energy(ALL) / picture.get(index).variance(noise);
      balance +=
          (details[index] >= busy ? energy : 0) - (details[index] <= quiet ? MOTION * energy : 0);
    }
    return balance > 0;
  }

  private static double[][] mean(double[][] first, double[][] second) {
    double[][] mean = new double[first.length][first[0].length];
    for (int y = 0; y < mean.length; y++) {
      for (int x = 0; x < mean[y].length; x++) {
        mean[y][x] = Grid.isMeasured(second[y][x]) ? (first[y][x] + second[y][x]) / 2 : Double.NaN;
      }
    }
    return mean;
  }

  /**
   * (first - second) / √2, less what a change of offset, tilt and, for light, brightness explains.
   * The last is a multiple of the mean, whose noise is independent of the difference's.
   */
  private static double[][] difference(
      double[][] first, double[][] second, double[][] mean, boolean light) {
    double centre = 0;
    int count = 0;
    for (double[] row : mean) {
      for (double value : row) {
        centre += Double.isNaN(value) ? 0 : (value - centre) / ++count;
      }
    }
    LeastSquares problem = new LeastSquares(4);
    for (int y = 0; y < mean.length; y++) {
      for (int x = 0; x < mean[y].length; x++) {
        if (!Double.isNaN(mean[y][x])) {
          problem.add(
              new double[] {1, x, y, light ? mean[y][x] - centre : 0},
              first[y][x] - second[y][x],
              1);
        }
      }
    }
    double[] fit = problem.solve();
    double[][] difference = new double[mean.length][mean[0].length];
    for (int y = 0; y < mean.length; y++) {
      for (int x = 0; x < mean[y].length; x++) {
        double change = fit[0] + fit[1] * x + fit[2] * y + fit[3] * (mean[y][x] - centre);
        difference[y][x] = (first[y][x] - second[y][x] - change) / Math.sqrt(2);
      }
    }
    return difference;
  }

  private static double rootMeanSquare(
      Sample sample, IdentityHashMap<Window, double[][]> differences) {
    double sum = 0;
    long count = 0;
    for (Window window : sample.windows()) {
      for (double[] row : differences.getOrDefault(window, new double[0][])) {
        for (double value : row) {
          sum += Double.isNaN(value) ? 0 : value * value;
          count += Double.isNaN(value) ? 0 : 1;
        }
      }
    }
    return count == 0 ? 0 : Math.sqrt(sum / count);
  }

  private static Grid grid(double[][] rows, double unit) {
    Grid grid = new Grid(rows[0].length, rows.length);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        grid.row(y)[x] = Grid.bounded(rows[y][x] / unit);
      }
    }
    return grid;
  }
}
