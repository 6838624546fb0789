package weft.kernel.transform;

/** A complex window that is a response along x times one along y, as a wavelet's is. */
record SeparableWindow(float[] alongX, float[] alongY) implements Window {
  @Override
  public void fold(float[][] spectrum, float factor, float[][] folded) {
    addWeighted(spectrum, factor, -1, folded);
  }

  @Override
  public void unfold(float[][] folded, float factor, float[][] spectrum) {
    addWeighted(folded, factor, 1, spectrum);
  }

  @Override
  public double energy(double[] powerX, double[] powerY) {
    return energy(alongX, powerX) * energy(alongY, powerY);
  }

  private static double energy(float[] response, double[] power) {
    double sum = 0;
    for (int k = 0; k < power.length; k++) {
      sum += (Math.pow(response[2 * k], 2) + Math.pow(response[2 * k + 1], 2)) * power[k];
    }
    return sum;
  }

  /** A sign of -1 takes the window's conjugate. */
  private void addWeighted(float[][] source, float factor, int sign, float[][] target) {
    for (int ky = 0; ky < alongY.length / 2; ky++) {
      float realY = factor * alongY[2 * ky];
      float imaginaryY = factor * alongY[2 * ky + 1];
      addRow(source[ky % source.length], realY, imaginaryY, sign, target[ky % target.length]);
    }
  }

  private void addRow(float[] source, float realY, float imaginaryY, int sign, float[] target) {
    int from = 0;
    int to = 0;
    for (int at = 0; at < alongX.length; at += 2) {
      float real = realY * alongX[at] - imaginaryY * alongX[at + 1];
      float imaginary = sign * (realY * alongX[at + 1] + imaginaryY * alongX[at]);
      target[to] += real * source[from] - imaginary * source[from + 1];
      target[to + 1] += real * source[from + 1] + imaginary * source[from];
      from = from + 2 == source.length ? 0 : from + 2;
      to = to + 2 == target.length ? 0 : to + 2;
    }
  }
}
