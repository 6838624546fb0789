package weft.method.repair;

import java.io.Serializable;
import java.util.Arrays;
import weft.image.Grid;

/**
 * The noise from pixel to pixel at each brightness, measured so that defects do not sway it: by the
 * median size of (a - b - c + d) / 2 over blocks of 2 x 2, in which tilt and lines cancel.
 */
final class Grain implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CELL = 8;
  private static final int BLOCKS = CELL * CELL / 4;
  private static final int MOST_CELLS = 768;
  private static final int MOST_BINS = 8;
  private static final int LEAST_CELLS_IN_BIN = 24;
  private static final float LEAST_NOISE = 1e-6f;

  private final float[] levels;
  private final float[] deviations;
  private final float quantum;
  private final float gain;

  Grain(Grid sample) {
    float[][] cells = cells(sample);
    Arrays.sort(cells, (first, second) -> Float.compare(first[BLOCKS], second[BLOCKS]));
    quantum = quantum(cells);
    int bins = Math.max(1, Math.min(MOST_BINS, cells.length / LEAST_CELLS_IN_BIN));
    levels = new float[bins];
    deviations = new float[bins];
    Ranks sizes = new Ranks();
    for (int bin = 0; bin < bins; bin++) {
      int from = bin * cells.length / bins;
      int to = (bin + 1) * cells.length / bins;
      sizes.clear();
      for (int cell = from; cell < to; cell++) {
        for (int block = 0; block < BLOCKS; block++) {
          sizes.add(cells[cell][block]);
        }
      }
      float measured = to > from ? sizes.deviation(0) : 0;
      levels[bin] = to > from ? cells[(from + to) / 2][BLOCKS] : 0;
      deviations[bin] = Math.max(LEAST_NOISE, Math.max(quantum / 2, measured));
    }
    float dark = deviations[0];
    float bright = deviations[bins - 1];
    gain = Math.max(0, bright * bright - dark * dark) / (levels[bins - 1] - levels[0] + dark);
  }

  /** The standard deviation at a brightness. */
  float at(float level) {
    int last = levels.length - 1;
    if (level >= levels[last]) {
      return (float) Math.sqrt(deviations[last] * deviations[last] + gain * (level - levels[last]));
    }
    for (int bin = last - 1; bin >= 0; bin--) {
      if (level >= levels[bin]) {
        float share = (level - levels[bin]) / (levels[bin + 1] - levels[bin]);
        return deviations[bin] + share * (deviations[bin + 1] - deviations[bin]);
      }
    }
    return deviations[0];
  }

  /** The standard deviation at the median brightness. */
  float typical() {
    return deviations[deviations.length / 2];
  }

  /** The least standard deviation at any brightness. */
  float least() {
    float least = deviations[0];
    for (float deviation : deviations) {
      least = Math.min(least, deviation);
    }
    return least;
  }

  /** What one photon or one count adds to a pixel: the slope of the variance, or the least step. */
  float event() {
    return Math.max(gain, quantum);
  }

  /** For each cell that is not constant, its blocks' differences and then its mean. */
  private static float[][] cells(Grid sample) {
    int across = (sample.width() + CELL - 1) / CELL;
    int total = across * ((sample.height() + CELL - 1) / CELL);
    int stride = (total / MOST_CELLS) | 1;
    float[][] cells = new float[total / stride + 1][];
    int count = 0;
    for (int index = 0; index < total; index += stride) {
      cells[count] = cell(sample, index % across * CELL, index / across * CELL);
      count += Float.isNaN(cells[count][BLOCKS]) ? 0 : 1;
    }
    return Arrays.copyOf(cells, count);
  }

  private static float[] cell(Grid sample, int left, int top) {
    float[] cell = new float[BLOCKS + 1];
    Arrays.fill(cell, Float.NaN);
    int count = 0;
    float sum = 0;
    boolean varies = false;
    for (int y = top; y < top + CELL && y + 1 < sample.height(); y += 2) {
      float[] upper = sample.row(y);
      float[] lower = sample.row(y + 1);
      for (int x = left; x < left + CELL && x + 1 < upper.length; x += 2) {
        float size = Math.abs((upper[x] - upper[x + 1]) - (lower[x] - lower[x + 1])) / 2;
        if (!Float.isNaN(size)) {
          cell[count++] = size;
          sum += upper[x] + upper[x + 1] + lower[x] + lower[x + 1];
          varies |= size > 0;
        }
      }
    }
    cell[BLOCKS] = varies ? sum / (4 * count) : Float.NaN;
    return cell;
  }

  /** The step of quantised values. The more blocks are level, the more typical a step it takes. */
  private static float quantum(float[][] cells) {
    Ranks steps = new Ranks();
    int level = 0;
    for (float[] cell : cells) {
      for (int block = 0; block < BLOCKS; block++) {
        if (cell[block] < LEAST_NOISE) {
          level++;
        } else {
          steps.add(2 * cell[block]);
        }
      }
    }
    return level == 0 || steps.count() == 0
        ? 0
        : steps.quantile(0.5 * level / (level + steps.count()));
  }
}
