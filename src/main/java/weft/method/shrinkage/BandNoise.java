package weft.method.shrinkage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Rows;
import weft.kernel.transform.Band;
import weft.kernel.transform.Frame;
import weft.noise.Correlation;
import weft.noise.NoiseField;

/** The noise variance of each coefficient: a level for its band times a map over the positions. */
final class BandNoise {
  /** A coefficient gathers noise from about so many strides around it. */
  private static final int REACH_IN_STRIDES = 2;

  private final NoiseField noise;
  private final Box domain;
  private final double[] levels;
  private final Map<List<Integer>, Grid> maps = new HashMap<>();

  BandNoise(NoiseField noise, Frame frame, Box domain) {
    this.noise = noise;
    this.domain = domain;
    Correlation correlation = noise.correlation();
    levels = new double[frame.bands().size()];
    for (Band band : frame.details()) {
      levels[band.index()] =
          correlation.isWhite()
              ? band.noiseLevel() * band.noiseLevel()
              : correlation.through(
                  domain.width(),
                  domain.height(),
                  (alongX, alongY) -> frame.variance(band, alongX, alongY));
    }
  }

  /** The variance of the band's coefficients where the pixels' variance is 1. */
  double level(Band band) {
    return levels[band.index()];
  }

  /** The pixels' variance around each of the band's coefficients. Shared: do not change it. */
  Grid map(Band band) {
    return maps.computeIfAbsent(List.of(band.strideX(), band.strideY()), strides -> sample(band));
  }

  private Grid sample(Band band) {
    int width = domain.width() / band.strideX();
    float[][] rows = new float[domain.height() / band.strideY()][];
    if (noise.isUniform()) {
      Arrays.fill(rows, new Grid(width, 1).fill(noise.sigma() * noise.sigma()).row(0));
      return Grid.wrap(rows);
    }
    Grid variance = noise.variance();
    float[] taps = triangle(REACH_IN_STRIDES * Math.max(band.strideX(), band.strideY()));
    int radius = taps.length / 2;
    float[] columns = new float[variance.width()];
    float[] padded = new float[domain.width() + 2 * radius];
    for (int y = 0; y < rows.length; y++) {
      Arrays.fill(columns, 0);
      for (int i = 0; i < taps.length; i++) {
        int line = Grid.mirror(domain.y() + y * band.strideY() + i - radius, variance.height());
        Rows.addScaled(columns, taps[i], variance.row(line));
      }
      Grid.copyMirrored(columns, domain.x() - radius, padded);
      rows[y] = decimate(padded, taps, band.strideX(), width);
    }
    return Grid.wrap(rows);
  }

  private static float[] triangle(int halfWidth) {
    float[] taps = new float[2 * halfWidth - 1];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) (halfWidth - Math.abs(i + 1 - halfWidth)) / (halfWidth * halfWidth);
    }
    return taps;
  }

  private static float[] decimate(float[] padded, float[] taps, int stride, int count) {
    float[] row = new float[count];
    for (int i = 0; i < taps.length; i++) {
      for (int x = 0; x < count; x++) {
        row[x] += taps[i] * padded[x * stride + i];
      }
    }
    return row;
  }
}
