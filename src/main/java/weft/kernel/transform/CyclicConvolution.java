package weft.kernel.transform;

import weft.image.Grid;
import weft.kernel.Rows;

/**
 * Convolution of planes with one kernel by the FFT. Planes are padded with zeros, then wrap round.
 */
public final class CyclicConvolution {
  private final int width;
  private final int height;
  private final Fourier fourier;
  private final float[][] response;

  /**
   * A convolution with a period of at least this size, and the kernel's first pixel at the origin.
   */
  public CyclicConvolution(Grid kernel, int leastWidth, int leastHeight) {
    this.width = Fourier.quickLength(leastWidth, 2);
    this.height = Fourier.quickLength(leastHeight, 2);
    this.fourier = new Fourier(width, height);
    this.response = fourier.forwardReal(Rows.scale(padded(kernel), 1f / width / height));
  }

  /** One period of the convolution, or of the correlation, which is its transpose. */
  public Grid apply(Grid plane, boolean transposed) {
    float[][] spectrum = fourier.forwardReal(padded(plane));
    for (int y = 0; y < height; y++) {
      multiply(spectrum[y], response[y], transposed ? -1 : 1);
    }
    return fourier.inverseReal(spectrum);
  }

  private Grid padded(Grid plane) {
    Grid padded = new Grid(width, height);
    for (int y = 0; y < plane.height(); y++) {
      System.arraycopy(plane.row(y), 0, padded.row(y), 0, plane.width());
    }
    return padded;
  }

  private static void multiply(float[] row, float[] factors, float imaginarySign) {
    for (int at = 0; at < row.length; at += 2) {
      float real = row[at];
      float imaginary = imaginarySign * factors[at + 1];
      row[at] = real * factors[at] - row[at + 1] * imaginary;
      row[at + 1] = real * imaginary + row[at + 1] * factors[at];
    }
  }
}
