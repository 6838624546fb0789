package weft.kernel.transform;

import java.util.ArrayList;
import java.util.List;

/**
 * The windows of the decimated, orthonormal Daubechies 6 transform: the frequency responses of its
 * filter cascade. The bands alias, and the aliases cancel in the inverse.
 */
final class Wavelets {
  private static final double[] SCALING = {
    0.11154074335010947,
    0.49462389039845306,
    0.7511339080210954,
    0.31525035170919763,
    -0.22626469396543983,
    -0.12976686756726194,
    0.09750160558732304,
    0.027522865530305727,
    -0.03158203931748603,
    0.0005538422011614961,
    0.004777257510945511,
    -0.0010773010853084796
  };

  /** Where each filter starts, so that its weight lies at its coefficient's position. */
  private static final int SCALING_START = -1;

  private static final int WAVELET_START = -9;

  private Wavelets() {}

  static List<Frame.Channel> channels(int width, int height, int levels) {
    List<Frame.Channel> channels = new ArrayList<>();
    float[] lowX = allPass(width);
    float[] lowY = allPass(height);
    for (int level = 1; level <= levels; level++) {
      float[] highX = refined(lowX, level, true);
      float[] highY = refined(lowY, level, true);
      lowX = refined(lowX, level, false);
      lowY = refined(lowY, level, false);
      double centre = 1 / (Math.sqrt(2) * (1 << level));
      channels.add(channel(level, level, centre, 0, highX, lowY));
      channels.add(channel(level, level, centre, centre, highX, highY));
      channels.add(channel(level, level, 0, centre, lowX, highY));
    }
    channels.add(channel(levels + 1, levels, 0, 0, lowX, lowY));
    return channels;
  }

  private static Frame.Channel channel(
      int scale, int level, double fx, double fy, float[] alongX, float[] alongY) {
    int stride = 1 << level;
    return new Frame.Channel(scale, fx, fy, stride, stride, 1, new SeparableWindow(alongX, alongY));
  }

  private static float[] allPass(int size) {
    float[] response = new float[2 * size];
    for (int k = 0; k < size; k++) {
      response[2 * k] = 1;
    }
    return response;
  }

  /** A response times that of one level's filter, scaled to a peak of 1. */
  private static float[] refined(float[] response, int level, boolean high) {
    float[] product = new float[response.length];
    for (int at = 0; at < response.length; at += 2) {
      double step = -Math.PI * at * (1 << level) / response.length;
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < SCALING.length; i++) {
        double tap = high ? SCALING[SCALING.length - 1 - i] * (i % 2 == 0 ? 1 : -1) : SCALING[i];
        double phase = step * (i + (high ? WAVELET_START : SCALING_START));
        real += tap * Math.cos(phase) / Math.sqrt(2);
        imaginary += tap * Math.sin(phase) / Math.sqrt(2);
      }
      product[at] = (float) (real * response[at] - imaginary * response[at + 1]);
      product[at + 1] = (float) (real * response[at + 1] + imaginary * response[at]);
    }
    return product;
  }
}
