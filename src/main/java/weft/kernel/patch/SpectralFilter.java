package weft.kernel.patch;

import java.util.Arrays;
import weft.kernel.Rows;

/**
 * Shrinks each group in a separable basis: the DCT of each patch, and Haar's across the group.
 *
 * <p>With a pilot it is a Wiener filter, gain {@code p² / (p² + level * v)} for the pilot's
 * coefficient p. Without one it is a soft-edged hard threshold, gain {@code c⁸ / (c⁸ + (level *
 * v)⁴)}. The group's mean is never changed.
 */
public final class SpectralFilter extends GroupFilter {
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  private final PatchDct dct;
  private final float[] spectrum;
  private final float level;
  private final float[] limit = new float[Lanes.COUNT];
  private final float[] kept = new float[Lanes.COUNT];

  /** A filter for noise with that relative power in each DCT coefficient of a patch. */
  public SpectralFilter(int side, float[] spectrum, double level) {
    this.dct = new PatchDct(side);
    this.spectrum = spectrum;
    this.level = (float) level;
  }

  @Override
  void analyse(float[][] patch) {
    dct.forward(patch);
  }

  @Override
  void synthesise(float[][] patch) {
    dct.inverse(patch);
  }

  @Override
  void findNoise(Batch batch) {
    float[][][] noisy = batch.noisy();
    boolean guided = batch.pilot().length > 0;
    Arrays.fill(kept, spectrum[0]);
    for (int frequency = 0; frequency < spectrum.length; frequency++) {
      Rows.setScaled(limit, level * spectrum[frequency], batch.variance());
      if (!guided) {
        Lanes.divideInto(1, limit);
      }
      haar(noisy, frequency);
      haar(batch.pilot(), frequency);
      if (frequency == 0) {
        Arrays.fill(noisy[0][0], 0);
      }
      for (int member = frequency == 0 ? 1 : 0; member < noisy.length; member++) {
        if (guided) {
          wiener(
              noisy[member][frequency],
              batch.pilot()[member][frequency],
              limit,
              kept,
              spectrum[frequency]);
        } else {
          threshold(noisy[member][frequency], limit, kept, spectrum[frequency]);
        }
      }
      inverseHaar(noisy, frequency);
    }
    // A group counts by the inverse of the noise that is left in it.
    Rows.multiply(kept, batch.variance());
    Lanes.divideInto(1, kept);
    for (float[] weight : batch.weights()) {
      System.arraycopy(kept, 0, weight, 0, Lanes.COUNT);
    }
  }

  private static void wiener(
      float[] noisy, float[] pilot, float[] limit, float[] kept, float power) {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      float share = limit[lane] / (pilot[lane] * pilot[lane] + limit[lane]);
      noisy[lane] *= share;
      kept[lane] += power * (1 - share) * (1 - share);
    }
  }

  private static void threshold(float[] noisy, float[] inverseLimit, float[] kept, float power) {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      float value = noisy[lane];
      float ratio = value * value * inverseLimit[lane];
      ratio *= ratio;
      float share = 1 / (1 + ratio * ratio);
      noisy[lane] = value * share;
      float gain = 1 - share;
      kept[lane] += power * gain * gain;
    }
  }

  private static void haar(float[][][] group, int frequency) {
    for (int gap = 1; gap < group.length; gap *= 2) {
      haarLevel(group, frequency, gap);
    }
  }

  private static void inverseHaar(float[][][] group, int frequency) {
    for (int gap = group.length / 2; gap >= 1; gap /= 2) {
      haarLevel(group, frequency, gap);
    }
  }

  private static void haarLevel(float[][][] group, int frequency, int gap) {
    for (int member = 0; member < group.length; member += 2 * gap) {
      Lanes.butterfly(group[member][frequency], group[member + gap][frequency], ROOT_HALF);
    }
  }
}
