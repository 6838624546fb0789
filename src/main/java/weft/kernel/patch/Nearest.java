package weft.kernel.patch;

import java.util.Arrays;
import weft.image.Lattice;

/**
 * Keeps the k least of a stream of keys, for many lanes at once, with sorting networks.
 *
 * <p>A key is a distance of 12 bits above a candidate's number of 11. Such integers and their sums
 * are exact in a float, so min and max are {@code (a + b ∓ |a - b|) / 2}, which vectorises well.
 */
final class Nearest {
  static final int MOST_CANDIDATES = 1 << 11;

  private static final float WORST = (1 << 23) - 1;
  private static final float LEVELS = (1 << 12) - 2;

  /** Adding this rounds a small float to a whole number. */
  private static final float ROUNDER = 1 << 23;

  private final float[][] best;
  private final float[][] places;
  private final int lanes;

  /**
   * Candidates whose numbers differ by {@code places} share a place, which keeps only their best.
   */
  Nearest(int count, int places, int lanes) {
    this.lanes = lanes;
    best = new float[count][lanes];
    this.places = new float[Lattice.pieces(places, count) * count][lanes];
  }

  void reset() {
    for (float[] place : places) {
      Arrays.fill(place, WORST);
    }
  }

  /**
   * Enters a candidate. The order of the entries changes nothing.
   *
   * @param typical the distance that is resolved most finely
   */
  void offer(float[] distances, float typical, int number) {
    toKeys(distances, typical, number, lanes);
    keepLesser(places[number % places.length], distances, lanes);
  }

  /** The keys in ascending order. */
  float[][] finish() {
    for (float[] row : best) {
      Arrays.fill(row, WORST);
    }
    for (int first = 0; first < places.length; first += best.length) {
      merge(Arrays.copyOfRange(places, first, first + best.length));
    }
    return best;
  }

  /** A key's candidate, or 0 if there were too few. */
  static int number(float key) {
    return key == WORST ? 0 : (int) key & (MOST_CANDIDATES - 1);
  }

  private void merge(float[][] block) {
    int count = best.length;
    // Batcher's odd-even merge sort.
    for (int run = 1; run < count; run *= 2) {
      for (int gap = run; gap >= 1; gap /= 2) {
        for (int start = gap % run; start + gap < count; start += 2 * gap) {
          for (int i = start; i < start + gap && i + gap < count; i++) {
            if (i / (2 * run) == (i + gap) / (2 * run)) {
              order(block[i], block[i + gap], lanes);
            }
          }
        }
      }
    }
    // The lesser of each pair, with one list reversed, are the least half, and bitonic.
    for (int i = 0; i < count; i++) {
      keepLesser(best[i], block[count - 1 - i], lanes);
    }
    for (int gap = count / 2; gap >= 1; gap /= 2) {
      for (int i = 0; i < count; i++) {
        if ((i & gap) == 0) {
          order(best[i], best[i + gap], lanes);
        }
      }
    }
  }

  private static void toKeys(float[] row, float typical, float number, int length) {
    for (int x = 0; x < length; x++) {
      float level = row[x] / (row[x] + typical) * LEVELS;
      row[x] = ((level + ROUNDER) - ROUNDER) * MOST_CANDIDATES + number;
    }
  }

  private static void keepLesser(float[] kept, float[] other, int length) {
    for (int x = 0; x < length; x++) {
      kept[x] = 0.5f * (kept[x] + other[x] - Math.abs(kept[x] - other[x]));
    }
  }

  private static void order(float[] lesser, float[] greater, int length) {
    for (int x = 0; x < length; x++) {
      float sum = lesser[x] + greater[x];
      float gap = Math.abs(lesser[x] - greater[x]);
      lesser[x] = 0.5f * (sum - gap);
      greater[x] = 0.5f * (sum + gap);
    }
  }
}
