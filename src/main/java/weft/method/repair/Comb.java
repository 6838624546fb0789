package weft.method.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.RowFilter;
import weft.kernel.Rows;

/**
 * The odd lines of a two-way scan lie {@code shift} pixels to the right. In a sound picture, the
 * correlation of a line with the mean of its two neighbours is symmetric in the lag, however its
 * structures slant; a comb moves the peak, alike in every part of the picture.
 */
record Comb(double shift) implements Remedy {
  static final int FARTHEST = 16;
  private static final int STRIPS = 32;
  private static final int LEAST_SIDE = 40;
  private static final double LEAST_SHIFT = 0.1;

  /** The standard errors by which the peak must be lopsided: unasked, and when named. */
  private static final double EVIDENT = 6;

  private static final double LIKELY = 3.5;

  /** A plane's shift, or 0. It takes its stack's, unless it speaks against that. */
  static double of(Exam exam, double common) {
    List<double[]> strips = strips(exam.sample());
    double own = measure(strips, exam.isNamed(Defect.COMB) ? LIKELY : EVIDENT);
    boolean agrees = own == 0 ? measure(strips, 1) * common > 0 : Math.abs(own - common) < 0.3;
    return common != 0 && agrees ? common : own;
  }

  /** The shift that these parts of planes have in common, or 0. Each starts at an even line. */
  static double common(Stream<Grid> samples, Wanted wanted) {
    return measure(
        samples.flatMap(sample -> strips(sample).stream()).toList(),
        wanted.named().contains(Defect.COMB) ? LIKELY : EVIDENT);
  }

  private static List<double[]> strips(Grid sample) {
    boolean enough = Math.min(sample.width(), sample.height()) >= LEAST_SIDE;
    return enough ? correlate(slopes(sample)) : List.of();
  }

  private static double measure(List<double[]> strips, double evidence) {
    double[] total = new double[2 * FARTHEST + 3];
    for (double[] strip : strips) {
      Arrays.setAll(total, lag -> total[lag] + strip[lag]);
    }
    int centre = FARTHEST + 1;
    int peak = centre;
    for (int lag = 1; lag < total.length - 1; lag++) {
      // A periodic picture has a peak in every period: the nearest is meant.
      peak = favoured(total, lag) > favoured(total, peak) ? lag : peak;
    }
    int top = peak;
    double bend = 2 * total[top] - total[top - 1] - total[top + 1];
    if (!(bend > 0 && total[top] > 0)) {
      return 0;
    }
    int side = top == centre ? centre + 1 : top;
    if (Math.abs(score(strips, side, 2 * centre - side)) < evidence) {
      return 0;
    }
    // Near its top the correlation is a cosine, whose frequency its three highest values give.
    double frequency = Math.acos(Math.max(0, 1 - bend / (2 * total[top])));
    double slant = (total[top + 1] - total[top - 1]) / (2 * total[top] * Math.sin(frequency));
    double fraction = Math.atan(slant) / frequency;
    boolean whole =
        Math.abs(fraction) < LEAST_SHIFT / 2 || Math.abs(score(strips, top + 1, top - 1)) < 2.5;
    double shift = top - centre + (whole ? 0 : Math.max(-1, Math.min(1, fraction)));
    return Math.abs(shift) < LEAST_SHIFT ? 0 : shift;
  }

  private static double favoured(double[] total, int lag) {
    return total[lag] * (1 - 0.01 * Math.abs(lag - FARTHEST - 1));
  }

  /** Student's t of the difference between two lags, over the strips. */
  private static double score(List<double[]> strips, int first, int second) {
    double sum = 0;
    double squares = 0;
    for (double[] strip : strips) {
      // Tempered by each strip's own strength, so that one bright object cannot outvote the rest.
      double strength = 0;
      for (double value : strip) {
        strength = Math.max(strength, Math.abs(value));
      }
      double difference = strength > 0 ? (strip[first] - strip[second]) / Math.sqrt(strength) : 0;
      sum += difference;
      squares += difference * difference;
    }
    int count = strips.size();
    return sum / Math.sqrt(Math.max(1e-12, (count * squares - sum * sum) / (count - 1)));
  }

  /** The smoothed slope along each line, about its mean, with spikes held in. */
  private static Grid slopes(Grid sample) {
    float[] taps = Gaussian.taps(1.2);
    for (int i = 0; i < taps.length; i++) {
      taps[i] *= i - taps.length / 2;
    }
    Grid slopes = new Grid(sample.width() - taps.length + 1, sample.height());
    RowFilter filter = new RowFilter(taps, slopes.width());
    for (int y = 0; y < sample.height(); y++) {
      float[] row = slopes.row(y);
      filter.apply(row, sample.row(y), row.length);
      centre(row);
    }
    Spectrum.holdIn(slopes, 5);
    return slopes;
  }

  private static void centre(float[] row) {
    float sum = 0;
    int count = 0;
    for (float value : row) {
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    float mean = sum / count;
    for (int x = 0; x < row.length; x++) {
      row[x] = Float.isNaN(row[x]) ? 0 : row[x] - mean;
    }
  }

  /** For each strip of lines, the correlation of the odd ones with their neighbours, by lag. */
  private static List<double[]> correlate(Grid slopes) {
    int lags = 2 * FARTHEST + 3;
    int pairs = (slopes.height() - 1) / 2;
    float[] padded = new float[slopes.width() + lags];
    float[] shifted = new float[slopes.width()];
    List<double[]> strips = new ArrayList<>();
    for (int strip = 0; strip < STRIPS; strip++) {
      Grid products = new Grid(slopes.width(), lags);
      for (int pair = strip * pairs / STRIPS; pair < (strip + 1) * pairs / STRIPS; pair++) {
        float[] around = slopes.row(2 * pair).clone();
        Rows.addScaled(around, 1, slopes.row(2 * pair + 2));
        System.arraycopy(slopes.row(2 * pair + 1), 0, padded, FARTHEST + 1, shifted.length);
        for (int lag = 0; lag < lags; lag++) {
          System.arraycopy(padded, lag, shifted, 0, shifted.length);
          Rows.addProduct(products.row(lag), around, shifted);
        }
      }
      double[] means = new double[lags];
      Arrays.setAll(
          means,
          lag -> Rows.sum(products.row(lag)) / (shifted.length - Math.abs(lag - FARTHEST - 1)));
      strips.add(means);
    }
    return strips;
  }

  @Override
  public Defect defect() {
    return Defect.COMB;
  }

  @Override
  public int reachX() {
    return (int) Math.ceil(Math.abs(shift)) + Shifts.LOBES;
  }

  @Override
  public int reachY() {
    return 1;
  }

  @Override
  public void mend(Grid tile, Box place) {
    for (int y = 1 - place.y() % 2; y < tile.height(); y += 2) {
      float[] row = tile.row(y);
      float[] moved = Shifts.resample(row, shift, row.length);
      float[] above = tile.row(y > 0 ? y - 1 : Math.min(1, tile.height() - 1));
      float[] below = y + 1 < tile.height() ? tile.row(y + 1) : above;
      for (int x = 0; x < row.length; x++) {
        // What the line never saw comes from its neighbours.
        float value = Float.isNaN(moved[x]) ? (above[x] + below[x]) / 2 : moved[x];
        row[x] = Float.isNaN(row[x] + value) ? row[x] : value;
      }
    }
  }
}
