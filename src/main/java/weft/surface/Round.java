package weft.surface;

import weft.kernel.LeastSquares;

/**
 * A sphere, or a cylinder whose axis has any direction and tilt.
 *
 * <p>With s along the axis, v across it and w = z - tilt s, the surface is w = q + c k w² / 2,
 * where q = c v² / 2 + a v + d and k = 1 / (1 + tilt²). A sphere has no tilt, k = 1, and c s² / 2 +
 * b s more in q. Unlike a centre and a radius, these parameters stay finite as the curvature c goes
 * to 0, and one formula serves the convex and the concave. Lengths are in units of the map's size.
 */
final class Round implements Form {
  private static final int CURVATURE = 0;
  private static final int OFFSET = 1;
  private static final int SLOPE_ACROSS = 2;

  /** The b of a sphere, and the tilt of a cylinder. */
  private static final int SLOPE_ALONG = 3;

  private static final int AZIMUTH = 4;
  private static final int STEPS = 30;
  private static final double SETTLED = 0.9999;
  private static final int MOST_HALVINGS = 8;
  private static final double LARGEST_TURN = 0.3;

  /** The cosine of the steepest slope that steers a fit; past it, a height says little. */
  private static final double STEEPEST = 0.05;

  private final Polynomial frame;
  private final double heightUnit;
  private final double[] values;
  private final boolean sphere;
  private final double size;
  private final double cos;
  private final double sin;
  private final double tilt;
  private final double squeeze;

  private Round(Polynomial frame, double heightUnit, double[] values) {
    this.heightUnit = heightUnit;
    this.frame = frame;
    this.values = values;
    this.sphere = values.length == AZIMUTH;
    this.size = Math.max(frame.alongX().half(), frame.alongY().half());
    this.cos = sphere ? 1 : Math.cos(values[AZIMUTH]);
    this.sin = sphere ? 0 : Math.sin(values[AZIMUTH]);
    this.tilt = sphere ? 0 : values[SLOPE_ALONG];
    this.squeeze = 1 / (1 + tilt * tilt);
  }

  /** The least-squares sphere or cylinder, searched from a map's polynomial of degree 2. */
  static Form near(Polynomial quadratic, HeightMap map, Level level) {
    double heightUnit = map.heightUnit();
    double[] values = new double[level == Level.SPHERE ? AZIMUTH : AZIMUTH + 1];
    if (level == Level.CYLINDER) {
      double[][] terms = quadratic.coefficients();
      double halfX = quadratic.alongX().half();
      double halfY = quadratic.alongY().half();
      double xx = terms[0][2] / (halfX * halfX);
      double yy = terms[2][0] / (halfY * halfY);
      double sign = xx + yy < 0 ? -1 : 1;
      // The axis is the direction that bends least.
      double azimuth =
          Math.PI / 2 + Math.atan2(sign * terms[1][1] / (halfX * halfY), sign * (xx - yy)) / 2;
      values[AZIMUTH] = azimuth;
      values[SLOPE_ALONG] =
          heightUnit
              * (terms[0][1] / halfX * Math.cos(azimuth) + terms[1][0] / halfY * Math.sin(azimuth));
    }
    // The exact equation suits a steep cap; a flat, stepped map would mislead it.
    Round steep = new Round(quadratic, heightUnit, values).algebraic(map, 1);
    Round shallow = new Round(quadratic, heightUnit, values).algebraic(map, 0);
    Round form = steep.squaredMisfit(map) < shallow.squaredMisfit(map) ? steep : shallow;
    for (int step = 0; step < STEPS; step++) {
      double before = form.squaredMisfit(map);
      form = form.descended(map, before);
      if (!(form.squaredMisfit(map) < SETTLED * before)) {
        break;
      }
    }
    return form;
  }

  /**
   * With the measured w on both sides, the surface's equation is linear in c, d, a and b. An
   * exactness of 0 leaves w² out.
   */
  private Round algebraic(HeightMap map, double exactness) {
    LeastSquares problem = new LeastSquares(AZIMUTH);
    for (int y = 0; y < map.height(); y++) {
      for (int x = 0; x < map.width(); x++) {
        double s = along(map, x, y);
        double v = across(map, x, y);
        double w = map.rows()[y][x] * heightUnit / size - tilt * s;
        if (!Double.isNaN(w)) {
          problem.add(
              new double[] {(squares(s, v) + exactness * squeeze * w * w) / 2, 1, v, s}, w, 1);
        }
      }
    }
    return moved(problem.solve(), 1);
  }

  /** A step of Gauss and Newton, shortened until it lowers the misfit. */
  private Round descended(HeightMap map, double before) {
    double[] change = change(map, Biweight.NONE);

    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      Round next = moved(change, Math.scalb(1.0, -halvings));
      if (next.squaredMisfit(map) <= before) {
        return next;
      }
    }
    return this;
  }

  private double squaredMisfit(HeightMap map) {
    double sum = 0;
    for (double[] row : removeFrom(map.copy()).rows()) {
      for (double misfit : row) {
        sum += Double.isNaN(misfit) ? 0 : misfit * misfit;
      }
    }
    return sum;
  }

  @Override
  public Form improved(HeightMap map, Biweight weights) {
    return moved(change(map, weights), 1);
  }

  private Round moved(double[] change, double share) {
    double[] next = values.clone();
    Sums.addScaled(next, share, change, 0, change.length);
    if (!sphere) {
      // The slopes turn back as the axis turns, so that the map's tilt stays where it is.
      double turn = next[AZIMUTH] - values[AZIMUTH];
      double along = next[SLOPE_ALONG];
      next[SLOPE_ALONG] = along * Math.cos(turn) + next[SLOPE_ACROSS] * Math.sin(turn);
      next[SLOPE_ACROSS] = next[SLOPE_ACROSS] * Math.cos(turn) - along * Math.sin(turn);
    }
    return new Round(frame, heightUnit, next);
  }

  private double[] change(HeightMap map, Biweight weights) {
    double[] change = change(map, weights, values.length);
    // A map that hardly bends leaves the axis open; it then stays, and the rest is fitted.
    return sphere || Math.abs(change[AZIMUTH]) < LARGEST_TURN
        ? change
        : change(map, weights, AZIMUTH);
  }

  private double[] change(HeightMap map, Biweight weights, int unknowns) {
    LeastSquares problem = new LeastSquares(unknowns);
    double[][] slopes = new double[values.length][map.width()];
    double[] misfits = new double[map.width()];
    double[] weight = new double[map.width()];
    for (int y = 0; y < map.height(); y++) {
      linearise(map, y, weights, slopes, misfits, weight);
      problem.addAll(slopes, misfits, weight);
    }
    return problem.solve();
  }

  /** For each point of a row: how its height moves with each parameter, its misfit and weight. */
  private void linearise(
      HeightMap map,
      int y,
      Biweight weights,
      double[][] slopes,
      double[] misfits,
      double[] weight) {
    double unit = heightUnit / size;
    double curvature = values[CURVATURE];
    double[] row = map.rows()[y];
    for (int x = 0; x < row.length; x++) {
      double s = along(map, x, y);
      double v = across(map, x, y);
      double w = height(s, v);
      double cosine = 1 - curvature * squeeze * w;
      double gain = 1 / (cosine > STEEPEST ? cosine : STEEPEST);
      double misfit = row[x] * unit - w - tilt * s;
      weight[x] = cosine > STEEPEST ? weights.weight(misfit / unit) : 0;
      misfits[x] = weight[x] > 0 ? misfit : 0;
      slopes[CURVATURE][x] = gain * (squares(s, v) + squeeze * w * w) / 2;
      slopes[OFFSET][x] = gain;
      slopes[SLOPE_ACROSS][x] = gain * v;
      if (sphere) {
        slopes[SLOPE_ALONG][x] = gain * s;
      } else {
        slopes[SLOPE_ALONG][x] = s - gain * curvature * tilt * squeeze * squeeze * w * w;
        slopes[AZIMUTH][x] =
            tilt * v * (1 - gain)
                - gain * s * curvature * v
                + values[SLOPE_ACROSS] * (slopes[SLOPE_ALONG][x] - gain * s);
      }
    }
  }

  @Override
  public void misfits(HeightMap map, int y, double[] misfits) {
    double unit = size / heightUnit;
    double[] row = map.rows()[y];
    for (int x = 0; x < row.length; x++) {
      double s = along(map, x, y);
      misfits[x] = row[x] - unit * (height(s, across(map, x, y)) + tilt * s);
    }
  }

  /** The root w that is near the map. Outside the form's outline it is the equator's. */
  private double height(double s, double v) {
    double q =
        values[CURVATURE] * squares(s, v) / 2
            + values[SLOPE_ACROSS] * v
            + values[OFFSET]
            + (sphere ? values[SLOPE_ALONG] * s : 0);
    double bend = values[CURVATURE] * squeeze;
    double room = 1 - 2 * bend * q;
    return room > 0 ? 2 * q / (1 + Math.sqrt(room)) : 1 / bend;
  }

  private double squares(double s, double v) {
    return sphere ? s * s + v * v : v * v;
  }

  private double along(HeightMap map, int x, int y) {
    return (right(map, x) * cos + down(map, y) * sin) * (1 / size);
  }

  private double across(HeightMap map, int x, int y) {
    return (down(map, y) * cos - right(map, x) * sin) * (1 / size);
  }

  private double right(HeightMap map, int x) {
    return x * map.dx() - frame.alongX().middle();
  }

  private double down(HeightMap map, int y) {
    return y * map.dy() - frame.alongY().middle();
  }

  /** The radius, in the unit of the spacing. */
  double radius() {
    double along = sphere ? values[SLOPE_ALONG] : 0;
    double across = values[SLOPE_ACROSS];
    return size
        * Math.sqrt(
            1 / squeeze + across * across + along * along - 2 * values[CURVATURE] * values[OFFSET])
        / Math.abs(values[CURVATURE]);
  }

  /** Whether some measured point lies outside the outline, where the form has no height. */
  boolean misses(HeightMap map) {
    for (int y = 0; y < map.height(); y++) {
      for (int x = 0; x < map.width(); x++) {
        if (!Double.isNaN(map.rows()[y][x])
            && values[CURVATURE] * squeeze * height(along(map, x, y), across(map, x, y))
                > 1 - 1e-12) {
          return true;
        }
      }
    }
    return false;
  }
}
