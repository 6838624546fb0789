package weft.method.repair;

import java.io.Serializable;
import weft.image.Grid;
import weft.kernel.Rows;

/** A plane wave, by its cycles per pixel along x and along y. */
record Wave(double alongX, double alongY) implements Serializable {
  /** The wave's size and phase in some place: it is real cos θ + imaginary sin θ there. */
  record Amplitude(double real, double imaginary) implements Serializable {
    static final Amplitude ZERO = new Amplitude(0, 0);

    double size() {
      return Math.hypot(real, imaginary);
    }

    Amplitude plus(double share, Amplitude other) {
      return new Amplitude(real + share * other.real, imaginary + share * other.imaginary);
    }

    /** This times the conjugate of another: its angle is the difference of their phases. */
    Amplitude against(Amplitude other) {
      return new Amplitude(
          real * other.real + imaginary * other.imaginary,
          imaginary * other.real - real * other.imaginary);
    }

    double angle() {
      return Math.atan2(imaginary, real);
    }
  }

  double frequency() {
    return Math.hypot(alongX, alongY);
  }

  /** The direction of its crests. */
  Course crests() {
    return new Course((Math.toDegrees(Math.atan2(alongX, alongY)) + 360) % 180);
  }

  /**
   * The amplitudes in count x count Hann windows that overlap by half, row by row; NaN where too
   * little was measured.
   *
   * @param detail a plane's {@link Spectrum#detail(Grid)}, whose first pixel is at (left, top)
   */
  Amplitude[] amplitudes(Grid detail, int left, int top, int count) {
    float[] windowX = Spectrum.hann(2 * detail.width() / (count + 1));
    float[] windowY = Spectrum.hann(2 * detail.height() / (count + 1));
    float[][] phasesX = phases(alongX, left, detail.width());
    float[][] phasesY = phases(alongY, top, detail.height());
    // A wave at half a cycle is its own mirror image, and has all its power in one peak.
    boolean single =
        Math.abs(Math.sin(2 * Math.PI * alongX)) + Math.abs(Math.sin(2 * Math.PI * alongY)) < 1e-6;
    double scale = (single ? 1 : 2) / Spectrum.gain(frequency());
    Amplitude[] amplitudes = new Amplitude[count * count];
    for (int down = 0; down < count; down++) {
      float[] cosines = new float[detail.width()];
      float[] sines = new float[detail.width()];
      float[] missing = new float[detail.width()];
      int first = down * detail.height() / (count + 1);
      for (int y = first; y < first + windowY.length; y++) {
        float weight = windowY[y - first];
        float[] row = withoutHoles(detail.row(y), missing, weight);
        Rows.addScaled(cosines, weight * phasesY[0][y], row);
        Rows.addScaled(sines, weight * phasesY[1][y], row);
      }
      for (int across = 0; across < count; across++) {
        int start = across * detail.width() / (count + 1);
        double real = 0;
        double imaginary = 0;
        double whole = windowX.length * windowY.length / 4.0;
        double known = whole;
        for (int x = start; x < start + windowX.length; x++) {
          float weight = windowX[x - start];
          real += weight * (cosines[x] * phasesX[0][x] - sines[x] * phasesX[1][x]);
          imaginary += weight * (sines[x] * phasesX[0][x] + cosines[x] * phasesX[1][x]);
          known -= weight * missing[x];
        }
        double factor = known > whole / 4 ? scale / known : Double.NaN;
        amplitudes[down * count + across] = new Amplitude(factor * real, factor * imaginary);
      }
    }
    return amplitudes;
  }

  private static float[] withoutHoles(float[] row, float[] missing, float weight) {
    float[] filled = row;
    for (int x = 0; x < row.length; x++) {
      if (Float.isNaN(row[x])) {
        filled = filled == row ? row.clone() : filled;
        filled[x] = 0;
        missing[x] += weight;
      }
    }
    return filled;
  }

  /** The cosines and the sines of 2π frequency i, for i from {@code from}. */
  static float[][] phases(double frequency, int from, int length) {
    float[][] phases = new float[2][length];
    for (int i = 0; i < length; i++) {
      double angle = 2 * Math.PI * frequency * (from + i);
      phases[0][i] = (float) Math.cos(angle);
      phases[1][i] = (float) Math.sin(angle);
    }
    return phases;
  }
}
