package weft.kernel.transform;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;
import weft.image.Grid;

/**
 * The unscaled two-dimensional FFT of one size, in place, on rows of alternating real and imaginary
 * parts. It is built on JTransforms' one-dimensional plans, which threads can share.
 */
final class Fourier {
  /** Up to this length JTransforms stays on the caller's thread of its own accord. */
  private static final int LONGEST_SERIAL = 4096;

  /** Columns are copied out so many at a time, and the width is a multiple of it. */
  private static final int COLUMNS_AT_ONCE = 4;

  private final int width;
  private final int height;
  private final FloatFFT_1D alongX;
  private final FloatFFT_1D alongY;

  Fourier(int width, int height) {

    this.width = width;
    this.height = height;
    this.alongX = plan(width);
    this.alongY = height == width ? alongX : plan(height);
  }

  /** A transform of one length that stays on its caller's thread. */
  static FloatFFT_1D plan(int length) {
    if (length > LONGEST_SERIAL) {
      ConcurrencyUtils.setNumberOfThreads(1);
    }
    return new FloatFFT_1D(length);
  }

  /** The least length from {@code least} up that is a multiple of {@code step} and quick. */
  static int quickLength(int least, int step) {
    int count = (least + step - 1) / step;
    while (!hasSmallFactors(count)) {
      count++;
    }
    // JTransforms is so much faster on a power of two that a little more padding pays.
    int power = Integer.highestOneBit(2 * count - 1);
    return step * (5 * power <= 6 * count ? power : count);
  }

  private static boolean hasSmallFactors(int number) {
    int rest = number;
    for (int factor : new int[] {2, 3, 5}) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1;
  }

  /** A complex array of this size. */
  float[][] zeros() {
    return new Grid(2 * width, height).rows();
  }

  void forward(float[][] rows) {
    transformRows(rows, true);
    transformColumns(rows, width, true);
  }

  void inverse(float[][] rows) {
    transformRows(rows, false);
    transformColumns(rows, width, false);
  }

  /** The whole spectrum of a real plane of even size, for half the work: X(-k) = conj X(k). */
  float[][] forwardReal(Grid plane) {
    float[][] spectrum = zeros();
    float[] pair = new float[2 * width];
    for (int y = 0; y < height; y += 2) {
      float[] upper = plane.row(y);
      float[] lower = plane.row(y + 1);
      for (int x = 0; x < width; x++) {
        pair[2 * x] = upper[x];
        pair[2 * x + 1] = lower[x];
      }
      alongX.complexForward(pair);
      separate(pair, spectrum[y], spectrum[y + 1]);
    }
    transformColumns(spectrum, width / 2 + 1, true);
    for (int y = 0; y < height; y++) {
      float[] row = spectrum[y];
      float[] opposite = spectrum[(height - y) % height];
      for (int x = width / 2 + 1; x < width; x++) {
        row[2 * x] = opposite[2 * (width - x)];
        row[2 * x + 1] = -opposite[2 * (width - x) + 1];
      }
    }
    return spectrum;
  }

  /** The real part of the inverse transform. The spectrum is used up. */
  Grid inverseReal(float[][] spectrum) {
    for (int y = 0; y <= height / 2; y++) {
      symmetrise(spectrum[y], spectrum[(height - y) % height]);
    }
    transformColumns(spectrum, width / 2 + 1, false);
    Grid plane = new Grid(width, height);
    float[] pair = new float[2 * width];
    for (int y = 0; y < height; y += 2) {
      combine(spectrum[y], spectrum[y + 1], pair);
      alongX.complexInverse(pair, false);
      float[] upper = plane.row(y);
      float[] lower = plane.row(y + 1);
      for (int x = 0; x < width; x++) {
        upper[x] = pair[2 * x];
        lower[x] = pair[2 * x + 1];
      }
    }
    return plane;
  }

  /** From the spectrum of upper + i lower, the first half of each row's own. */
  private void separate(float[] pair, float[] upper, float[] lower) {
    for (int at = 0; at <= width; at += 2) {
      int mirror = at == 0 ? 0 : 2 * width - at;
      upper[at] = 0.5f * (pair[at] + pair[mirror]);
      upper[at + 1] = 0.5f * (pair[at + 1] - pair[mirror + 1]);
      lower[at] = 0.5f * (pair[at + 1] + pair[mirror + 1]);
      lower[at + 1] = 0.5f * (pair[mirror] - pair[at]);
    }
  }

  /** The inverse of {@link #separate}. */
  private void combine(float[] upper, float[] lower, float[] pair) {
    for (int at = 0; at <= width; at += 2) {
      int mirror = at == 0 ? 0 : 2 * width - at;
      pair[at] = upper[at] - lower[at + 1];
      pair[at + 1] = upper[at + 1] + lower[at];
      pair[mirror] = upper[at] + lower[at + 1];
      pair[mirror + 1] = lower[at] - upper[at + 1];
    }
  }

  /** Sets X(k) and conj X(-k) to their mean, which drops the image's imaginary part. */
  private void symmetrise(float[] row, float[] opposite) {
    for (int at = 0; at < 2 * width; at += 2) {
      int mirror = at == 0 ? 0 : 2 * width - at;
      float real = 0.5f * (row[at] + opposite[mirror]);
      float imaginary = 0.5f * (row[at + 1] - opposite[mirror + 1]);
      row[at] = real;
      row[at + 1] = imaginary;
      opposite[mirror] = real;
      opposite[mirror + 1] = -imaginary;
    }
  }

  private void transformRows(float[][] rows, boolean forward) {
    for (float[] row : rows) {
      transform(alongX, row, forward);
    }
  }

  /** Transforms the first columns, and up to three more. */
  private void transformColumns(float[][] rows, int count, boolean forward) {
    float[][] columns = new Grid(2 * height, COLUMNS_AT_ONCE).rows();
    for (int first = 0; first < count; first += COLUMNS_AT_ONCE) {
      readColumns(rows, 2 * first, columns[0], columns[1], columns[2], columns[3]);
      for (float[] column : columns) {
        transform(alongY, column, forward);
      }
      writeColumns(rows, 2 * first, columns[0], columns[1], columns[2], columns[3]);
    }
  }

  private static void readColumns(
      float[][] rows, int at, float[] first, float[] second, float[] third, float[] fourth) {
    for (int y = 0; y < rows.length; y++) {
      float[] row = rows[y];
      first[2 * y] = row[at];
      first[2 * y + 1] = row[at + 1];
      second[2 * y] = row[at + 2];
      second[2 * y + 1] = row[at + 3];
      third[2 * y] = row[at + 4];
      third[2 * y + 1] = row[at + 5];
      fourth[2 * y] = row[at + 6];
      fourth[2 * y + 1] = row[at + 7];
    }
  }

  private static void writeColumns(
      float[][] rows, int at, float[] first, float[] second, float[] third, float[] fourth) {
    for (int y = 0; y < rows.length; y++) {
      float[] row = rows[y];
      row[at] = first[2 * y];
      row[at + 1] = first[2 * y + 1];
      row[at + 2] = second[2 * y];
      row[at + 3] = second[2 * y + 1];
      row[at + 4] = third[2 * y];
      row[at + 5] = third[2 * y + 1];
      row[at + 6] = fourth[2 * y];
      row[at + 7] = fourth[2 * y + 1];
    }
  }

  private static void transform(FloatFFT_1D plan, float[] line, boolean forward) {
    if (forward) {
      plan.complexForward(line);
    } else {
      plan.complexInverse(line, false);
    }
  }
}
