package weft.method.repair;

import java.io.Serializable;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Rows;

/**
 * The direction of streaks, and the shear that makes them run straight down. Cells and positions
 * are counted from the plane's corner, so that all tiles agree on them.
 *
 * @param angle degrees anticlockwise from x, as shown
 */
record Course(double angle) implements Serializable {
  /** The lines in a cell. */
  static final int CELL = 8;

  /** Streaks are sought between these frequencies across them, in cycles per pixel. */
  private static final double SLOWEST = 0.04;

  private static final double FASTEST = 0.26;

  /** A ridge is compared with the spectrum this far to either side, and at least four bins. */
  private static final double ASIDE = 0.016;

  /** The direction whose ridge in the spectrum stands out most. */
  static Course strongest(Spectrum spectrum) {
    Course best = new Course(0);
    double highest = Double.NEGATIVE_INFINITY;
    double coarse = Math.min(1, 256.0 / Math.max(spectrum.width(), spectrum.height()));
    for (int step = 0; step * coarse < 180; step++) {
      Course course = new Course(step * coarse);
      double prominence = course.prominence(spectrum);
      if (prominence > highest) {
        highest = prominence;
        best = course;
      }
    }
    double rough = best.angle;
    for (int step = -10; step <= 10; step++) {
      Course course = new Course((rough + 180 + step * coarse / 10) % 180);
      best = course.level(spectrum, 0) > best.level(spectrum, 0) ? course : best;
    }
    double axis = 90 * Math.rint(best.angle / 90);
    return Math.abs(best.angle - axis) < 0.35 * coarse ? new Course(axis % 180) : best;
  }

  /** The logarithm of the power on this direction's ridge over that beside it. */
  double prominence(Spectrum spectrum) {
    double aside = Math.max(ASIDE, 4.0 / Math.min(spectrum.width(), spectrum.height()));
    return level(spectrum, 0) - Math.max(level(spectrum, aside), level(spectrum, -aside));
  }

  private double level(Spectrum spectrum, double aside) {
    double sine = Math.sin(Math.toRadians(angle));
    double cosine = Math.cos(Math.toRadians(angle));
    int samples = Math.max(spectrum.width(), spectrum.height()) / 6 + 1;
    double sum = 0;
    double product = 1;
    for (int i = 0; i < samples; i++) {
      double across = SLOWEST + (FASTEST - SLOWEST) * i / samples;
      product *=
          spectrum.at(across * sine + aside * cosine, across * cosine - aside * sine) + 1e-12;
      // One logarithm serves eight samples.
      if (i % 8 == 7) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return (sum + Math.log(product)) / samples;
  }

  /** Whether the streaks run nearer to x than to y, so that tiles are turned first. */
  boolean isFlat() {
    return angle < 45 || angle > 135;
  }

  /** How far a streak moves sideways with each line of a turned tile. */
  double slope() {
    double radians = Math.toRadians(angle);
    return isFlat() ? -Math.tan(radians) : -Math.tan(Math.PI / 2 - radians);
  }

  /** A tile as it is seen along this course. */
  View view(Grid tile, Box place) {
    return isFlat()
        ? new View(tile, Shifts.transposed(tile), place.y(), place.x(), slope())
        : new View(tile, tile, place.x(), place.y(), slope());
  }

  /** A tile, turned if need be, whose first pixel is at (left, top). */
  record View(Grid tile, Grid turned, int left, int top, double slope) {
    Profiles profiles() {
      int cells = (top + turned.height() - 1) / CELL - top / CELL + 1;
      Profiles profiles = new Profiles(positions(), cells, CELL);
      for (int y = 0; y < turned.height(); y++) {
        int from = (int) Math.floor(start(y));
        float[] line = Shifts.resample(turned.row(y), from - start(y), turned.width() + 1);
        profiles.add((top + y) / CELL - top / CELL, from, line);
      }
      return profiles;
    }

    /** Takes streaks, given by position and cell, out of the tile. */
    void subtract(Grid streaks) {
      for (int y = 0; y < turned.height(); y++) {
        double cell = Math.max(0, (top % CELL + y + 0.5) / CELL - 0.5);
        float share = (float) (cell % 1);
        float[] line = new float[streaks.width()];
        Rows.addScaled(line, 1 - share, streaks.row((int) cell));
        Rows.addScaled(line, share, streaks.row(Math.min(streaks.height() - 1, (int) cell + 1)));
        Rows.addScaled(turned.row(y), -1, Shifts.resample(line, start(y), turned.width()));
      }
      if (turned != tile) {
        tile.transposeFrom(turned);
      }
    }

    private int positions() {
      return turned.width() + (int) Math.ceil(Math.abs(slope) * turned.height()) + 2;
    }

    /** The position of a line's first pixel. */
    private double start(int y) {
      double least = left - slope * (slope > 0 ? top + turned.height() - 1 : top);
      return Math.max(0, left - slope * (top + y) - Math.floor(least + 1e-9));
    }
  }
}
