package weft.method.denoise;

import java.util.Random;
import weft.image.Box;
import weft.image.Grid;

/** White noise that is fixed by position in the image, so that every tile and run gets the same. */
final class Dither {
  /** A prime side, so that the pattern does not repeat within any search. */
  private static final int SIDE = 127;

  private static final float[][] PATTERN = pattern();

  private Dither() {}

  /** A copy of a grid, which lies at {@code box}, with so many standard deviations of dither. */
  static Grid add(Grid grid, double amount, Grid variance, Box box) {
    int firstSlice = grid.depth() > 1 ? box.z() : 0;
    Grid dithered = grid.copy();
    float[] pattern = new float[grid.width()];
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        // Each slice takes another part of the pattern.
        float[] period = PATTERN[(int) ((box.y() + y + 47L * (firstSlice + z)) % SIDE)];
        int phase = (int) ((box.x() + 29L * (firstSlice + z)) % SIDE);
        for (int x = 0; x < pattern.length; x += SIDE) {
          System.arraycopy(period, phase, pattern, x, Math.min(SIDE, pattern.length - x));
        }
        add(dithered.row(y, z), (float) amount, variance.row(y, z), pattern);
      }
    }
    return dithered;
  }

  private static void add(float[] row, float amount, float[] variance, float[] pattern) {
    for (int x = 0; x < row.length; x++) {
      row[x] += amount * (float) Math.sqrt(variance[x]) * pattern[x];
    }
  }

  /** Uniform values of variance 1. Each row holds two periods, so that it can start anywhere. */
  private static float[][] pattern() {
    Random random = new Random(SIDE);
    float[][] pattern = new float[SIDE][2 * SIDE];
    for (float[] row : pattern) {
      for (int x = 0; x < SIDE; x++) {
        row[x] = (random.nextFloat() - 0.5f) * 3.4641f;
        row[x + SIDE] = row[x];
      }
    }
    return pattern;
  }
}
