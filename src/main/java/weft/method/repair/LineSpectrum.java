package weft.method.repair;

import org.jtransforms.fft.FloatFFT_1D;
import weft.image.Grid;

/**
 * What the two halves of each line have in common, by the frequency across the lines. Offsets that
 * an instrument adds are as strong from one line to the next as over ten, or drift like a random
 * walk. Whatever passed a lens or a tip is much weaker there, and a grating has only peaks, which
 * medians ignore.
 *
 * @param heights whether the plane is a height map, where drift needs less evidence
 */
record LineSpectrum(Range fine, Range middle, Range coarse, boolean heights) {
  private static final int SEGMENT = 1024;

  /** The least offset worth mending, over the pixels' noise. */
  private static final double FAINTEST = 0.12;

  /** Middle over fine is 1 for independent offsets and 4.4 for a random walk. */
  private static final double STEEP = 14;

  /**
   * The median power of the halves' sum and of their difference over a range of frequencies.
   *
   * @param walk the power of a random walk with unit steps there
   * @param bins how many independent frequencies the range holds
   */
  record Range(double sum, double difference, double walk, double bins) {
    double common() {
      return Math.max(0, sum - difference);
    }

    /** Whether the halves agree by so many standard errors of the ratio's logarithm. */
    boolean agrees(double errors) {
      return sum > difference * Math.exp(Math.max(0.8, errors * 2.2 / Math.sqrt(bins)));
    }
  }

  static LineSpectrum of(Grid steps, boolean heights) {
    float[] first = common(steps, 0, steps.height() / 2);
    float[] second = common(steps, steps.height() / 2, steps.height());
    // A few edges that span the plane would have a random walk's spectrum.
    Spectrum.holdIn(Grid.wrap(new float[][] {first, second}), 3);
    float[][] sums = periodograms(first, second, 1);
    float[][] differences = periodograms(first, second, -1);
    return new LineSpectrum(
        range(sums, differences, 0.3, 0.5, first.length),
        range(sums, differences, 0.1, 0.2, first.length),
        range(sums, differences, 0.025, 0.1, first.length),
        heights);
  }

  /** The step at each position that most of these cells agree on; the typical one where none. */
  static float[] common(Grid steps, int from, int to) {
    float[] common = new float[steps.width()];
    Ranks cells = new Ranks();
    Ranks all = new Ranks();
    for (int at = 0; at < common.length; at++) {
      cells.clear();
      for (int index = from; index < to; index++) {
        cells.add(steps.row(index)[at]);
      }
      common[at] = cells.midmean();
      all.add(common[at]);
    }
    float typical = all.count() == 0 ? 0 : all.median();
    for (int at = 0; at < common.length; at++) {
      common[at] = Float.isNaN(common[at]) ? typical : common[at];
    }
    return common;
  }

  /** Whether there are offsets from one line to the next. */
  boolean isRough(float noise, boolean named) {
    return fine.agrees(named ? 3 : 4.5) && fine.common() > Math.pow(FAINTEST * noise, 2);
  }

  /** Whether there are stripes from end to end that are too smooth to be such offsets. */
  boolean isSmooth(float noise) {
    return middle.agrees(5) && middle.common() > Math.max(noise * noise / 4, STEEP * fine.common());
  }

  /** The variance of the offsets that are independent from line to line. */
  double white() {
    return Math.max(fine.common() / 10, fine.common() - drift() * fine.walk());
  }

  /** The variance of the steps of the offsets' random walk. */
  double drift() {
    double level = fine.common();
    boolean drifts =
        coarse.sum() > 3 * coarse.difference()
            && coarse.common() > (heights ? 2.5 : 6) * level
            && (heights || middle.common() > 2 * level);
    double drift = (coarse.common() - level) / (coarse.walk() - fine.walk());
    return drifts ? Math.min(drift, 2 * level / fine.walk()) : 0;
  }

  /** The periodograms of the steps (first + sign * second) / 2, in segments. */
  private static float[][] periodograms(float[] first, float[] second, int sign) {
    int segments = (first.length - 1) / SEGMENT + 1;
    int length = first.length / segments;
    int size = Integer.highestOneBit(2 * length - 1);
    float[] window = Spectrum.hann(length);
    FloatFFT_1D fourier = new FloatFFT_1D(size);
    float[][] periodograms = new float[segments][];
    for (int segment = 0; segment < segments; segment++) {
      float[] line = new float[size];
      double mean = 0;
      for (int i = 0; i < length; i++) {
        line[i] = (first[segment * length + i] + sign * second[segment * length + i]) / 2;
        mean += line[i] * window[i] * 2.0 / length;
      }
      for (int i = 0; i < length; i++) {
        line[i] = (float) ((line[i] - mean) * window[i] / Math.sqrt(0.375 * length));
      }
      fourier.realForward(line);
      periodograms[segment] = Spectrum.squaredSizes(line);
    }
    return periodograms;
  }

  private static Range range(
      float[][] sums, float[][] differences, double from, double to, int lines) {
    int size = 2 * sums[0].length;
    Ranks ofSums = new Ranks();
    Ranks ofDifferences = new Ranks();
    for (int segment = 0; segment < sums.length; segment++) {
      for (int bin = (int) Math.ceil(from * size); bin < to * size; bin++) {
        // From steps to offsets, and from the median of an exponential variable to its mean.
        double factor = walk((double) bin / size) / Math.log(2);
        ofSums.add(factor * sums[segment][bin]);
        ofDifferences.add(factor * differences[segment][bin]);
      }
    }
    return new Range(
        ofSums.median(), ofDifferences.median(), walk((from + to) / 2), (to - from) * lines);
  }

  private static double walk(double frequency) {
    return Math.pow(2 * Math.sin(Math.PI * frequency), -2);
  }
}
