package weft.method.time;

import java.util.Arrays;
import java.util.List;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Resampling;
import weft.kernel.RowFilter;
import weft.noise.Correlation;

/**
 * What stands out of the noise in a block, frame by frame: the pilot that tells which frames are
 * alike. A frame's features are its blurs at three scales, each in units of its noise.
 */
final class Changes {
  /** Each scale is half the size of the one before, and blurred by this. */
  private static final double BLUR = 0.6;

  /** What that makes of the first scale, in pixels. */
  private static final double FIRST_BLUR = 1.3;

  private static final int SCALES = 3;

  /** In standard deviations: of one frame, and of the mean of several. */
  private static final float SINGLE_THRESHOLD = 4;

  private static final float LASTING_THRESHOLD = 3.4f;

  /** How many frames to each side are averaged to find what is faint but lasts. */
  private static final int[] REACHES = {1, 5};

  private final Grid[][] scales;
  private final int count;
  private final float[][] rest;
  private final float[][] found;
  private final float[][] means;
  private final float[] ones;

  /** The features of planes from which the backdrop has been taken. */
  Changes(List<Exposure> planes, Correlation noise, Monitor monitor) {
    scales = new Grid[planes.size()][SCALES];
    float[] gains = new float[SCALES];
    double squared = 0;
    int features = 0;
    for (int scale = 0; scale < SCALES; scale++) {
      squared += Math.pow(FIRST_BLUR * (1 << scale), 2);
      gains[scale] = Scales.gain(noise, Math.sqrt(squared));
      features += side(scale) * side(scale);
    }
    count = features;
    for (int frame = 0; frame < scales.length; frame++) {
      monitor.checkCancelled();
      Grid blurred = planes.get(frame).values();
      Grid variance = planes.get(frame).variance();
      for (int scale = 0; scale < SCALES; scale++) {
        blurred = Scales.blur(Resampling.reduce(blurred, 2), BLUR);
        variance = scale == 0 ? variance : Resampling.reduce(variance, 2);
        scales[frame][scale] = blurred.blank();
        for (int y = 0; y < blurred.height(); y++) {
          normalise(scales[frame][scale].row(y), blurred.row(y), variance.row(y), gains[scale]);
        }
      }
    }
    rest = new Grid(count, scales.length).rows();
    found = new Grid(count, scales.length).rows();
    means = new Grid(count, scales.length).rows();
    ones = new float[scales.length];
  }

  private static int side(int scale) {
    return TrackFilter.SIDE >> (scale + 1);
  }

  private static void normalise(float[] target, float[] values, float[] variance, float gain) {
    for (int x = 0; x < target.length; x++) {
      target[x] = values[x] / (float) Math.sqrt(gain * variance[x]);
    }
  }

  /** The features that stand out along a track of top left corners, as {@code [frame][feature]}. */
  float[][] along(int[] lefts, int[] tops) {
    for (int frame = 0; frame < scales.length; frame++) {
      gather(rest[frame], scales[frame], lefts[frame], tops[frame]);
      Arrays.fill(found[frame], 0);
      take(found[frame], rest[frame], rest[frame], SINGLE_THRESHOLD * SINGLE_THRESHOLD);
    }
    for (int reach : REACHES) {
      for (int frame = 0; frame < scales.length; frame++) {
        int first = Math.max(0, frame - reach);
        int frames = Math.min(scales.length, frame + reach + 1) - first;
        Arrays.fill(ones, 0, frames, 1f / frames);
        RowFilter.combine(
            means[frame], Arrays.copyOfRange(rest, first, first + frames), ones, frames, count);
      }
      for (int frame = 0; frame < scales.length; frame++) {
        int frames = Math.min(scales.length, frame + reach + 1) - Math.max(0, frame - reach);
        take(
            found[frame],
            rest[frame],
            means[frame],
            LASTING_THRESHOLD * LASTING_THRESHOLD / frames);
      }
    }
    return found;
  }

  private static void gather(float[] features, Grid[] scales, int left, int top) {
    int next = 0;
    for (int scale = 0; scale < SCALES; scale++) {
      Grid plane = scales[scale];
      int width = Math.min(side(scale), plane.width());
      int height = Math.min(side(scale), plane.height());
      int half = 1 << scale;
      int column = Math.min((left + half) >> (scale + 1), plane.width() - width);
      int row = Math.min((top + half) >> (scale + 1), plane.height() - height);
      for (int y = 0; y < height; y++) {
        System.arraycopy(plane.row(row + y), column, features, next, width);
        next += width;
      }
    }
    Arrays.fill(features, next, features.length, 0);
  }

  /**
   * Moves what passes a soft-edged threshold, with the gain c⁸ / (c⁸ + limit⁴), from rest to found.
   */
  private static void take(float[] found, float[] rest, float[] candidates, float limit) {
    float scale = 1 / limit;
    for (int x = 0; x < found.length; x++) {
      float ratio = candidates[x] * candidates[x] * scale;
      ratio *= ratio;
      float taken = candidates[x] - candidates[x] / (1 + ratio * ratio);
      found[x] += taken;
      rest[x] -= taken;
    }
  }
}
