package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import weft.image.Plane;
import weft.image.Shape;

/**
 * The variance of each block: a curve over brightness times a map over place, depth and time. Each
 * part is fitted in turn to what the others leave.
 *
 * <p>Blocks are binned by their own mean, which for photon noise is their photon count: choosing
 * quiet ones cannot favour dark ones.
 */
final class Levels {
  private static final int BINS = 24;
  private static final int BLOCKS_IN_GROUP = 60;

  /** A bin of this many blocks ends early if it spans more than its share of the brightness. */
  private static final int FEWEST_IN_BIN = 12;

  private static final double WIDEST_BIN = 0.125;
  private static final int MOST_CELLS = 8;
  private static final int MOST_PLANE_GROUPS = 64;

  /** Unless every plane was sampled, a group of planes needs so many windows to be typical. */
  private static final int WINDOWS_IN_GROUP = 4;

  /** The steepening is read in so many classes of brightness, times as many of the map. */
  private static final int CLASSES = 5;

  private static final int ROUNDS = 5;
  private static final int LINE_ROUNDS = 3;

  private static final int BRIGHTNESS = 0;
  private static final int PLACE = 1;
  private static final int DEPTH = 2;
  private static final int TIME = 3;

  private final List<Block> blocks;
  private final Gauge gauge;
  private final Shape shape;
  private final int windows;

  /** For each part, its factor in each block's variance. */
  private final double[][] factors;

  private final Mesh[] meshes = {Mesh.EVEN, Mesh.EVEN, Mesh.EVEN, Mesh.EVEN};
  private VarianceCurve curve = VarianceCurve.constant(1);
  private double steepening;
  private List<Reading> readings = List.of();

  /**
   * Measures blocks that are sorted by brightness.
   *
   * @param windows how many windows of the image the blocks are from
   * @param light whether the values are intensities. The noise of heights is one level in each
   *     plane, for what changes with height or place is roughness
   */
  Levels(List<Block> blocks, Gauge gauge, Shape shape, int windows, boolean light) {
    this.blocks = blocks;
    this.gauge = gauge;
    this.shape = shape;
    this.windows = windows;
    factors = new double[meshes.length][blocks.size()];
    for (double[] part : factors) {
      Arrays.fill(part, 1);
    }
    List<int[]> bins = bins();
    fitCurve(bins, light);
    if (curve.isBent()) {
      tryLineAndMap(bins);
    }
    for (int round = 0; round < ROUNDS; round++) {
      boolean wasEven = map().isEven();
      if (light) {
        fitPlace(true);
      }
      fitPlanes(DEPTH, shape.slices(), round == 0);
      fitPlanes(TIME, shape.frames(), round == 0);
      if (wasEven && map().isEven()) {
        break;
      }
      fitCurve(bins, light);
      if (round < 2) {
        fitSteepening();
      }
    }
  }

  VarianceCurve curve() {
    return curve;
  }

  NoiseMap map() {
    return new NoiseMap(
        meshes[PLACE],
        meshes[DEPTH],
        meshes[TIME],
        steepening,
        shape.width(),
        shape.height(),
        shape.slices(),
        shape.frames());
  }

  /** Whether it is a constant, or a rising line, with no map: texture seldom passes for those. */
  boolean isPlain() {
    return !curve.isBent() && curve.chord() >= 0 && map().isEven();
  }

  /** What the curve was fitted to. */
  List<Reading> readings() {
    return readings;
  }

  /** Each block's variance. */
  double[] variances() {
    return without(-1);
  }

  private double[] without(int left) {
    double[] product = new double[blocks.size()];
    Arrays.fill(product, 1);
    for (int part = 0; part < factors.length; part++) {
      for (int index = 0; part != left && index < product.length; index++) {
        product[index] *= factors[part][index];
      }
    }
    for (int index = 0; steepening > 0 && index < product.length; index++) {
      double factor = mapFactor(index);
      product[index] *= NoiseMap.steepened(factor, share(index), steepening) / factor;
    }
    return product;
  }

  private double mapFactor(int index) {
    return factors[PLACE][index] * factors[DEPTH][index] * factors[TIME][index];
  }

  private double share(int index) {
    return factors[BRIGHTNESS][index] / curve.top();
  }

  private void fitSteepening() {
    if (curve.chord() <= 0) {
      steepening = 0;
      return;
    }
    double[] darkness = new double[blocks.size()];
    double[] logs = new double[blocks.size()];
    for (int index = 0; index < logs.length; index++) {
      darkness[index] = Math.max(0, -Math.log(share(index)));
      logs[index] = Math.log(mapFactor(index));
    }
    int[] labels = classes(darkness);
    int[] others = classes(logs);
    Arrays.setAll(labels, index -> CLASSES * labels[index] + others[index]);
    double[] expected = variances();
    List<Reading> found =
        gauge.read(groups(labels, CLASSES * CLASSES), darkness, logs, expected, expected);
    steepening = Math.max(0, Math.min(1, steepening + MapFit.steepening(found)));
  }

  /** Each value's class, of equally wide ones. */
  private static int[] classes(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double width = (range.getMax() - range.getMin()) / CLASSES + Double.MIN_NORMAL;
    int[] classes = new int[values.length];
    Arrays.setAll(
        classes, index -> Math.min(CLASSES - 1, (int) ((values[index] - range.getMin()) / width)));
    return classes;
  }

  private void fitCurve(List<int[]> bins, boolean light) {
    double[] means = new double[blocks.size()];
    for (int index = 0; index < means.length; index++) {
      means[index] = blocks.get(index).mean();
    }
    readings = gauge.read(bins, means, means, variances(), without(BRIGHTNESS));
    setCurve(light ? CurveFit.of(readings) : VarianceCurve.constant(Reading.level(readings)));
  }

  private void setCurve(VarianceCurve fitted) {
    curve = fitted;
    for (int index = 0; index < blocks.size(); index++) {
      factors[BRIGHTNESS][index] = curve.at(blocks.get(index).mean());
    }
  }

  /**
   * Where brightness goes with place, as in one cell under vignetting, a curve bends to what is the
   * map's. If a map makes it straight, that is the simpler account.
   */
  private void tryLineAndMap(List<int[]> bins) {
    for (int round = 0; round < LINE_ROUNDS && (round == 0 || !map().isEven()); round++) {
      setCurve(CurveFit.line(readings));
      // The first line is still off, and leaves a rough map.
      fitPlace(round > 0);
      fitCurve(bins, true);
    }
    if (!map().isEven() && (curve.isBent() || curve.chord() <= 0)) {
      meshes[PLACE] = Mesh.EVEN;
      Arrays.fill(factors[PLACE], 1);
      fitCurve(bins, true);
    }
  }

  private void fitPlace(boolean onlySmooth) {
    int cells = (int) Math.min(MOST_CELLS, Math.sqrt(blocks.size() / (double) BLOCKS_IN_GROUP));
    if (cells < 3) {
      return;
    }
    double[] x = new double[blocks.size()];
    double[] y = new double[blocks.size()];
    int[] labels = new int[blocks.size()];
    for (int index = 0; index < x.length; index++) {
      x[index] = Mesh.position(blocks.get(index).x(), shape.width());
      y[index] = Mesh.position(blocks.get(index).y(), shape.height());
      labels[index] = ((int) (y[index] * cells)) * cells + (int) (x[index] * cells);
    }
    List<Reading> found =
        gauge.read(groups(labels, cells * cells), x, y, variances(), without(PLACE));
    settle(PLACE, MapFit.overPlace(found, cells + 1, onlySmooth), x, y);
  }

  private void fitPlanes(int part, int size, boolean first) {
    boolean whole = windows == (long) shape.slices() * shape.frames();
    int nodes = Math.min(size, whole ? MOST_PLANE_GROUPS : windows / WINDOWS_IN_GROUP);
    nodes = Math.min(nodes, blocks.size() / BLOCKS_IN_GROUP);
    if (nodes < 2) {
      return;
    }
    double[] x = new double[blocks.size()];
    double[] y = new double[blocks.size()];
    int[] labels = new int[blocks.size()];
    for (int index = 0; index < x.length; index++) {
      Plane plane = blocks.get(index).window().plane();
      x[index] = Mesh.position(part == DEPTH ? plane.slice() : plane.frame(), size);
      labels[index] = (int) Math.round(x[index] * (nodes - 1));
    }
    // A noisy plane's blocks scatter in brightness, and the first curve may have bent to them.
    double[] expected = first && curve.isBent() ? without(BRIGHTNESS) : variances();
    List<Reading> found = gauge.read(groups(labels, nodes), x, y, expected, without(part));
    settle(part, MapFit.overPlanes(found, nodes), x, y);
  }

  /** Takes a mesh as a part, scaled so that its mean over the blocks is 1. */
  private void settle(int part, Mesh mesh, double[] x, double[] y) {
    double mean = 0;
    for (int index = 0; index < x.length; index++) {
      factors[part][index] = mesh.at(x[index], y[index]);
      mean += factors[part][index] / x.length;
    }
    meshes[part] = mesh;
    if (!mesh.isEven()) {
      meshes[part] = mesh.times(1 / mean);
      for (int index = 0; index < x.length; index++) {
        factors[part][index] /= mean;
      }
    }
  }

  /** Bins shrink toward the bright end, where a sparse image has few blocks and most noise. */
  private List<int[]> bins() {
    int count = blocks.size();
    int planned = Math.max(1, Math.min(BINS, count / BLOCKS_IN_GROUP));
    double widest = WIDEST_BIN * (blocks.get(count - FEWEST_IN_BIN).mean() - blocks.get(0).mean());
    int[] labels = new int[count];
    int bin = 0;
    int start = 0;
    int before = 0;
    for (int index = 0; index < count; index++) {
      double share = index / (double) count;
      int rank = (int) (planned * (planned < BINS ? share : 1 - Math.pow(1 - share, 2 / 3.0)));
      boolean full = rank > before || blocks.get(index).mean() - blocks.get(start).mean() > widest;
      if (full && index - start >= FEWEST_IN_BIN && count - index >= FEWEST_IN_BIN) {
        bin++;
        start = index;
        before = rank;
      }
      labels[index] = bin;
    }
    return groups(labels, bin + 1);
  }

  private static List<int[]> groups(int[] labels, int count) {
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    List<int[]> groups = new ArrayList<>();
    for (int size : sizes) {
      groups.add(new int[size]);
    }
    for (int index = 0; index < labels.length; index++) {
      groups.get(labels[index])[--sizes[labels[index]]] = index;
    }
    return groups;
  }
}
