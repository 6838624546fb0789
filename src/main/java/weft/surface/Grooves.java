package weft.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import weft.kernel.Monitor;

/**
 * Separates a surface's grooves from the rest. Grooves are long, so each direction's are fitted
 * along it; they are sparse and lie below the plateau, so elsewhere nothing is taken; and where two
 * cross, one of them made the surface, so their depths are not added.
 *
 * <p>Directions are added one at a time, for as long as one stands out in what is left.
 */
public final class Grooves {
  private static final int MOST_COURSES = 8;

  /** The search ends after so many directions that stood out, but held no groove. */
  private static final int MOST_BARREN = 4;

  /** The map, the plateau, each course's depths, and the sheared copies of one fit. */
  public static final int BYTES_PER_POINT = (14 + MOST_COURSES) * Double.BYTES;

  /** A map needs so many points along each axis. */
  public static final int LEAST_SIDE = 40;

  private static final int FINAL_ROUNDS = 2;
  private static final int NOBODY = -1;

  /** The standard deviation in pixels of the patch in which courses compete for a point. */
  private static final double PATCH = 1.2;

  /** "No groove" must fit better by this share, or it would speckle the flanks. */
  private static final double DOUBT = 1;

  /** Courses whose grooves are within so many degrees are one family. */
  private static final double ALIKE = 5;

  /** The least roughness, as a share of the map's range: that of a surface drawn without any. */
  private static final double SMOOTHEST = 2e-3;

  /**
   * Grooves of one direction, in the map's units.
   *
   * @param angle in degrees anticlockwise from x, as the map is shown
   * @param depth the mean depth of their bottoms below the plateau
   * @param width their mean width at half that depth
   * @param area their share of the measured points
   */
  public record Family(double angle, double depth, double width, double area) {}

  private final List<Course> courses = new ArrayList<>();
  private final Plateau plateau;
  private final Monitor monitor;
  private final double[][] depths;
  private final byte[][] owners;
  private final double leastRoughness;
  private HeightMap relief;
  private double roughness;

  /**
   * Finds the grooves of a map, which it changes.
   *
   * @param cutoff waves longer than this belong to the plateau; NaN chooses it
   */
  public Grooves(HeightMap map, double cutoff, Monitor whole) {
    this.monitor =
        new Monitor.Forwarding(whole) {
          @Override
          public void progress(double fraction) {
            checkCancelled();
          }
        };
    new Flattening(Level.POLY2, null, null, true).apply(map, monitor);
    this.plateau = new Plateau(map, cutoff, monitor);
    this.relief = plateau.relief();
    this.depths = new double[map.height()][map.width()];
    this.owners = new byte[map.height()][map.width()];
    this.leastRoughness = SMOOTHEST * Math.max(0, -Moments.of(relief).lowest());
    this.roughness = Math.max(leastRoughness, Plateau.spread(relief));
    assign();
    List<Double> barren = new ArrayList<>();
    while (courses.size() < MOST_COURSES && barren.size() < MOST_BARREN) {
      List<Double> tried = new ArrayList<>(barren);
      courses.forEach(course -> tried.add(course.angle()));
      whole.progress(1 - 2.0 / (2 + tried.size()));
      OptionalDouble angle = GrooveSearch.strongest(rest(), tried, monitor);
      if (angle.isEmpty()) {
        break;
      }
      if (!add(angle.getAsDouble())) {
        barren.add(angle.getAsDouble());
      }
    }
    for (int round = 0; round < FINAL_ROUNDS && !courses.isEmpty(); round++) {
      refit();
    }
  }

  private boolean add(double angle) {
    Course course = Course.fit(relief, angle, depths, roughness, monitor);
    if (course.length() < GrooveSearch.shortestGroove(relief) / 2.0) {
      return false;
    }
    courses.add(course);
    assign();
    refit();
    return true;
  }

  private void refit() {
    plateau.refit(depths, monitor);
    relief = plateau.relief();
    roughness = Math.max(leastRoughness, Plateau.spread(rest()));
    for (int index = 0; index < courses.size(); index++) {
      courses.set(
          index,
          Course.fit(relief, courses.get(index).angle(), othersThan(index), roughness, monitor));
    }
    assign();
  }

  private HeightMap rest() {
    return relief.copy().subtract(depths);
  }

  private double[][] othersThan(int course) {
    double[][] others = new double[relief.height()][relief.width()];
    for (int y = 0; y < others.length; y++) {
      for (int x = 0; x < relief.width(); x++) {
        others[y][x] = owners[y][x] == course ? 0 : depths[y][x];
      }
    }
    return others;
  }

  /** Gives each point to the course that fits the patch around it best, or to none. */
  private void assign() {
    double[][] best = misfit(relief.copy());
    for (int y = 0; y < best.length; y++) {
      Sums.addScaled(best[y], DOUBT, best[y], 0, relief.width());
      Arrays.fill(depths[y], 0);
      Arrays.fill(owners[y], (byte) NOBODY);
    }
    for (int index = 0; index < courses.size(); index++) {
      double[][] claim = courses.get(index).depths();
      double[][] misfit = misfit(relief.copy().subtract(claim));
      for (int y = 0; y < best.length; y++) {
        for (int x = 0; x < relief.width(); x++) {
          if (claim[y][x] < 0 && misfit[y][x] < best[y][x]) {
            best[y][x] = misfit[y][x];
            depths[y][x] = claim[y][x];
            owners[y][x] = (byte) index;
          }
        }
      }
    }
  }

  private double[][] misfit(HeightMap differences) {
    for (double[] row : differences.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Math.abs(row[x]);
      }
    }
    return new Regression(relief.width(), relief.height(), PATCH, PATCH, 0)
        .fit(differences.rows(), monitor);
  }

  /** The grooves alone: 0 between them, and below 0 in them. */
  public double[][] depths() {
    return depths;
  }

  /** The Sq of the points between all grooves, about the plateau. */
  public double plateauSq() {
    HeightMap between = relief.copy();
    for (Course course : courses) {
      for (int y = 0; y < between.height(); y++) {
        for (int x = 0; x < between.width(); x++) {
          between.rows()[y][x] += course.depths()[y][x] < 0 ? Double.NaN : 0;
        }
      }
    }
    Moments.centre(between);
    return Moments.of(between).sq();
  }

  /** The families, the one with the most area first. */
  public List<Family> families() {
    double[] areas = new double[courses.size()];
    double share = 1.0 / relief.count();
    for (int y = 0; y < owners.length; y++) {
      for (int x = 0; x < relief.width(); x++) {
        if (owners[y][x] != NOBODY && !Double.isNaN(relief.rows()[y][x])) {
          areas[owners[y][x]] += share;
        }
      }
    }
    List<Family> found = new ArrayList<>();
    for (int index = 0; index < areas.length; index++) {
      Course course = courses.get(index);
      double angle =
          Math.atan2(
              -Math.sin(course.angle()) * relief.dy(), Math.cos(course.angle()) * relief.dx());
      if (areas[index] > 0 && course.length() > 0) {
        found.add(
            new Family(
                Angles.halfTurn(Math.toDegrees(angle)),
                course.depth(),
                course.width(),
                areas[index]));
      }
    }
    return joined(found);
  }

  private static List<Family> joined(List<Family> found) {
    Comparator<Family> largestFirst = Comparator.comparingDouble(family -> -family.area);
    List<Family> families = new ArrayList<>();
    for (Family part : found.stream().sorted(largestFirst).toList()) {
      Family alike =
          families.stream()
              .filter(family -> Angles.between(family.angle, part.angle) < ALIKE)
              .findFirst()
              .orElse(new Family(part.angle, 0, 0, 0));
      families.remove(alike);
      double share = part.area / (part.area + alike.area);
      families.add(
          new Family(
              Angles.halfTurn(
                  alike.angle + share * Math.IEEEremainder(part.angle - alike.angle, 180)),
              alike.depth + share * (part.depth - alike.depth),
              alike.width + share * (part.width - alike.width),
              alike.area + part.area));
    }
    families.sort(largestFirst);
    return families;
  }
}
