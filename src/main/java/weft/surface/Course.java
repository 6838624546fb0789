package weft.surface;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import weft.kernel.Monitor;
import weft.surface.Furrows.Section;

/**
 * The grooves of one direction: the map, smoothed along that direction alone. Points in which
 * another groove cuts deeper have no say, so a crossing leaves no trace on either side of it.
 *
 * @param angle in radians on the grid of pixels, as measured on the grooves that were found
 * @param depths 0 outside the grooves, and below 0 in them
 * @param length of all the grooves, in pixels
 * @param depth the mean depth of their bottoms
 * @param width their mean width at half the depth, in the unit of the spacing
 */
record Course(double angle, double[][] depths, double length, double depth, double width) {
  /** The standard deviation of the window along a groove, in shortest grooves. */
  private static final double WINDOW = 0.125;

  /** A groove is at least so many roughnesses deep. */
  private static final double LEAST_DEPTH = 1.5;

  /**
   * A point that is off the groove by so many roughnesses, and this share of its depth, is no part.
   */
  private static final double OUTLIER = 4.5;

  private static final double OUTLIER_SHARE = 0.4;

  /** The range of directions, in radians, over which a family is measured. */
  private static final double FAMILY_SPAN = Math.toRadians(4.5);

  /**
   * Fits the grooves near an angle.
   *
   * @param map heights above the plateau
   * @param others the depths that grooves of other directions account for
   * @param roughness the standard deviation of what is no groove
   */
  static Course fit(
      HeightMap map, double angle, double[][] others, double roughness, Monitor monitor) {
    int shortest = GrooveSearch.shortestGroove(map);
    Shear shear = new Shear(map.width(), map.height(), angle, shortest);
    double rows = shortest / shear.pitch();
    double[][] heights = shear.apply(map.rows(), true);
    double[][] taken = shear.apply(others, false);
    double[][] fit = medians(heights, taken, roughness, (int) (rows / 2));
    Regression along = new Regression(shear.width, shear.length, 0, WINDOW * rows, 1);
    for (int round = 0; round < 2; round++) {
      for (int y = 0; y < fit.length; y++) {
        weigh(fit[y], heights[y], taken[y], roughness);
      }
      fit = along.fit(heights, fit, monitor);
    }
    for (int y = 0; y < fit.length; y++) {
      for (int x = 0; x < shear.width; x++) {
        fit[y][x] = Double.isNaN(taken[y][x]) ? Double.NaN : fit[y][x];
      }
    }
    // On a ground surface most of the roughness is grooves, and what the fit leaves is much less.
    double left = Plateau.spread(map.with(heights).subtract(fit));
    double least = LEAST_DEPTH * Math.sqrt(roughness * Math.max(left, roughness / 10));
    Furrows furrows = new Furrows(fit, least, 0.75 * rows);
    double[][] depths = shear.undo(fit, true);
    double[][] mask = shear.undo(furrows.mask, false);
    for (int y = 0; y < depths.length; y++) {
      for (int x = 0; x < map.width(); x++) {
        depths[y][x] = mask[y][x] > 0 && depths[y][x] < 0 ? depths[y][x] : 0;
      }
    }
    List<Section> own =
        commonest(
            furrows.sections().stream()
                .filter(section -> taken[section.y()][section.x()] > -section.depth() / 2)
                .toList(),
            shear);
    return new Course(
        shear.angleOf(mean(own, Section::drift)),
        depths,
        own.size() * shear.pitch(),
        mean(own, Section::depth),
        mean(own, Section::width) * shear.spacing(map.dx(), map.dy()));
  }

  /**
   * The sections around the commonest direction. The mean of all would lie between two families
   * that are only ten degrees apart.
   */
  private static List<Section> commonest(List<Section> sections, Shear shear) {
    List<Section> sorted =
        sections.stream()
            .filter(section -> Double.isFinite(section.drift()))
            .sorted(Comparator.comparingDouble(Section::drift))
            .toList();
    double span = FAMILY_SPAN * shear.pitch() * shear.pitch();
    List<Section> most = List.of();
    for (int from = 0, to = 0; from < sorted.size(); from++) {
      while (to < sorted.size() && sorted.get(to).drift() <= sorted.get(from).drift() + span) {
        to++;
      }
      most = to - from > most.size() ? sorted.subList(from, to) : most;
    }
    return most;
  }

  private static double mean(List<Section> sections, ToDoubleFunction<Section> figure) {
    return sections.stream().mapToDouble(figure).average().orElse(0);
  }

  /** Turns a row of the fit into the weights of the next one. */
  private static void weigh(double[] fit, double[] heights, double[] taken, double roughness) {
    for (int x = 0; x < fit.length; x++) {
      double limit = OUTLIER * roughness + OUTLIER_SHARE * Math.abs(fit[x]);
      double weight = new Biweight(limit).weight(heights[x] - fit[x]);
      boolean cutDeeper = taken[x] < Math.min(0, fit[x]) - roughness / 2;
      fit[x] = cutDeeper ? Math.min(weight, Biweight.LEAST) : weight;
    }
  }

  /** A first fit: running medians of the points that no other groove accounts for, else of all. */
  private static double[][] medians(
      double[][] heights, double[][] taken, double roughness, int radius) {
    int step = Math.max(1, radius / 4);
    int skip = Math.max(1, radius / 12);
    double[][] medians = new double[heights.length][];
    double[] values = new double[2 * radius + 1];
    for (int start = 0; start < heights.length; start += step) {
      double[] row = new double[heights[0].length];
      int from = Math.max(0, start + step / 2 - radius);
      int to = Math.min(heights.length, start + step / 2 + radius + 1);
      for (int x = 0; x < row.length; x++) {
        int count = 0;
        for (int y = from; y < to; y += skip) {
          boolean free = taken[y][x] > -roughness || heights[y][x] < taken[y][x] - 3 * roughness;
          if (free && !Double.isNaN(heights[y][x])) {
            values[count++] = heights[y][x];
          }
        }
        Arrays.sort(values, 0, count);
        row[x] = count < 3 ? 0 : values[count / 2];
      }
      for (int y = start; y < Math.min(heights.length, start + step); y++) {
        medians[y] = row.clone();
      }
    }
    return medians;
  }
}
