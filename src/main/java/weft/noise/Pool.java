package weft.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import weft.kernel.Statistics;

/** Makes one estimate of those of one channel in several images. Each image counts alike. */
final class Pool {
  private static final int MOST_READINGS = 24;
  private static final double CHANCE = 0.03;

  /** An image whose variance differs from the pool's by this factor is from another setting. */
  private static final double UNLIKE = 1.7;

  private final List<NoiseEstimate> noisy;
  private final NoiseEstimate estimate;

  Pool(List<NoiseEstimate> estimates) {
    noisy = estimates.stream().filter(each -> each.noise().sigma() > 0).toList();
    estimate =
        noisy.size() > 1
            ? NoiseEstimate.given(pooled())
            : noisy.isEmpty() ? estimates.get(0) : noisy.get(0);
  }

  NoiseEstimate estimate() {
    return estimate;
  }

  /** Whether the pool is far from what some image has by itself. */
  boolean disagrees() {
    for (NoiseEstimate each : noisy) {
      double[] ratios =
          Arrays.stream(each.means())
              .map(mean -> Math.log(each.noise().variance(mean) / estimate.noise().variance(mean)))
              .toArray();
      if (Math.abs(Statistics.median(ratios)) > Math.log(UNLIKE)) {
        return true;
      }
    }
    return false;
  }

  private Noise pooled() {
    Correlation correlation = Correlation.WHITE;
    double variance = 0;
    double crosstalk = 0;
    for (int index = 0; index < noisy.size(); index++) {
      Noise noise = noisy.get(index).noise();
      correlation = correlation.mixed(noise.autocorrelation(), 1.0 / (index + 1));
      variance += noise.sigma() * noise.sigma() / noisy.size();
      crosstalk += noise.crosstalk() / noisy.size();
    }
    List<Reading> readings = readings();
    VarianceCurve curve =
        readings.isEmpty() ? VarianceCurve.constant(variance) : CurveFit.of(readings);
    return new Noise(
        Math.sqrt(curve.isConstant() ? curve.at(0) : variance),
        curve,
        correlation,
        map(),
        crosstalk);
  }

  /** Each image's curve where it was measured, which holds no texture, in bins of brightness. */
  private List<Reading> readings() {
    List<Reading> all = new ArrayList<>();
    for (NoiseEstimate each : noisy) {
      for (double mean : each.means()) {
        all.add(new Reading(mean, mean, each.noise().variance(mean), CHANCE, 0, 0));
      }
    }
    all.sort(Comparator.comparingDouble(Reading::x));
    int bins = Math.min(MOST_READINGS, all.size());
    List<Reading> binned = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      List<Reading> members = all.subList(bin * all.size() / bins, (bin + 1) * all.size() / bins);
      double mean = members.stream().mapToDouble(Reading::x).average().orElseThrow();
      double value = members.stream().mapToDouble(Reading::value).average().orElseThrow();
      binned.add(new Reading(mean, mean, value, CHANCE, 0, 0));
    }
    return binned;
  }

  /** A factor stays if most images show it, and all have one size along its axes. */
  private NoiseMap map() {
    List<NoiseMap> maps = noisy.stream().map(each -> each.noise().map()).toList();
    NoiseMap first = maps.get(0);
    return new NoiseMap(
        mean(maps, NoiseMap::place, map -> List.of(map.width(), map.height())),
        mean(maps, NoiseMap::depth, NoiseMap::slices),
        mean(maps, NoiseMap::time, NoiseMap::frames),
        maps.stream().mapToDouble(NoiseMap::steepening).average().orElseThrow(),
        first.width(),
        first.height(),
        first.slices(),
        first.frames());
  }

  private static Mesh mean(
      List<NoiseMap> maps, Function<NoiseMap, Mesh> part, Function<NoiseMap, Object> size) {
    List<Mesh> meshes = maps.stream().map(part).filter(mesh -> !mesh.isEven()).toList();
    if (2 * meshes.size() <= maps.size() || maps.stream().map(size).distinct().count() > 1) {
      return Mesh.EVEN;
    }
    double[][] logs = new double[meshes.get(0).rows()][meshes.get(0).columns()];
    for (int row = 0; row < logs.length; row++) {
      for (int column = 0; column < logs[row].length; column++) {
        for (Mesh mesh : meshes) {
          logs[row][column] +=
              Math.log(
                      mesh.at(
                          Mesh.position(column, logs[row].length), Mesh.position(row, logs.length)))
                  / meshes.size();
        }
      }
    }
    return new Mesh(logs);
  }
}
