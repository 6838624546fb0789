package weft.surface;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import weft.image.Scale;
import weft.kernel.Monitor;
import weft.support.Heap;

/** A flattened map with its heights taken from their mean, and the field parameters of it. */
public final class Texture {
  /** ISO 25178-3's default material ratios: p and q of the volumes, and those of Sxp. */
  private static final double PEAK_RATIO = 0.1;

  private static final double DALE_RATIO = 0.8;
  private static final double EXTREME_RATIO = 0.025;
  private static final double MIDDLE_RATIO = 0.5;

  /** A map needs so many points along each axis to have a direction. */
  private static final int LEAST_SIDE = 4;

  private static final int WORTH_A_THREAD = 1 << 19;

  /** Two transforms, the counts of pairs, and the heights while they are sorted. */
  private static final int SPECTRA_BYTES_PER_POINT = 26;

  private final HeightMap map;
  private final String filters;
  private final double mean;
  private final Moments moments;
  private final @Nullable MaterialRatio curve;
  private final Autocorrelation.Decay decay;
  private final @Nullable Spectrum spectrum;

  /** Flattens and measures a map, which it changes. The info may tell of earlier flattening. */
  public Texture(HeightMap map, String info, Flattening flattening, int threads, Monitor monitor) {
    this.map = map;
    this.filters = Flattening.history(info, flattening.apply(map, monitor.part(0, 0.5)));
    this.mean = Moments.centre(map);
    this.moments = Moments.of(map);
    monitor.progress(0.6);
    boolean spatial = moments.sq() > 0 && hasRoomForSpectra(monitor);
    FutureTask<Autocorrelation.Decay> shifts =
        new FutureTask<>(
            () ->
                spatial
                    ? new Autocorrelation(map, moments, monitor).decay()
                    : Autocorrelation.Decay.UNKNOWN);
    // The autocorrelation takes as long as all the rest.
    if (threads > 1 && moments.count() > WORTH_A_THREAD) {
      new Thread(shifts, "weft-autocorrelation").start();
    }
    this.curve = Double.isNaN(mean) ? null : new MaterialRatio(map, moments);
    this.spectrum =
        spatial && Math.min(map.width(), map.height()) >= LEAST_SIDE
            ? new Spectrum(map, moments.sq(), monitor)
            : null;
    this.decay = resultOf(shifts);
  }

  private boolean hasRoomForSpectra(Monitor monitor) {
    boolean fits = Heap.fits(SPECTRA_BYTES_PER_POINT * (double) map.width() * map.height());
    if (!fits) {
      monitor.warn(
          "Sal, Str and Std are left empty: the spectrum of this map does not fit in memory. Crop"
              + " the map, or give Java more.");
    }
    return fits;
  }

  /** Runs a task here, unless another thread has begun it. */
  private static <T> T resultOf(FutureTask<T> task) {
    task.run();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  public HeightMap map() {
    return map;
  }

  /** What was applied, in words. */
  public String filters() {
    return filters;
  }

  public Moments moments() {
    return moments;
  }

  /** Empty if no point is measured. */
  public Optional<MaterialRatio> curve() {
    return Optional.ofNullable(curve);
  }

  /** Empty for a flat map or a profile. */
  public Optional<Spectrum> spectrum() {
    return Optional.ofNullable(spectrum);
  }

  /** The parameters by name, in the table's order; in metres where the unit is known. */
  public Map<String, Double> parameters() {
    double height = Scale.metres(map.scale().valueUnit()).orElse(1);
    double distance = Scale.metres(map.scale().unit()).orElse(1);
    Slopes slopes = Slopes.of(map, height / (distance * map.dx()), height / (distance * map.dy()));
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("min", height * (mean + moments.lowest()));
    values.put("max", height * (mean + moments.highest()));
    values.put("Sa", height * moments.sa());
    values.put("Sq", height * moments.sq());
    values.put("Ssk", moments.ssk());
    values.put("Sku", moments.sku());
    values.put("Sz", height * (moments.highest() - moments.lowest()));
    values.put("Sdq", slopes.sdq());
    values.put("Sp", height * moments.highest());
    values.put("Sv", height * Math.abs(moments.lowest()));
    values.put("Sdr", slopes.sdr());
    values.put("Sal", distance * decay.shortest());
    values.put("Str", decay.aspect());
    values.put("Std", spectrum == null ? Double.NaN : spectrum.direction());
    if (curve != null) {
      addFunctional(values, curve, height);
    }
    return values;
  }

  private static void addFunctional(Map<String, Double> values, MaterialRatio curve, double unit) {
    MaterialRatio.Core core = curve.core();
    values.put("Sk", unit * core.height());
    values.put("Spk", unit * core.peaks());
    values.put("Svk", unit * core.dales());
    values.put("Smrk1", 100 * core.upper());
    values.put("Smrk2", 100 * core.lower());
    values.put("Sxp", unit * (curve.height(EXTREME_RATIO) - curve.height(MIDDLE_RATIO)));
    double peaks = curve.materialAbove(curve.height(PEAK_RATIO));
    double dales = curve.voidBelow(curve.height(DALE_RATIO));
    values.put("Vmp", unit * peaks);
    values.put("Vmc", unit * (curve.materialAbove(curve.height(DALE_RATIO)) - peaks));
    values.put("Vvc", unit * (curve.voidBelow(curve.height(PEAK_RATIO)) - dales));
    values.put("Vvv", unit * dales);
  }
}
