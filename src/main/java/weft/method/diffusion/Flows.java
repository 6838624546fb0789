package weft.method.diffusion;

import static weft.method.FlowSettings.KAPPA;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.method.Settings;
import weft.method.Tile;
import weft.noise.NoiseField;

/** What the diffusion methods share: their reach and their loop. */
final class Flows {

  /**
   * In the grid's units: as good as infinite, and its square times any slope still fits a float.
   */
  static final float LARGEST_LEVEL = 1e9f;

  private Flows() {}

  /** How far the heat equation spreads a pixel in a time: four standard deviations. */
  static int reach(double time) {
    return (int) Math.ceil(4 * Math.sqrt(2 * time));
  }

  /** Takes steps that change u, and reports each. */
  static Grid run(Grid u, int iterations, Monitor monitor, IntConsumer step) {
    List<Grid> state = List.of(u);
    monitor.step(0, state, Double.NaN);
    for (int i = 0; i < iterations; i++) {
      step.accept(i);
      monitor.step(i + 1, state, Double.NaN);
      monitor.progress((i + 1.0) / iterations);
    }
    return u;
  }

  /**
   * The steps of a flow.
   *
   * @param step the length of each
   */
  record Schedule(double step, int iterations) {
    /** The same flow over a multiple of the time, in steps that are no longer. */
    Schedule times(double factor) {
      int count = (int) Math.ceil(iterations * factor);
      return count == 0 ? new Schedule(step, 0) : new Schedule(time() * factor / count, count);
    }

    double time() {
      return step * iterations;
    }
  }

  /**
   * The contrast that counts as an edge: {@code factor * sqrt(variance)} in the grid's units.
   *
   * @param variance null where it is 1 everywhere
   */
  record Contrast(double factor, @Nullable Grid variance) {
    /** The kappa that was set, or else so many standard deviations of the noise. */
    static Contrast of(Settings settings, Tile tile, double sigmas) {
      return settings
          .find(KAPPA)
          .map(kappa -> new Contrast(Math.min(LARGEST_LEVEL, tile.level(kappa)), null))
          .orElseGet(() -> ofNoise(tile, sigmas));
    }

    static Contrast ofNoise(Tile tile, double sigmas) {
      NoiseField noise = tile.noise();
      double factor = sigmas * noise.correlation().coarseness();
      return noise.isUniform()
          ? new Contrast(factor * noise.sigma(), null)
          : new Contrast(factor, noise.variance());
    }

    /** The square of the contrast at each voxel, as a new grid. */
    Grid squared(Grid like) {
      return Rows.scale(
          variance == null ? like.blank().fill(1) : variance.copy(), (float) (factor * factor));
    }
  }
}
