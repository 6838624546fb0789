package weft.method.repair;

import weft.image.Grid;

/**
 * A close look at one pixel that may be a spike. A spot of standard deviation s lends each pair of
 * opposite neighbours at least exp(-1 / 2s²) of its height: 0.61 for a bead of one pixel. A spike
 * lends them nothing. An instance holds one thread's scratch.
 */
final class Surroundings {
  /** A cluster that gets this far from the pixel is part of the picture. */
  static final int REACH = 7;

  private static final int RADIUS = 2;
  private static final int LEAST_KNOWN = 8;
  private static final int LARGEST_CLUSTER = 10;

  /** So many of 5 x 5 pixels may be near a spike's value: half, and a few for the slope. */
  private static final int MOST_NEAR = 15;

  /** The share of its height that a single spike's four neighbours may have. */
  private static final float SINGLE = 0.28f;

  /** The same to either side of a ray's track, or on the outer sides of a clump. */
  private static final float BESIDE = 0.12f;

  /** Tracks and clumps look more like the picture, and must stand out so much further. */
  private static final float CLUSTER_FACTOR = 1.6f;

  /** Pixels with this share of its height belong to its cluster. */
  private static final float KIN = 0.4f;

  /** The spread of 25 pixels is a rough measure, and counts for this much beside the noise. */
  private static final float TEXTURE = 0.75f;

  private final Grid tile;
  private final Ranks ranks = new Ranks();
  private final int[] clusterX = new int[LARGEST_CLUSTER];
  private final int[] clusterY = new int[LARGEST_CLUSTER];
  private int centreX;
  private int centreY;
  private float slopeX;
  private float slopeY;
  private float background;
  private float spread;

  Surroundings(Grid tile) {
    this.tile = tile;
  }

  /** The mean of those of a pixel's four neighbours that were measured. */
  float nearMean(int x, int y) {
    centreX = x;
    centreY = y;
    return mean(mean(value(-1, 0), value(1, 0)), mean(value(0, -1), value(0, 1)));
  }

  /** The median of a pixel's eight neighbours. */
  float nearMedian(int x, int y) {
    return median(x, y, 1);
  }

  /** A pixel's height over the median around it. */
  float overGround(int x, int y) {
    return tile.row(y)[x] - median(x, y, RADIUS);
  }

  private float median(int x, int y, int radius) {
    centreX = x;
    centreY = y;
    slopeX = 0;
    slopeY = 0;
    background = 0;
    gather(radius);
    return ranks.median();
  }

  /**
   * Whether a pixel may lie a signed height over the median around it. A count is far cheaper than
   * the medians, and spares them nearly all noise. It leaves a little room for the ground's slope.
   */
  boolean mayStandOut(int x, int y, float height) {
    centreX = x;
    centreY = y;
    float centre = value(0, 0);
    float scale = 1 / height;
    int near = 0;
    for (int down = -RADIUS; down <= RADIUS; down++) {
      for (int right = -RADIUS; right <= RADIUS; right++) {
        near += (centre - value(right, down)) * scale < 0.9f ? 1 : 0;
      }
    }
    return near <= MOST_NEAR;
  }

  /** Measures the ground around a pixel, and says whether enough of it is known. */
  boolean centreOn(int x, int y, Grain grain) {
    centreX = x;
    centreY = y;
    float noise = grain.at(value(0, 0));
    slopeX = slope(1, 0, noise);
    slopeY = slope(0, 1, noise);
    background = 0;
    gather(RADIUS);
    if (ranks.count() < LEAST_KNOWN) {
      return false;
    }
    background = ranks.median();
    spread = Math.max(grain.at(background), TEXTURE * ranks.deviation(background));
    return true;
  }

  /** The pixel's height over the ground. */
  float excess() {
    return height(0, 0);
  }

  /** What the pixel's neighbours say that it should be. */
  float replacement() {
    gather(1);
    return background + (ranks.count() == 0 ? 0 : ranks.median());
  }

  /** Whether the pixel stands out by a threshold, and too sharply to have been imaged. */
  boolean isSharp(float threshold, float allowance) {
    float excess = excess();
    float score = (Math.abs(excess) - allowance) / spread;
    if (!(score > threshold)) {
      return false;
    }
    float left = height(-1, 0) / excess;
    float right = height(1, 0) / excess;
    float above = height(0, -1) / excess;
    float below = height(0, 1) / excess;
    float alongX = mean(left, right);
    float alongY = mean(above, below);
    boolean single = mean(alongX, alongY) < SINGLE && !(Math.max(alongX, alongY) > 1.5f * SINGLE);
    boolean track = alongX < BESIDE || alongY < BESIDE;
    boolean clump = (left < BESIDE || right < BESIDE) && (above < BESIDE || below < BESIDE);
    clump &= Math.max(Math.max(left, right), Math.max(above, below)) < 1 + BESIDE;
    return single || ((track || clump) && score > CLUSTER_FACTOR * threshold);
  }

  /** Whether the pixels that hang together with this one are few and near. */
  boolean isSmall() {
    float excess = excess();
    int size = 1;
    clusterX[0] = 0;
    clusterY[0] = 0;
    for (int next = 0; next < size; next++) {
      for (int neighbour = 0; neighbour < 9; neighbour++) {
        int right = clusterX[next] + neighbour % 3 - 1;
        int down = clusterY[next] + neighbour / 3 - 1;
        if (height(right, down) / excess > KIN && !isInCluster(right, down, size)) {
          if (size == LARGEST_CLUSTER || Math.max(Math.abs(right), Math.abs(down)) == REACH) {
            return false;
          }
          clusterX[size] = right;
          clusterY[size++] = down;
        }
      }
    }
    return true;
  }

  private boolean isInCluster(int right, int down, int size) {
    for (int i = 0; i < size; i++) {
      if (clusterX[i] == right && clusterY[i] == down) {
        return true;
      }
    }
    return false;
  }

  /** The median slope in a direction, or 0 if the noise could have made it. */
  private float slope(int stepX, int stepY, float noise) {
    ranks.clear();
    for (int across = -RADIUS; across <= RADIUS; across++) {
      for (int along = -RADIUS; along < 0; along++) {
        int right = along * stepX + across * stepY;
        int down = along * stepY + across * stepX;
        ranks.add((value(right + 3 * stepX, down + 3 * stepY) - value(right, down)) / 3);
      }
    }
    float slope = ranks.quantile(0.5);
    return Math.abs(slope) > noise / 2 ? slope : 0;
  }

  private void gather(int radius) {
    ranks.clear();
    for (int down = -radius; down <= radius; down++) {
      for (int right = -radius; right <= radius; right++) {
        if (right != 0 || down != 0) {
          ranks.add(height(right, down));
        }
      }
    }
  }

  private float height(int right, int down) {
    return value(right, down) - slopeX * right - slopeY * down - background;
  }

  private float value(int right, int down) {
    int x = centreX + right;
    int y = centreY + down;
    return x < 0 || y < 0 || x >= tile.width() || y >= tile.height() ? Float.NaN : tile.row(y)[x];
  }

  /** The mean of two values, or the one that is known. */
  private static float mean(float first, float second) {
    return Float.isNaN(first) ? second : Float.isNaN(second) ? first : (first + second) / 2;
  }
}
