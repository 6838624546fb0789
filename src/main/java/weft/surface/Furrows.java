package weft.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The grooves in a sheared map of depths, in which they run down the columns: the connected deep
 * parts that are long for their width, with their flanks.
 */
final class Furrows {
  /** A groove is at least so many times as long as it is wide at half its depth. */
  private static final double SLENDERNESS = 8;

  /** A flank ends where it is shallower than this share of the least depth. */
  private static final double FOOT = 0.1;

  private final double[][] depths;
  private final double least;
  private final int width;

  /** 1 in a groove and 0 outside. */
  final double[][] mask;

  private final List<Section> sections = new ArrayList<>();

  /**
   * A groove where it crosses a row.
   *
   * @param width at half the depth, in columns
   * @param drift how many columns a row it moves sideways
   */
  record Section(int x, int y, double depth, double width, double drift) {}

  /** Finds the parts that are deeper than {@code least}, over {@code shortest} rows or more. */
  Furrows(double[][] depths, double least, double shortest) {
    this.depths = depths;
    this.least = least;
    this.width = depths[0].length;
    this.mask = new double[depths.length][width];
    boolean[] seen = new boolean[depths.length * width];
    int[] part = new int[seen.length];
    for (int start = 0; start < seen.length; start++) {
      if (!seen[start] && depths[start / width][start % width] < -least) {
        keepIfSlender(part, flood(start, seen, part), shortest);
      }
    }
  }

  private int flood(int start, boolean[] seen, int[] part) {
    int count = 1;
    part[0] = start;
    seen[start] = true;
    for (int next = 0; next < count; next++) {
      for (int side = 0; side < 4; side++) {
        int y = part[next] / width + (side == 0 ? -1 : side == 1 ? 1 : 0);
        int x = wrap(part[next] % width + (side == 2 ? -1 : side == 3 ? 1 : 0));
        if (y >= 0 && y < depths.length && !seen[y * width + x] && depths[y][x] < -least) {
          seen[y * width + x] = true;
          part[count++] = y * width + x;
        }
      }
    }
    return count;
  }

  private void keepIfSlender(int[] part, int count, double shortest) {
    int length = Arrays.stream(part, 0, count).max().orElseThrow() / width - part[0] / width + 1;
    List<Section> own = new ArrayList<>();
    for (int i = 0; length >= shortest && i < count; i++) {
      int y = part[i] / width;
      int x = part[i] % width;
      double left = halfWidth(depths[y], x, -1);
      double right = Double.isNaN(left) ? left : halfWidth(depths[y], x, 1);
      if (!Double.isNaN(right)) {
        own.add(
            new Section(
                x, y, -depths[y][x], left + right, drift(x, y, (int) Math.min(left, right) + 1)));
      }
    }
    // Each section counts by its width, or the dimples in a broad valley would pass for grooves.
    double usualWidth =
        own.stream().mapToDouble(section -> section.width * section.width).sum()
            / own.stream().mapToDouble(Section::width).sum();
    if (length >= SLENDERNESS * usualWidth) {
      sections.addAll(own);
    } else if (meetsBorder(part, count, -1) && meetsBorder(part, count, 1)) {
      // The map's corner cut it short.
      usualWidth = SLENDERNESS;
    } else {
      return;
    }
    for (int i = 0; i < count; i++) {
      int y = part[i] / width;
      mask[y][part[i] % width] = 1;
      markFlank(y, part[i] % width, -1, usualWidth);
      markFlank(y, part[i] % width, 1, usualWidth);
    }
  }

  /** Whether a part is clearly deep where it leaves the map, upward (-1) or downward (1). */
  private boolean meetsBorder(int[] part, int count, int side) {
    for (int i = 0; i < count; i++) {
      int x = part[i] % width;
      int next = part[i] / width + side;
      if ((next < 0 || next == depths.length || Double.isNaN(depths[next][x]))
          && depths[next - side][x] < -2 * least) {
        return true;
      }
    }
    return false;
  }

  /** The shift that best turns the row above into the row below, by least squares. */
  private double drift(int middle, int y, int radius) {
    double skew = 0;
    double steepness = 0;
    for (int x = middle - radius; y > 0 && y + 1 < depths.length && x <= middle + radius; x++) {
      double across = depths[y][wrap(x + 1)] - depths[y][wrap(x - 1)];
      skew -= across * (depths[y + 1][wrap(x)] - depths[y - 1][wrap(x)]);
      steepness += across * across;
    }
    return skew / steepness;
  }

  /** The distance from a groove's bottom to half its depth; NaN if x is not the bottom. */
  private double halfWidth(double[] row, int x, int side) {
    double half = row[x] / 2;
    for (int step = 1; step < width; step++) {
      double before = row[wrap(x + side * (step - 1))];
      double depth = row[wrap(x + side * step)];
      if (depth < row[x]) {
        return Double.NaN;
      }
      if (!(depth < half)) {
        return Double.isNaN(depth) ? step : step - (depth - half) / (depth - before);
      }
    }
    return Double.NaN;
  }

  private void markFlank(int y, int from, int side, double reach) {
    for (int step = 1; step <= reach + 1; step++) {
      int x = wrap(from + side * step);
      if (!(depths[y][x] < -FOOT * least && depths[y][x] >= -least)) {
        return;
      }
      mask[y][x] = 1;
    }
  }

  private int wrap(int x) {
    return x < 0 ? x + width : x >= width ? x - width : x;
  }

  List<Section> sections() {
    return sections;
  }
}
