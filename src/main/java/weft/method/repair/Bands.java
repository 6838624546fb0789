package weft.method.repair;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.LeastSquares;
import weft.kernel.Rows;
import weft.method.repair.Wave.Amplitude;
import weft.support.Text;

/**
 * One wave of periodic interference. It has one size and phase over the whole plane, in the dark as
 * in the light, which no specimen's texture has. A grating has: so unasked, a wave needs two of
 * three signs. It runs on from the end of each line into the next; it is pure; it is faint, over a
 * picture of something else.
 */
final class Bands implements Remedy {
  private static final long serialVersionUID = 1;
  private static final int LEAST_SIDE = 48;
  private static final int MOST_WAVES = 12;

  /** More waves than this are a lattice. */
  private static final int MOST_TONES = 5;

  /** The wave is measured in so many windows across the sample. */
  private static final int WINDOWS = 7;

  /** In a larger plane, or where it wanders, it is followed through up to so many places. */
  private static final int MOST_PLACES = 12;

  /** The least amplitude worth mending, over the noise. */
  private static final double FAINTEST = 0.12;

  /** Three windows in four lie within this share of a steady wave's amplitude. */
  private static final double STEADY = 0.45;

  /** Waves with more than this share of the picture's variance are the picture. */
  private static final double DOMINANT = 0.45;

  private final Wave wave;
  private final Places placesX;
  private final Places placesY;
  private final Amplitude[] amplitudes;

  /** A wave, its mean amplitude, and how far the windows stray from that, as a share of it. */
  private record Tone(Wave wave, Amplitude mean, double scatter) {}

  /** Evenly spaced windows along an axis. */
  private record Places(int count, int window, int length) implements Serializable {
    static Places of(int length, int window) {
      int side = Math.min(length, window);
      return new Places(Math.min(MOST_PLACES, (2 * length - 1) / side), side, length);
    }

    int start(int index) {
      return count == 1 ? 0 : (int) ((long) index * (length - window) / (count - 1));
    }

    /** The weight of a window at a pixel, for linear interpolation between their centres. */
    float weight(int index, int pixel) {
      double position = count == 1 ? 0 : (pixel - window / 2.0) * (count - 1) / (length - window);
      return (float) Math.max(0, 1 - Math.abs(Math.max(0, Math.min(count - 1, position)) - index));
    }
  }

  private Bands(Exam exam, Tone tone) {
    Sheet sheet = exam.sheet();
    boolean steady = tone.scatter() < STEADY;
    int window = steady ? Exam.SAMPLE : (int) Math.max(64, 4 / tone.wave().frequency());
    wave = tone.wave();
    placesX = Places.of(sheet.width(), window);
    placesY = Places.of(sheet.height(), window);
    amplitudes = new Amplitude[placesX.count() * placesY.count()];
    Arrays.fill(amplitudes, tone.mean());
    for (int i = 0; i < amplitudes.length && amplitudes.length > 1; i++) {
      exam.monitor().checkCancelled();
      int left = placesX.start(i % placesX.count());
      int top = placesY.start(i / placesX.count());
      Grid part = sheet.read(new Box(left, top, placesX.window(), placesY.window()));
      Amplitude local = wave.amplitudes(Spectrum.detail(part), left, top, 1)[0];
      amplitudes[i] = Double.isNaN(local.real()) ? tone.mean() : local;
    }
  }

  static void examine(Exam exam) {
    if (Math.min(exam.place().width(), exam.place().height()) < LEAST_SIDE) {
      return;
    }
    boolean named = exam.isNamed(Defect.BANDS);
    List<Tone> tones = new ArrayList<>();
    List<Wave> waves = Peaks.of(exam.spectrum()).stream().limit(MOST_WAVES).toList();
    for (Wave wave : waves) {
      Tone tone = tune(exam, tune(exam, wave).wave());
      boolean strong = tone.mean().size() > FAINTEST * exam.grain().typical();
      if (strong && (named || tone.scatter() < STEADY)) {
        tones.add(tone);
      }
    }
    boolean few = !tones.isEmpty() && waves.size() <= MOST_TONES;
    boolean faint = few && !exam.isHeightMap() && areFaint(tones, exam);
    List<Bands> found = new ArrayList<>();
    for (Tone tone : tones) {
      boolean pure = few && isPure(tone.wave(), waves, exam);
      boolean raster = followsRaster(tone, exam);
      if (named || (faint && pure) || (raster && (faint || pure))) {
        found.add(new Bands(exam, tone));
      } else {
        exam.doubt(Defect.BANDS);
      }
    }
    found.forEach(exam::prescribe);
  }

  /** Corrects a wave's frequency by how its phase turns from window to window. */
  private static Tone tune(Exam exam, Wave rough) {
    Box place = exam.place();
    Grid detail = exam.spectrum().detail();
    Amplitude[] local = rough.amplitudes(detail, place.x(), place.y(), WINDOWS);
    Amplitude mean = mean(local);
    LeastSquares turning = new LeastSquares(3);
    for (int i = 0; i < local.length; i++) {
      if (!Double.isNaN(local[i].real())) {
        double stray = local[i].plus(-1, mean).size() / mean.size();
        double[] terms = {i % WINDOWS, i / WINDOWS, 1};
        turning.add(terms, local[i].against(mean).angle(), 1 / (0.02 + stray * stray));
      }
    }
    double[] turn = turning.solve();
    double cycles = (WINDOWS + 1) / (2 * Math.PI);
    Wave wave =
        new Wave(
            rough.alongX() - turn[0] * cycles / place.width(),
            rough.alongY() - turn[1] * cycles / place.height());
    local = wave.amplitudes(detail, place.x(), place.y(), WINDOWS);
    mean = mean(local);
    Ranks strays = new Ranks();
    for (Amplitude amplitude : local) {
      strays.add(amplitude.plus(-1, mean).size());
    }
    return new Tone(wave, mean, strays.quantile(0.75) / mean.size());
  }

  /** The mean, in which windows that the picture disturbs count for little. */
  private static Amplitude mean(Amplitude[] amplitudes) {
    List<Amplitude> known =
        Arrays.stream(amplitudes).filter(amplitude -> !Double.isNaN(amplitude.real())).toList();
    Amplitude mean = Amplitude.ZERO;
    for (int round = 0; round < 4; round++) {
      Ranks strays = new Ranks();
      for (Amplitude amplitude : known) {
        strays.add(amplitude.plus(-1, mean).size());
      }
      double typical = strays.median() + Float.MIN_NORMAL;
      Amplitude sum = Amplitude.ZERO;
      double total = 0;
      for (Amplitude amplitude : known) {
        double weight = 1 / (1 + Math.pow(amplitude.plus(-1, mean).size() / typical, 2) / 2);
        sum = sum.plus(weight, amplitude);
        total += weight;
      }
      mean = Amplitude.ZERO.plus(1 / total, sum);
    }
    return mean;
  }

  /** Whether a slanting wave's phase at the start of a line is that at the end of the last. */
  private static boolean followsRaster(Tone tone, Exam exam) {
    Wave wave = tone.wave();
    // The frequency is the better known, the steadier the wave.
    double tolerance = 0.002 + 0.05 * tone.scatter();
    double mismatch = wave.alongX() * exam.sheet().width() - wave.alongY();
    double bin = 1.0 / exam.place().height();
    return Math.abs(mismatch - Math.rint(mismatch)) < tolerance
        && Math.abs(wave.alongY()) > bin / 2;
  }

  /** Whether nothing else runs parallel to a wave: no overtone, and no grooves. */
  private static boolean isPure(Wave wave, List<Wave> peaks, Exam exam) {
    double bin = 1.0 / Math.min(exam.place().width(), exam.place().height());
    for (Wave other : peaks) {
      double cross = wave.alongX() * other.alongY() - wave.alongY() * other.alongX();
      if (Math.abs(other.frequency() - wave.frequency()) > 2 * bin
          && Math.abs(cross) < bin * Math.max(wave.frequency(), other.frequency()) / 2) {
        return false;
      }
    }
    return wave.crests().prominence(exam.spectrum()) < Streaks.EVIDENT;
  }

  /** Whether the waves are a small part of what the sample shows beside its shading and noise. */
  private static boolean areFaint(List<Tone> tones, Exam exam) {
    Grid sample = exam.sample();
    LeastSquares shading = new LeastSquares(6);
    List<double[]> points = new ArrayList<>();
    int total = sample.width() * sample.height();
    for (int i = 0; i < Math.min(total, 4096); i++) {
      int at = (int) (i * 104_729L % total);
      double x = (double) (at % sample.width()) / sample.width();
      double y = (double) (at / sample.width()) / sample.height();
      double value = sample.row(at / sample.width())[at % sample.width()];
      if (!Double.isNaN(value)) {
        points.add(new double[] {1, x, y, x * x, x * y, y * y, value});
        shading.add(points.get(points.size() - 1), value, 1);
      }
    }
    double[] fit = shading.solve();
    double[] squares =
        points.stream()
            .mapToDouble(point -> Math.pow(point[6] - LeastSquares.dot(fit, point), 2))
            .sorted()
            .toArray();
    // Without the highest hundredth, which may be spikes.
    double variance = Arrays.stream(squares, 0, squares.length * 99 / 100).average().orElse(0);
    double waves = tones.stream().mapToDouble(tone -> Math.pow(tone.mean().size(), 2) / 2).sum();
    return waves < DOMINANT * (variance - Math.pow(exam.grain().typical(), 2));
  }

  @Override
  public Defect defect() {
    return Defect.BANDS;
  }

  @Override
  public String detail() {
    return "every "
        + Text.rounded(1 / wave.frequency(), 3)
        + " pixels at "
        + Math.round(wave.crests().angle()) % 180
        + " degrees";
  }

  @Override
  public void mend(Grid tile, Box place) {
    float[][] phasesX = Wave.phases(wave.alongX(), place.x(), tile.width());
    float[][] phasesY = Wave.phases(wave.alongY(), place.y(), tile.height());
    for (int down = 0; down < placesY.count(); down++) {
      // The wave along a line whose own phase is 0, and a quarter of a cycle later.
      float[] inPhase = new float[tile.width()];
      float[] quarter = new float[tile.width()];
      for (int x = 0; x < inPhase.length; x++) {
        Amplitude here = Amplitude.ZERO;
        for (int across = 0; across < placesX.count(); across++) {
          float weight = placesX.weight(across, place.x() + x);
          here = here.plus(weight, amplitudes[down * placesX.count() + across]);
        }
        inPhase[x] = (float) (here.real() * phasesX[0][x] + here.imaginary() * phasesX[1][x]);
        quarter[x] = (float) (here.imaginary() * phasesX[0][x] - here.real() * phasesX[1][x]);
      }
      for (int y = 0; y < tile.height(); y++) {
        float weight = placesY.weight(down, place.y() + y);
        if (weight > 0) {
          Rows.addScaled(tile.row(y), -weight * phasesY[0][y], inPhase);
          Rows.addScaled(tile.row(y), -weight * phasesY[1][y], quarter);
        }
      }
    }
  }
}
