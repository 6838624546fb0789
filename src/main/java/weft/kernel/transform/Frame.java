package weft.kernel.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.support.Internal;

/**
 * A tight frame on periodic planes of one size. It is immutable, and threads share it.
 *
 * <p>With unitary FFTs, a band with window w and gain G has the coefficients {@code IFFT(fold(G w
 * FFT(x)))}, and the adjoint of that, summed over the bands, gives x back. Spectra and coefficients
 * are rows of alternating real and imaginary parts.
 */
@Internal
public final class Frame {
  /**
   * What defines a band.
   *
   * @param fx the centre, in cycles per pixel
   * @param gain sqrt 2 for a one-sided window, which stands for its mirror image too
   */
  record Channel(
      int scale, double fx, double fy, int strideX, int strideY, double gain, Window window) {}

  /** Changes a band's coefficients in place. */
  public interface Edit {
    void apply(Band band, float[][] coefficients);
  }

  private final int width;
  private final int height;
  private final Fourier whole;
  private final List<Band> bands = new ArrayList<>();
  private final List<Fourier> decimated = new ArrayList<>();

  Frame(int width, int height, List<Channel> channels) {
    this.width = width;
    this.height = height;
    this.whole = new Fourier(width, height);
    double[] flatX = new double[width];
    double[] flatY = new double[height];
    Arrays.fill(flatX, 1);
    Arrays.fill(flatY, 1);
    Map<List<Integer>, Fourier> plans = new HashMap<>();
    for (Channel channel : channels) {
      bands.add(new Band(bands.size(), channel, Math.sqrt(variance(channel, flatX, flatY))));
      decimated.add(
          plans.computeIfAbsent(
              List.of(width / channel.strideX, height / channel.strideY),
              size -> new Fourier(size.get(0), size.get(1))));
    }
  }

  /** From fine to coarse; the low-pass comes last. */
  public List<Band> bands() {
    return Collections.unmodifiableList(bands);
  }

  /** All bands but the low-pass. */
  public List<Band> details() {
    return bands().subList(0, bands.size() - 1);
  }

  /** The mean of |c|² in a band, for noise with the power spectrum powerX[kx] * powerY[ky]. */
  public double variance(Band band, double[] powerX, double[] powerY) {
    return variance(band.channel(), powerX, powerY);
  }

  private double variance(Channel channel, double[] powerX, double[] powerY) {
    double share = channel.window.energy(powerX, powerY) / width / height;
    return channel.gain * channel.gain * channel.strideX * channel.strideY * share;
  }

  /** The spectrum from which {@link #analyse} takes bands. */
  public float[][] spectrum(Grid plane) {
    return whole.forwardReal(plane);
  }

  /** One band's coefficients. */
  public float[][] analyse(float[][] spectrum, Band band) {
    Fourier fourier = decimated.get(band.index());
    float[][] coefficients = fourier.zeros();
    band.channel().window.fold(spectrum, factor(band), coefficients);
    fourier.inverse(coefficients);
    return coefficients;
  }

  /** The plane that some bands add up to. Each band's coefficients are asked for, then used up. */
  public Grid synthesise(List<Band> chosen, Function<Band, float[][]> source, Monitor monitor) {
    float[][] sum = whole.zeros();
    for (Band band : chosen) {
      monitor.checkCancelled();
      float[][] coefficients = source.apply(band);
      decimated.get(band.index()).forward(coefficients);
      band.channel().window.unfold(coefficients, factor(band), sum);
    }
    return whole.inverseReal(sum);
  }

  /** Takes some bands of a spectrum, one at a time, edits them and puts them together again. */
  public Grid filter(float[][] spectrum, List<Band> chosen, Edit edit, Monitor monitor) {
    return synthesise(
        chosen,
        band -> {
          float[][] coefficients = analyse(spectrum, band);
          edit.apply(band, coefficients);
          return coefficients;
        },
        monitor);
  }

  /** The gain, and what makes both FFTs unitary. */
  private float factor(Band band) {
    double strides = (double) band.strideX() * band.strideY();
    return (float) (band.channel().gain * Math.sqrt(strides) / width / height);
  }
}
