package weft.kernel.transform;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jtransforms.fft.FloatFFT_1D;
import weft.kernel.Monitor;
import weft.support.Internal;

/**
 * The squared moduli of a real plane's Fourier transform, with zeros added to its right and below.
 * It holds half the spectrum of the given rows and hands the rest out a column at a time, so it
 * takes a sixth of the memory and a third of the time that a whole complex transform would.
 */
@Internal
public final class PowerSpectrum {
  private static final int COLUMNS_AT_ONCE = 8;

  private final int width;
  private final int height;
  private final FloatFFT_1D alongX;
  private final FloatFFT_1D alongY;

  /** Each row's transform, as alternating real and imaginary parts up to the highest frequency. */
  private final float[][] rows;

  /**
   * Transforms so many rows, each of which {@code source} writes into an array of zeros.
   *
   * @param leastWidth the plane is padded to a quick, even size of at least this
   */
  public PowerSpectrum(int count, int leastWidth, int leastHeight, ObjIntConsumer<float[]> source) {
    this.width = Fourier.quickLength(leastWidth, 2);
    this.height = Fourier.quickLength(leastHeight, 2);
    this.alongX = Fourier.plan(width);
    this.alongY = height == width ? alongX : Fourier.plan(height);
    this.rows = new float[count][];
    for (int y = 0; y < count; y++) {
      rows[y] = new float[width + 2];
      source.accept(rows[y], y);
      transformReal(alongX, rows[y], width);
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** JTransforms packs the highest frequency, which is real, in the place of the lowest's zero. */
  private static void transformReal(FloatFFT_1D plan, float[] line, int length) {
    plan.realForward(line);
    line[length] = line[1];
    line[length + 1] = 0;
    line[1] = 0;
  }

  /**
   * Shows the power at each frequency along y, for each frequency along x from 0 to half the width.
   * The array is used again, and has two values to spare.
   */
  public void forEachColumn(Monitor monitor, ObjIntConsumer<float[]> viewer) {
    float[][] columns = new float[COLUMNS_AT_ONCE][2 * height];
    float[] power = new float[height + 2];
    for (int first = 0; first <= width / 2; first += COLUMNS_AT_ONCE) {
      monitor.checkCancelled();
      int count = Math.min(COLUMNS_AT_ONCE, width / 2 + 1 - first);
      gather(first, count, columns);
      for (int column = 0; column < count; column++) {
        Arrays.fill(columns[column], 2 * rows.length, 2 * height, 0);
        alongY.complexForward(columns[column]);
        square(columns[column], power);
        viewer.accept(power, first + column);
      }
    }
  }

  private void gather(int first, int count, float[][] columns) {
    for (int y = 0; y < rows.length; y++) {
      float[] row = rows[y];
      for (int column = 0; column < count; column++) {
        columns[column][2 * y] = row[2 * (first + column)];
        columns[column][2 * y + 1] = row[2 * (first + column) + 1];
      }
    }
  }

  private void square(float[] complex, float[] power) {
    for (int y = 0; y < height; y++) {
      power[y] = complex[2 * y] * complex[2 * y] + complex[2 * y + 1] * complex[2 * y + 1];
    }
  }

  /**
   * The inverse transform of the power, up to a factor: the sums of the plane's products with
   * itself under each shift. A row has every shift along x, cyclically.
   *
   * @param reach the last shift along y, at most half the height
   */
  public float[][] autocorrelation(int reach, Monitor monitor) {
    float[][] shifts = new float[reach + 1][width + 2];
    float[][] waiting = new float[COLUMNS_AT_ONCE][2 * reach + 2];
    forEachColumn(
        monitor,
        (power, x) -> {
          transformReal(alongY, power, height);
          int held = x % COLUMNS_AT_ONCE + 1;
          System.arraycopy(power, 0, waiting[held - 1], 0, 2 * reach + 2);
          if (held == COLUMNS_AT_ONCE || x == width / 2) {
            scatterConjugates(waiting, held, x + 1 - held, shifts);
          }
        });
    for (float[] row : shifts) {
      row[1] = row[width];
      alongX.realInverse(row, false);
    }
    return shifts;
  }

  /** The inverse transform of real values is the conjugate of the forward one. */
  private static void scatterConjugates(float[][] columns, int count, int first, float[][] rows) {
    for (int y = 0; y < rows.length; y++) {
      float[] row = rows[y];
      for (int column = 0; column < count; column++) {
        row[2 * (first + column)] = columns[column][2 * y];
        row[2 * (first + column) + 1] = -columns[column][2 * y + 1];
      }
    }
  }
}
