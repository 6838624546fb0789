package weft.method.time;

import java.util.Arrays;
import java.util.List;
import weft.image.Grid;
import weft.kernel.Resampling;
import weft.kernel.Rows;

/**
 * How the whole picture moves from one frame to the next, to a few pixels, if it goes on at all.
 *
 * @param shared how much of the weaker frame's structure the other one shows; 1 if there is none
 */
record Jump(int alongX, int alongY, double shared) {
  /** Frames are compared at a size that is smaller by this. */
  private static final int REDUCTION = 4;

  /** How far a jump is sought, in the reduced pixels. */
  private static final int REACH = 4;

  /** A picture goes on if the frames share at least this much of the weaker one's structure. */
  private static final double LEAST_SHARED = 0.45;

  /** Beside a cut it takes more: among unrelated frames, some are alike by chance. */
  private static final double LEAST_SHARED_BY_A_CUT = 0.75;

  /** In standard deviations of a sum's noise. */
  private static final double EVIDENT = 4;

  /** The share of an outline's noise that is left in its sketch. */
  private static final float SKETCH_VARIANCE = 0.52f;

  /** A frame, prepared for comparing. Each value is in units of its noise. */
  static Grid sketch(Outline outline) {
    Grid sketch = Resampling.reduce(outline.detail(), REDUCTION / 2);
    Grid variance = Scales.blur(Resampling.reduce(outline.variance(), REDUCTION / 2), 2);
    for (int y = 0; y < sketch.height(); y++) {
      for (int x = 0; x < sketch.width(); x++) {
        sketch.row(y)[x] /= (float) Math.sqrt(SKETCH_VARIANCE * variance.row(y)[x]);
      }
    }
    return sketch;
  }

  /** From the sketches of two frames. */
  static Jump between(Grid before, Grid after) {
    double count = (double) before.width() * before.height();
    double first = Rows.dot(before, before);
    double second = Rows.dot(after, after);
    double scatter = Math.sqrt(first * second / count);
    double still = Rows.dot(before, after);
    double best = still;
    int bestX = 0;
    int bestY = 0;
    Grid padded = new Grid(after.width(), after.height() + 2 * REACH);
    for (int dx = -REACH; dx <= REACH; dx++) {
      int length = after.width() - Math.abs(dx);
      for (int y = 0; y < after.height(); y++) {
        Arrays.fill(padded.row(y + REACH), 0);
        if (length > 0) {
          System.arraycopy(
              after.row(y), Math.max(0, dx), padded.row(y + REACH), Math.max(0, -dx), length);
        }
      }
      for (int dy = -REACH; dy <= REACH; dy++) {
        double shared =
            Rows.dot(
                before,
                Grid.wrap(
                    Arrays.copyOfRange(padded.rows(), REACH + dy, REACH + dy + after.height())));
        if (shared > best) {
          best = shared;
          bestX = dx;
          bestY = dy;
        }
      }
    }
    double structure = Math.min(first, second) - count - EVIDENT * Math.sqrt(2 * count);
    boolean jumps = best - still > EVIDENT * scatter;
    return new Jump(
        jumps ? REDUCTION * bestX : 0,
        jumps ? REDUCTION * bestY : 0,
        structure > 0 ? best / structure : 1);
  }

  /** Whether the frame after one of these jumps shows something else than the one before. */
  static boolean isCut(List<Jump> jumps, int index) {
    boolean nearCut =
        jumps.subList(Math.max(0, index - 1), Math.min(jumps.size(), index + 2)).stream()
            .anyMatch(jump -> jump.shared < LEAST_SHARED);
    return nearCut && jumps.get(index).shared < LEAST_SHARED_BY_A_CUT;
  }
}
