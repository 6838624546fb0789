package weft.kernel.transform;

/**
 * A band's filter w in the frequency domain. Folding a windowed spectrum onto a smaller one, with
 * the bins taken modulo its size, is what decimates the band. Arrays are complex rows.
 */
interface Window {
  /** folded[k mod size] += factor * conj w[k] * spectrum[k]. */
  void fold(float[][] spectrum, float factor, float[][] folded);

  /** The adjoint: spectrum[k] += factor * w[k] * folded[k mod size]. */
  void unfold(float[][] folded, float factor, float[][] spectrum);

  /** The sum over all bins of |w|² * powerX[kx] * powerY[ky]. */
  double energy(double[] powerX, double[] powerY);
}
