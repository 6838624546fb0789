package weft.method.time;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Resampling;
import weft.kernel.Rows;

/**
 * Finds how the picture moves within one shot. Going outward from one frame, each is fitted to the
 * mean of those before it (Lucas and Kanade, "An Iterative Image Registration Technique with an
 * Application to Stereo Vision"), so errors do not add up.
 *
 * <p>The motion is a drift, measured over wide windows, and a crawl on top of it, over narrow ones.
 * Each is kept only where it stands out of its own noise, so what is still is not resampled.
 */
final class Registration {
  /**
   * The windows' standard deviations in cells, and how far each part moves in a frame, in pixels.
   */
  private static final double DRIFT_WINDOW = 8;

  private static final double CRAWL_WINDOW = 1.3;
  private static final float DRIFT_STEP = 2;
  private static final float CRAWL_STEP = 1;

  /** In frames. Unlike a drift, a crawl is smooth in time. */
  private static final double CRAWL_SMOOTHING = 2.5;

  /** A misfit of so many standard deviations counts half: it is something that moves on its own. */
  private static final float OUTLIER = 1.3f;

  /** A motion is kept where its power is so many times that of its noise. */
  private static final float DRIFT_EVIDENCE = 4;

  private static final float CRAWL_EVIDENCE = 13;

  /** In cells: a motion's power is pooled over this window before it is judged. */
  private static final double EVIDENCE_WINDOW = 8;

  /** In pixels squared: after a longer step, the linear fit is repeated. */
  private static final float LONG_STEP = 0.04f;

  /** A crawl keeps its speed but for this share, and gains this share of each correction. */
  private static final float FRICTION = 0.15f;

  private static final float ACCELERATION = 0.3f;

  private static final int REFINEMENTS = 2;

  /** In cells. */
  private static final float REFINING_WINDOW = 1;

  /** The prior shortens each step, and the smoothing does too. This makes up for it. */
  private static final float REFINING_GAIN = 1.6f;

  private final List<Outline> outlines;
  private final Displacement[] drifts;
  private final Displacement[] crawls;

  /** The crawl's change for each frame, going back and going on. */
  private final Displacement[] speeds;

  /** How much of the crawl is evident in each cell, from 0 to 1. */
  private final Grid crawling;

  private final Grid sums;
  private final Grid weights;

  /** The information in each cell about a shift, summed over the frames. */
  private final Grid information;

  /** The normal equations of each cell: xx, xy, yy, and the right-hand sides along x and y. */
  private record Equations(Grid xx, Grid xy, Grid yy, Grid alongX, Grid alongY) {}

  private Registration(List<Outline> outlines, int anchor, int width, int height) {
    this.outlines = outlines;
    drifts = new Displacement[outlines.size()];
    crawls = new Displacement[outlines.size()];
    drifts[anchor] = Displacement.none(width, height);
    crawls[anchor] = drifts[anchor].blank();
    speeds = new Displacement[] {crawls[anchor].blank(), crawls[anchor].blank()};
    information = drifts[anchor].alongX().blank();
    sums =
        new Grid(
            information.width() * Displacement.CELL / 2,
            information.height() * Displacement.CELL / 2);
    weights = sums.blank();
    crawling = information.blank();
    include(anchor);
  }

  /**
   * For each frame, the field from the canvas to it.
   *
   * @param jumps from each frame to the next
   * @param anchor the frame whose geometry the canvas has
   */
  static List<Displacement> of(
      List<Outline> outlines, List<Jump> jumps, int anchor, Grid like, Monitor monitor) {
    Registration registration = new Registration(outlines, anchor, like.width(), like.height());
    for (int distance = 1; distance < outlines.size(); distance++) {
      monitor.checkCancelled();
      if (anchor + distance < outlines.size()) {
        registration.follow(anchor + distance, 1, jumps.get(anchor + distance - 1));
      }
      if (anchor - distance >= 0) {
        registration.follow(anchor - distance, -1, jumps.get(anchor - distance));
      }
    }
    if (registration.keepEvident()) {
      for (int round = 0; round < REFINEMENTS; round++) {
        registration.refine(monitor);
      }
    }
    return IntStream.range(0, outlines.size()).mapToObj(registration::field).toList();
  }

  private void follow(int frame, int direction, Jump jump) {
    Displacement leap = drifts[frame - direction].blank();
    leap.alongX().fill(jump.alongX());
    leap.alongY().fill(jump.alongY());
    drifts[frame] = drifts[frame - direction].copy().add(direction, leap);
    crawls[frame] = crawls[frame - direction].copy();
    Displacement speed = speeds[(direction + 1) / 2];
    crawls[frame].add(1, speed);
    Grid template = Scales.ratio(sums, weights, 1e-3f);
    Grid[] slopes = slopes(template);
    Equations equations = null;
    Displacement step = leap;
    for (int round = 0; round < 3 && (round == 0 || isLarge(step)); round++) {
      equations = equations(frame, template, slopes);
      step = solve(equations, DRIFT_WINDOW, DRIFT_STEP);
      drifts[frame].add(1, step);
    }
    Objects.requireNonNull(equations);
    // What the drift has just taken is no longer a misfit.
    Rows.addScaled(
        equations.alongX,
        -1,
        Rows.addScaled(
            Scales.product(equations.xx, step.alongX()),
            1,
            Scales.product(equations.xy, step.alongY())));
    Rows.addScaled(
        equations.alongY,
        -1,
        Rows.addScaled(
            Scales.product(equations.xy, step.alongX()),
            1,
            Scales.product(equations.yy, step.alongY())));
    Displacement correction = solve(equations, CRAWL_WINDOW, CRAWL_STEP);
    crawls[frame].add(1, correction);
    speed.add(-FRICTION, speed).add(ACCELERATION, correction);
    Rows.addScaled(Rows.addScaled(information, 0.5f, equations.xx), 0.5f, equations.yy);
    include(frame);
  }

  /** Whether a step was so long that the linear fit has to be repeated. */
  private static boolean isLarge(Displacement step) {
    double squares =
        Rows.dot(step.alongX(), step.alongX()) + Rows.dot(step.alongY(), step.alongY());
    return squares > LONG_STEP * (double) step.alongX().box().volume();
  }

  private Displacement field(int frame) {
    return drifts[frame].copy().add(1, crawls[frame]);
  }

  private Warp warp(int frame) {
    return field(frame).ontoCanvas(2);
  }

  /** Fits the crawls again, to the mean of all frames, each with the help of its neighbours. */
  private void refine(Monitor monitor) {
    sums.fill(0);
    weights.fill(0);
    for (int frame = 0; frame < crawls.length; frame++) {
      include(frame);
    }
    Grid template = Scales.ratio(sums, weights, 1e-3f);
    Grid[] slopes = slopes(template);
    Displacement[] steps = new Displacement[crawls.length];
    for (int frame = 0; frame < crawls.length; frame++) {
      monitor.checkCancelled();
      steps[frame] = solve(equations(frame, template, slopes), REFINING_WINDOW, CRAWL_STEP);
      Rows.multiply(steps[frame].alongX(), crawling);
      Rows.multiply(steps[frame].alongY(), crawling);
    }
    smooth(steps);
    for (int frame = 0; frame < crawls.length; frame++) {
      crawls[frame].add(REFINING_GAIN, steps[frame]);
    }
  }

  /** Smooths fields along time. Beyond the ends they go on in a straight line. */
  private static void smooth(Displacement[] fields) {
    float[] taps = Gaussian.taps(CRAWL_SMOOTHING);
    Displacement[] rough = fields.clone();
    int last = fields.length - 1;
    for (int frame = 0; frame <= last; frame++) {
      fields[frame] = rough[frame].blank();
      for (int tap = 0; tap < taps.length; tap++) {
        int other = frame + tap - taps.length / 2;
        int end = Math.max(0, Math.min(last, other));
        fields[frame]
            .add(2 * taps[tap], rough[end])
            .add(-taps[tap], rough[Math.max(0, Math.min(last, 2 * end - other))]);
      }
    }
  }

  private void include(int frame) {
    Warp warp = warp(frame);
    Grid detail = outlines.get(frame).detail();
    Grid cover = warp.cover(detail);
    Scales.addProduct(sums, cover, warp.linear(detail));
    Rows.addScaled(weights, 1, cover);
  }

  private Equations equations(int frame, Grid template, Grid[] slopes) {
    Warp warp = warp(frame);
    Outline outline = outlines.get(frame);
    Grid misfit = Rows.addScaled(template.copy(), -1, warp.linear(outline.detail()));
    Grid trust = warp.cover(outline.detail());
    Grid variance = warp.linear(outline.variance());
    for (int y = 0; y < trust.height(); y++) {
      weigh(trust.row(y), misfit.row(y), variance.row(y), weights.row(y));
    }
    Grid acrossX = Scales.product(trust, slopes[0]);
    Grid acrossY = Rows.multiply(trust, slopes[1]);
    return new Equations(
        cells(acrossX, slopes[0]),
        cells(acrossX, slopes[1]),
        cells(acrossY, slopes[1]),
        cells(acrossX, misfit),
        cells(acrossY, misfit));
  }

  /** The inverse of the misfit's variance, by Cauchy's rule less for an outlier. */
  private static void weigh(float[] trust, float[] misfit, float[] variance, float[] frames) {
    for (int x = 0; x < trust.length; x++) {
      float spread =
          variance[x] * (frames[x] + 1)
              + frames[x] * misfit[x] * misfit[x] * (1 / (OUTLIER * OUTLIER));
      trust[x] *= frames[x] / spread;
    }
  }

  /** The sum of two grids' products in each cell, counted in independent values. */
  private static Grid cells(Grid first, Grid second) {
    int side = Displacement.CELL / 2;
    return Rows.scale(
        Resampling.reduce(Scales.product(first, second), side), side * side / Outline.GRAIN);
  }

  /**
   * The rise along x and along y for each pixel of the frame, which is half of one of the plane.
   */
  private static Grid[] slopes(Grid plane) {
    Box box = plane.box();
    Grid[] slopes = new Grid[2];
    for (int axis = 0; axis < slopes.length; axis++) {
      Grid ahead = plane.crop(new Box(1 - axis, axis, box.width(), box.height()));
      slopes[axis] =
          Rows.scale(
              Rows.addScaled(
                  ahead, -1, plane.crop(new Box(axis - 1, -axis, box.width(), box.height()))),
              0.25f);
    }
    return slopes;
  }

  /** The likeliest step in a window around each cell, if steps are usually about so long. */
  private static Displacement solve(Equations equations, double window, float usual) {
    Grid xx = Scales.blur(equations.xx, window);
    Grid xy = Scales.blur(equations.xy, window);
    Grid yy = Scales.blur(equations.yy, window);
    Displacement step =
        new Displacement(
            Scales.blur(equations.alongX, window), Scales.blur(equations.alongY, window));
    float prior = (float) (1 / (usual * usual * cellsIn(window)));
    for (int y = 0; y < xx.height(); y++) {
      for (int x = 0; x < xx.width(); x++) {
        double first = xx.row(y)[x] + prior;
        double second = yy.row(y)[x] + prior;
        double mixed = xy.row(y)[x];
        double determinant = Math.max(first * second - mixed * mixed, prior * (first + second) / 2);
        float alongX = step.alongX().row(y)[x];
        float alongY = step.alongY().row(y)[x];
        step.alongX().row(y)[x] = (float) ((second * alongX - mixed * alongY) / determinant);
        step.alongY().row(y)[x] = (float) ((first * alongY - mixed * alongX) / determinant);
      }
    }
    return step;
  }

  private static double cellsIn(double window) {
    return 4 * Math.PI * window * window;
  }

  /** Drops the motion that is only noise, and tells whether anything crawls. */
  private boolean keepEvident() {
    int count = outlines.size();
    for (int frame = 0; frame < count; frame++) {
      // What is wide in the crawl is a drift that was caught late, and must not be smoothed in
      // time.
      Displacement wide =
          new Displacement(
              Scales.blur(crawls[frame].alongX(), DRIFT_WINDOW),
              Scales.blur(crawls[frame].alongY(), DRIFT_WINDOW));
      drifts[frame].add(1, wide);
      crawls[frame].add(-1, wide);
    }
    smooth(crawls);
    keepIfEvident(drifts, DRIFT_WINDOW, DRIFT_EVIDENCE);
    Rows.addScaled(crawling, 1, keepIfEvident(crawls, CRAWL_WINDOW, CRAWL_EVIDENCE));
    return Rows.dot(crawling, crawling) > 0;
  }

  /** Shrinks fields by the garrote 1 - (noise / power)², with their power about their mean. */
  private Grid keepIfEvident(Displacement[] fields, double window, float evidence) {
    Displacement mean = fields[0].blank();
    for (Displacement field : fields) {
      mean.add(1f / fields.length, field);
    }
    Grid power = information.blank();
    for (Displacement field : fields) {
      Displacement away = field.copy().add(-1, mean);
      Scales.addProduct(power, away.alongX(), away.alongX());
      Scales.addProduct(power, away.alongY(), away.alongY());
    }
    Grid share =
        Scales.blur(Rows.multiply(power, Scales.blur(information, window)), EVIDENCE_WINDOW);
    float noise = (float) (evidence * 2 * Math.pow(fields.length - 1, 2) / cellsIn(window));
    for (float[] row : share.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = row[x] > noise ? 1 - noise * noise / (row[x] * row[x]) : 0;
      }
    }
    for (Displacement field : fields) {
      Rows.multiply(field.alongX(), share);
      Rows.multiply(field.alongY(), share);
    }
    return share;
  }
}
