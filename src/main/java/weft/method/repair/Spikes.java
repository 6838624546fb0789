package weft.method.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import weft.image.Box;
import weft.image.Grid;

/**
 * Pixels that stand far out of their surroundings, more sharply than any lens or tip could draw
 * them, and belong to nothing larger.
 *
 * @param threshold how far, in standard deviations of the noise and texture around
 * @param allowance what is added to that for the long tail of photon noise
 */
record Spikes(Grain grain, float threshold, float allowance) implements Remedy {
  /** The threshold for a spike or two in an otherwise sound plane. */
  private static final float LONE = 12;

  /** Where many pixels pass this threshold, the detector has spikes, and weaker ones are taken. */
  private static final float CLEAR = 8;

  private static final float FAINT = 4.6f;

  /** Unless the clear ones are under this share of the faint ones: that is a rough texture. */
  private static final double APART = 0.3;

  private static final int MANY = 6;
  private static final double MANY_PER_PIXEL = 1e-4;

  /** The allowances for clear and faint spikes, in photons. */
  private static final float CLEAR_EVENTS = 10;

  private static final float FAINT_EVENTS = 2.5f;

  /** Bright specks in a larger share of the pixels than this are photons, or particles. */
  private static final double CROWD = 0.03;

  /** So they are above this share, if their sizes fall off as an amplifier's do. */
  private static final double THIN_CROWD = 0.004;

  /** The 90th percentile over the median: 3.3 for exponential sizes, and 1.8 for uniform ones. */
  private static final double FALLING = 2.5;

  /** By this share of its least height, every spike stands out of its four neighbours' mean. */
  private static final float SCREEN = 0.65f;

  /** Each pass uncovers the spikes that larger ones hid. */
  private static final int PASSES = 4;

  /** With this share of its height in another plane, a pixel is there too. */
  private static final float ALSO_THERE = 0.35f;

  /** A pixel to replace. */
  record Spike(int x, int y, float replacement) {}

  /** Prescribes the thresholds that suit a plane. They may find nothing in it. */
  static void examine(Exam exam) {
    int clear = clear(exam);
    Spikes spikes = of(exam, clear, true);
    if (clear == 0 && !exam.isNamed(Defect.SPIKES)) {
      exam.prescribeBeyondSample(spikes);
    } else {
      exam.prescribe(spikes);
    }
  }

  private static int clear(Exam exam) {
    Grain grain = exam.grain();
    return new Spikes(grain, CLEAR, CLEAR_EVENTS * grain.event()).find(exam.sample()).size();
  }

  /** Whether the sample has enough tall spikes to spoil a result. */
  static boolean arePlain(Exam exam) {
    Grain grain = exam.grain();
    return new Spikes(grain, LONE, CLEAR_EVENTS * grain.event()).find(exam.sample()).size() >= MANY
        && sparsePhoton(exam.sample(), grain) <= grain.event();
  }

  /**
   * The thresholds that suit a plane.
   *
   * @param photons whether it may show single photons, as what many exposures share cannot
   */
  static Spikes of(Exam exam, boolean photons) {
    return of(exam, clear(exam), photons);
  }

  private static Spikes of(Exam exam, int clear, boolean photons) {
    Grain grain = exam.grain();
    Grid sample = exam.sample();
    if (exam.isNamed(Defect.SPIKES)) {
      return new Spikes(grain, FAINT + 0.4f, FAINT_EVENTS * Math.min(grain.event(), grain.least()));
    }
    double many = Math.max(MANY, MANY_PER_PIXEL * sample.width() * sample.height());
    float event = grain.event();

    float photon = clear == 0 || !photons ? 0 : sparsePhoton(sample, grain);
    if (photon > event) {
      if (clear >= many) {
        exam.doubt(Defect.SPIKES);
      }
      return new Spikes(grain, LONE, CLEAR_EVENTS * photon);
    }
    if (clear >= many) {
      Spikes faint = new Spikes(grain, FAINT, FAINT_EVENTS * event);
      if (clear > APART * faint.find(sample).size()) {
        return faint;
      }
    }
    return new Spikes(grain, LONE, CLEAR_EVENTS * event);
  }

  /** Twice the size of a single amplified photon, if the plane is strewn with them; or else 0. */
  private static float sparsePhoton(Grid sample, Grain grain) {
    Ranks bright = new Ranks();
    int dark = 0;
    int seen = 0;
    for (int y = 1; y < sample.height() - 1; y += 1 + sample.height() / 256) {
      float[] row = sample.row(y);
      float[] above = sample.row(y - 1);
      float[] below = sample.row(y + 1);
      for (int x = 0; x < row.length; x++, seen++) {
        float up = row[x] - above[x];
        float down = row[x] - below[x];
        if (up * down > 0 && Math.abs(up + down) > 2 * FAINT * grain.least()) {
          float excess = Math.min(Math.abs(up), Math.abs(down));
          float beyond = excess - FAINT * grain.at(above[x]);
          if (beyond > 0 && up > 0) {
            bright.add(beyond);
          } else if (beyond > 0) {
            dark++;
          }
        }
      }
    }
    double share = (double) bright.count() / Math.max(1, seen);
    boolean strewn =
        share > CROWD || (share > THIN_CROWD && bright.quantile(0.9) > FALLING * bright.median());
    return strewn && dark < bright.count() / 4 ? 3 * bright.median() : 0;
  }

  /** Whether these are the thresholds for a plane with many spikes. */
  boolean areMany() {
    return threshold < CLEAR;
  }

  @Override
  public Defect defect() {
    return Defect.SPIKES;
  }

  @Override
  public int reachX() {
    return PASSES * Surroundings.REACH;
  }

  @Override
  public int reachY() {
    return reachX();
  }

  @Override
  public void mend(Grid tile, Box place) {
    mendAmong(tile, place, box -> Others.NONE);
  }

  @Override
  public void mendAmong(Grid tile, Box place, Function<Box, Others> others) {
    Others[] read = new Others[1];
    Supplier<Others> once = () -> read[0] = read[0] == null ? others.apply(place) : read[0];
    for (int pass = 0; pass < PASSES; pass++) {
      List<Spike> spikes = find(tile, once);
      if (spikes.isEmpty()) {
        return;
      }
      for (Spike spike : spikes) {
        tile.row(spike.y())[spike.x()] = spike.replacement();
      }
    }
  }

  /** The spikes of a tile that are in plain view. */
  List<Spike> find(Grid tile) {
    return find(tile, () -> Others.NONE);
  }

  private List<Spike> find(Grid tile, Supplier<Others> others) {
    List<Spike> spikes = new ArrayList<>();
    Surroundings around = new Surroundings(tile);
    float[] left = new float[tile.width()];
    float[] right = new float[tile.width()];
    float[] means = new float[tile.width()];
    float screen = SCREEN * (threshold * grain.least() + allowance);
    for (int y = 0; y < tile.height(); y++) {
      float[] row = tile.row(y);
      Grid.copyMirrored(row, -1, left);
      Grid.copyMirrored(row, 1, right);
      float[] above = tile.row(Grid.mirror(y - 1, tile.height()));
      setMean(means, left, right, above, tile.row(Grid.mirror(y + 1, tile.height())));
      for (int x = 0; x < row.length; x++) {
        // Beside a hole the mean is NaN, and the pixel gets the closer look.
        if (Math.abs(row[x] - means[x]) < screen || Float.isNaN(row[x])) {
          continue;
        }
        float mean = Float.isNaN(means[x]) ? around.nearMean(x, y) : means[x];
        float least = threshold * grain.at(Math.min(mean, row[x])) + allowance;
        if (Math.abs(row[x] - mean) > SCREEN * least
            && around.mayStandOut(x, y, Math.copySign(least, row[x] - mean))
            && around.centreOn(x, y, grain)
            && around.isSharp(threshold, allowance)
            && isForeign(around, x, y, others.get())) {
          spikes.add(new Spike(x, y, around.replacement()));
        }
      }
    }
    return spikes;
  }

  /** Whether a sharp pixel is no part of the specimen, by its cluster and by the other planes. */
  private boolean isForeign(Surroundings around, int x, int y, Others others) {
    float excess = around.excess();
    if (others.near().isEmpty()) {
      return around.isSmall();
    }
    if (!isIn(others.near(), x, y, excess)) {
      // In one plane alone, a ray's track may be of any length.
      return around.isSmall()
          || Math.abs(excess) > LONE * grain.at(around.replacement()) + allowance;
    }
    return around.isSmall() && (others.far().isEmpty() || isIn(others.far(), x, y, excess));
  }

  private static boolean isIn(List<Grid> planes, int x, int y, float excess) {
    return planes.stream()
        .anyMatch(plane -> new Surroundings(plane).overGround(x, y) / excess > ALSO_THERE);
  }

  private static void setMean(
      float[] means, float[] left, float[] right, float[] above, float[] below) {
    for (int x = 0; x < means.length; x++) {
      means[x] = 0.25f * (left[x] + right[x] + above[x] + below[x]);
    }
  }
}
