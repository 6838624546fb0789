package weft.noise;

import java.util.List;
import weft.kernel.LeastSquares;

/**
 * Fits one factor of the map, over place, depth or time. It stands only where the readings differ
 * by far more than chance and texture explain.
 */
final class MapFit {
  /** Readings that a constant fits better than this need no map. */
  private static final double EVIDENT_MISFIT = 3;

  private static final double LEAST_CONTRAST = 1.4;

  /** Texture comes in patches. Uneven noise is so smooth that a stiff mesh leaves this at most. */
  private static final double STIFF_LEFTOVER = 0.45;

  /** Penalties on the logarithms. This one leaves little but a paraboloid, as of vignetting. */
  private static final double[] STIFF = {-40, 120, -120, 40};

  private static final double[] SUPPLE = {-6, 18, -18, 6};

  /** Each plane is an exposure of its own, and may differ from the next. */
  private static final double[] LOOSE = {0.5, -1, 0.5};

  /** Away from all readings, this levels the mesh out. */
  private static final double[] SLOPE = {-0.5, 0.5};

  /** A mesh goes no further than this beyond its readings, in logarithms. */
  private static final double OVERSHOOT = 1;

  private static final double USUAL_STEEPENING = 0.1;

  private static final int REWEIGHTINGS = 3;

  private MapFit() {}

  /** The factor over a plane, on so many nodes each way. */
  static Mesh overPlace(List<Reading> readings, int nodes, boolean onlySmooth) {
    double misfit = evenMisfit(readings);
    if (misfit < EVIDENT_MISFIT
        || (onlySmooth
            && misfit(readings, fit(readings, nodes, nodes, STIFF)) > STIFF_LEFTOVER * misfit)) {
      return Mesh.EVEN;
    }
    return ifWorthwhile(fit(readings, nodes, nodes, SUPPLE));
  }

  /** The factor over slices or frames. */
  static Mesh overPlanes(List<Reading> readings, int nodes) {
    return evenMisfit(readings) < EVIDENT_MISFIT
        ? Mesh.EVEN
        : ifWorthwhile(fit(readings, nodes, 1, LOOSE));
  }

  /**
   * How much more the map counts in the dark: the c of log value = a + b x + b' y + c x y, for
   * readings at the darkness x and the map's logarithm y.
   */
  static double steepening(List<Reading> readings) {
    LeastSquares problem = new LeastSquares(4);
    for (Reading reading : readings) {
      problem.add(
          new double[] {1, reading.x(), reading.y(), reading.x() * reading.y()},
          Math.log(reading.value()),
          reading.weight(1));
    }
    for (int unknown = 0; unknown < 4; unknown++) {
      double[] alone = new double[4];
      alone[unknown] = 1;
      problem.add(alone, 0, 1 / (USUAL_STEEPENING * USUAL_STEEPENING));
    }
    return problem.solve()[3];
  }

  private static Mesh ifWorthwhile(Mesh mesh) {
    return mesh.contrast() > LEAST_CONTRAST ? mesh : Mesh.EVEN;
  }

  private static double evenMisfit(List<Reading> readings) {
    if (readings.size() < 2) {
      return 0;
    }
    double level = Reading.level(readings);
    return Reading.misfit(readings, reading -> level);
  }

  private static double misfit(List<Reading> readings, Mesh mesh) {
    return Reading.misfit(readings, reading -> mesh.at(reading.x(), reading.y()));
  }

  /** Reweighted least squares on the logarithms, with a penalty on their bending. */
  private static Mesh fit(List<Reading> readings, int columns, int rows, double[] bending) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Reading reading : readings) {
      least = Math.min(least, Math.log(reading.value()) - OVERSHOOT);
      most = Math.max(most, Math.log(reading.value()) + OVERSHOOT);
    }
    Mesh mesh = Mesh.EVEN;
    for (int round = 0; round < REWEIGHTINGS; round++) {
      LeastSquares problem = new LeastSquares(columns * rows);
      for (Reading reading : readings) {
        double fitted = round == 0 ? 0.999 * reading.value() : mesh.at(reading.x(), reading.y());
        problem.add(
            shares(reading, columns, rows), Math.log(reading.value()), reading.weight(fitted));
      }
      penalise(problem, columns, rows, bending);
      double[] solution = problem.solve();
      double[][] logs = new double[rows][columns];
      for (int node = 0; node < solution.length; node++) {
        logs[node / columns][node % columns] = Math.max(least, Math.min(most, solution[node]));
      }
      mesh = new Mesh(logs);
    }
    return mesh;
  }

  private static double[] shares(Reading reading, int columns, int rows) {
    double[] shares = new double[columns * rows];
    for (int node = 0; node < shares.length; node++) {
      int row = node / columns;
      shares[node] =
          Math.max(0, 1 - Math.abs(reading.x() * (columns - 1) - node % columns))
              * Math.max(0, 1 - Math.abs(reading.y() * (rows - 1) - row));
    }
    return shares;
  }

  private static void penalise(LeastSquares problem, int columns, int rows, double[] bending) {
    for (int node = 0; node < columns * rows; node++) {
      for (int step : new int[] {1, columns}) {
        int room = step == 1 && columns > 1 ? columns - node % columns : rows - node / columns;
        for (double[] taps : new double[][] {SLOPE, bending}) {
          if (taps.length <= room) {
            double[] terms = new double[columns * rows];
            for (int tap = 0; tap < taps.length; tap++) {
              terms[node + tap * step] = taps[tap];
            }
            problem.add(terms, 0, 1);
          }
        }
      }
    }
  }
}
