package weft.method.repair;

import org.jtransforms.fft.FloatFFT_1D;
import weft.image.Grid;
import weft.kernel.Gaussian;
import weft.kernel.Holes;
import weft.kernel.Rows;

/** The power spectrum of a plane's detail, under a Hann window. Frequencies are per pixel. */
final class Spectrum {
  /** Detail is what a blur of this standard deviation takes away. */
  private static final double BLUR = 5;

  /** Detail is held to so many robust deviations, so that a few spikes or edges do not count. */
  private static final float LIMIT = 4;

  private final Grid detail;
  private final int width;
  private final int height;

  /** By the frequency along x, from 0 to a half, and then along y. */
  private final float[][] power;

  Spectrum(Grid plane) {
    detail = detail(plane);
    width = Math.max(4, Integer.highestOneBit(2 * plane.width() - 1));
    height = Math.max(4, Integer.highestOneBit(2 * plane.height() - 1));
    float[] windowX = hann(plane.width());
    float[] windowY = hann(plane.height());
    float[][] columns = new float[width / 2 + 1][2 * height];
    FloatFFT_1D alongX = new FloatFFT_1D(width);
    for (int y = 0; y < plane.height(); y++) {
      float[] row = new float[width + 2];
      for (int x = 0; x < windowX.length; x++) {
        float value = detail.row(y)[x];
        row[x] = Float.isNaN(value) ? 0 : value * windowX[x] * windowY[y];
      }
      alongX.realForward(row);
      // The transform packs the real value at half a cycle where 0's imaginary part would be.
      row[width] = row[1];
      row[1] = 0;
      for (int bin = 0; bin < columns.length; bin++) {
        columns[bin][2 * y] = row[2 * bin];
        columns[bin][2 * y + 1] = row[2 * bin + 1];
      }
    }
    FloatFFT_1D alongY = height == width ? alongX : new FloatFFT_1D(height);
    power = new float[columns.length][];
    for (int bin = 0; bin < columns.length; bin++) {
      alongY.complexForward(columns[bin]);
      power[bin] = squaredSizes(columns[bin]);
    }
  }

  /** A plane less its blur, with outliers held in. Missing pixels are NaN. */
  static Grid detail(Grid plane) {
    Grid filled = plane.copy();
    Holes.fill(filled);
    Grid detail = Rows.addScaled(plane.copy(), -1, Gaussian.blurSlices(filled, BLUR));
    holdIn(detail, LIMIT);
    return detail;
  }

  /** The plane's own detail; not a copy. */
  Grid detail() {
    return detail;
  }

  /** Clips values about 0 at so many times the size that a third of them exceed. */
  static void holdIn(Grid grid, float deviations) {
    Ranks sizes = new Ranks();
    int stride = (grid.width() * grid.height() / 2048) | 1;
    for (int at = 0; at < grid.width() * grid.height(); at += stride) {
      float size = Math.abs(grid.row(at / grid.width())[at % grid.width()]);
      sizes.add(size > 0 ? size : Float.NaN);
    }
    float limit = sizes.count() == 0 ? 0 : deviations * sizes.quantile(0.68);
    for (float[] row : grid.rows()) {
      clip(row, limit);
    }
  }

  private static void clip(float[] row, float limit) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Math.max(-limit, Math.min(limit, row[x]));
    }
  }

  /** The share of a wave's amplitude that is in the detail. */
  static double gain(double frequency) {
    return 1 - Math.exp(-2 * Math.pow(Math.PI * BLUR * frequency, 2));
  }

  static float[] hann(int length) {
    float[] window = new float[length];
    for (int i = 0; i < length; i++) {
      double sine = Math.sin(Math.PI * (i + 0.5) / length);
      window[i] = (float) (sine * sine);
    }
    return window;
  }

  static float[] squaredSizes(float[] complex) {
    float[] squares = new float[complex.length / 2];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = complex[2 * i] * complex[2 * i] + complex[2 * i + 1] * complex[2 * i + 1];
    }
    return squares;
  }

  /** The bins in one cycle per pixel, along x. */
  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** The power in any bin: the spectrum repeats, and is symmetric about 0. */
  float bin(int binX, int binY) {
    int column = binX & (width - 1);
    return column < power.length
        ? power[column][binY & (height - 1)]
        : power[width - column][-binY & (height - 1)];
  }

  /** The power at a frequency, interpolated between bins. */
  double at(double frequencyX, double frequencyY) {
    int binX = (int) Math.floor(frequencyX * width);
    int binY = (int) Math.floor(frequencyY * height);
    double right = frequencyX * width - binX;
    double down = frequencyY * height - binY;
    return (1 - down) * ((1 - right) * bin(binX, binY) + right * bin(binX + 1, binY))
        + down * ((1 - right) * bin(binX, binY + 1) + right * bin(binX + 1, binY + 1));
  }
}
