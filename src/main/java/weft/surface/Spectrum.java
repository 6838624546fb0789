package weft.surface;

import java.util.Arrays;
import java.util.stream.IntStream;
import weft.kernel.Monitor;
import weft.kernel.transform.PowerSpectrum;

/**
 * A map's power by wavelength and by direction. The outer quarters are tapered, or the borders
 * would show as a lay at 0 and 90 degrees. Holes count as the mean height.
 */
public final class Spectrum {
  /** The angular spectrum has a value for each half degree. */
  public static final int DIRECTIONS = 360;

  private static final double TAPERED = 0.25;

  /** A peak ends at this share of its height above the mean. */
  private static final double PEAK_FOOT = 0.15;

  private static final int RINGS_PER_DECADE = 16;

  /** Near the origin a cell spans many directions, and is cut into at most so many parts a side. */
  private static final int MOST_PARTS = 24;

  private final PowerSpectrum power;
  private final double[] shares;
  private final double stepX;
  private final double stepY;
  private final double lowest;
  private final double highest;

  /** From a cell's power to the density whose integral over all frequencies is Sq². */
  private final double toDensity;

  /** The mean density in rings of frequency, against the rings' wavelengths. */
  public record Radial(double[] wavelengths, double[] densities) {}

  /** Of a map whose mean is 0. */
  Spectrum(HeightMap map, double sq, Monitor monitor) {
    double[] taperX = taper(map.width());
    double[] taperY = taper(map.height());
    double[] squares = new double[map.height()];
    this.power =
        new PowerSpectrum(
            map.height(),
            map.width(),
            map.height(),
            (row, y) ->
                squares[y] =
                    taperY[y] * taperY[y] * load(map.rows()[y], taperX, taperY[y] / sq, row));
    this.stepX = 1 / (power.width() * map.dx());
    this.stepY = 1 / (power.height() * map.dy());
    this.lowest = Math.max(stepX, stepY);
    this.highest = 0.5 / Math.max(map.dx(), map.dy());
    this.toDensity = sq * sq * map.dx() * map.dy() / Arrays.stream(squares).sum();
    this.shares = sumByDirection(monitor);
  }

  /** Returns the sum of the taper's squares over the measured points. */
  private static double load(double[] heights, double[] taper, double factor, float[] row) {
    double squares = 0;
    for (int x = 0; x < heights.length; x++) {
      if (!Double.isNaN(heights[x])) {
        row[x] = (float) (factor * taper[x] * heights[x]);
        squares += taper[x] * taper[x];
      }
    }
    return squares;
  }

  private static double[] taper(int length) {
    double[] taper = new double[length];
    for (int i = 0; i < length; i++) {
      double edge = Math.min(i + 0.5, length - i - 0.5) / (TAPERED * length);
      taper[i] = edge < 1 ? 0.5 - 0.5 * Math.cos(Math.PI * edge) : 1;
    }
    return taper;
  }

  /** The frequency of a column's value, in steps. */
  private int signed(int y) {
    return 2 * y > power.height() ? y - power.height() : y;
  }

  /** The other half of the plane mirrors this one, and the first and last columns themselves. */
  private double shareOf(int x) {
    return x == 0 || 2 * x == power.width() ? 0.5 : 1;
  }

  /**
   * The share of the power in each direction of the lay, which lies across its waves: from 0 to 180
   * degrees anticlockwise from x, as the map is shown.
   */
  public double[] angular() {
    return shares.clone();
  }

  private double[] sumByDirection(Monitor monitor) {
    double[] sums = new double[DIRECTIONS];
    power.forEachColumn(monitor, (column, x) -> addColumn(sums, column, x));
    double total = Arrays.stream(sums).sum();
    double[] smooth = new double[DIRECTIONS];
    Arrays.setAll(
        smooth, i -> (around(sums, i - 1) + 2 * sums[i] + around(sums, i + 1)) / (4 * total));
    return smooth;
  }

  private void addColumn(double[] sums, float[] column, int x) {
    double fine = lowest * DIRECTIONS / Math.PI;
    double right = x * stepX;
    double share = shareOf(x);
    for (int y = x == 0 ? 1 : 0; y < power.height(); y++) {
      double down = signed(y) * stepY;
      if (right * right + down * down > fine * fine) {
        addToward(sums, right, down, share * column[y]);
      } else {
        double parts = Math.min(MOST_PARTS, fine / Math.sqrt(right * right + down * down));
        addInParts(sums, x, signed(y), parts, share * column[y]);
      }
    }
  }

  private void addInParts(double[] sums, int x, int y, double parts, double power) {
    int partsX = (int) Math.ceil(parts * stepX / lowest);
    int partsY = (int) Math.ceil(parts * stepY / lowest);
    for (int j = 0; j < partsY; j++) {
      for (int i = 0; i < partsX; i++) {
        addToward(
            sums,
            (x + (i + 0.5) / partsX - 0.5) * stepX,
            (y + (j + 0.5) / partsY - 0.5) * stepY,
            power / (partsX * partsY));
      }
    }
  }

  /** Rows run down, so the lay of the waves (right, down) has the angle atan(right / down). */
  private static void addToward(double[] sums, double right, double down, double power) {
    double angle =
        Math.abs(right) <= Math.abs(down) ? atan(right / down) : Math.PI / 2 - atan(down / right);
    double place = angle * (DIRECTIONS / Math.PI) + DIRECTIONS;
    int before = (int) place;
    sums[before % DIRECTIONS] += power * (before + 1 - place);
    sums[(before + 1) % DIRECTIONS] += power * (place - before);
  }

  /** For -1 to 1, to 1e-5 (Abramowitz and Stegun 4.4.47). Java's own would double the time. */
  private static double atan(double t) {
    double s = t * t;
    return t * (0.9998660 + s * (-0.3302995 + s * (0.1801410 + s * (-0.0851330 + s * 0.0208351))));
  }

  private static double around(double[] values, int index) {
    return values[Math.floorMod(index, values.length)];
  }

  /** Std, in degrees: the centre of mass of the angular spectrum's highest peak. */
  double direction() {

    int peak = 0;
    for (int i = 1; i < DIRECTIONS; i++) {
      peak = shares[i] > shares[peak] ? i : peak;
    }
    double foot = PEAK_FOOT * shares[peak] + (1 - PEAK_FOOT) / DIRECTIONS;
    double total = shares[peak] - foot;
    double moment = 0;
    for (int side : new int[] {-1, 1}) {
      for (int i = side;
          Math.abs(i) < DIRECTIONS / 4 && around(shares, peak + i) > foot;
          i += side) {
        total += around(shares, peak + i) - foot;
        moment += i * (around(shares, peak + i) - foot);
      }
    }
    return Angles.halfTurn((peak + moment / total) * 180 / DIRECTIONS);
  }

  /** In the map's units: a density is a height squared times a distance squared. */
  public Radial radial() {
    int rings = (int) Math.max(0, RINGS_PER_DECADE * Math.log10(highest / lowest)) + 1;
    double[] powers = new double[rings];
    double[] frequencies = new double[rings];
    double[] cells = new double[rings];
    power.forEachColumn(
        Monitor.NONE,
        (column, x) -> {
          for (int y = 0; y < power.height(); y++) {
            double frequency = Math.sqrt(Math.pow(x * stepX, 2) + Math.pow(signed(y) * stepY, 2));
            if (frequency >= lowest && frequency <= highest) {
              int ring = (int) (RINGS_PER_DECADE * Math.log10(frequency / lowest));
              powers[ring] += shareOf(x) * column[y];
              frequencies[ring] += shareOf(x) * frequency;
              cells[ring] += shareOf(x);
            }
          }
        });
    int[] filled = IntStream.range(0, rings).filter(ring -> powers[ring] > 0).toArray();
    return new Radial(
        Arrays.stream(filled).mapToDouble(ring -> cells[ring] / frequencies[ring]).toArray(),
        Arrays.stream(filled)
            .mapToDouble(ring -> toDensity * powers[ring] / cells[ring])
            .toArray());
  }
}
